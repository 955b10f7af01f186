// The parts of a file that MkDocs's and VitePress's includes can choose.

import type { Include } from '../../render/literals/includes.ts';

const MARKER = /-8<-+ +\[ *(?:start|end) *: *[\w-]+ *\]/;
const REGION = /^\W*(?:pragma )?#?(end)? ?region\b *([\w-]*)/i;

/** `part` is a name, or lines as `2:5,9:`. `info` is what follows the marks of a fence. */
export function readTarget(kind: Include['kind'], target: string): { name: string; part: string; info?: string } {
  if (kind === 'note' || kind === 'snippet') {
    const [, name = '', part = ''] =
      (kind === 'note' ? /^([^#]*)#?(.*?)\\?$/ : /^(.*?)(?::([\d:,-]+|[\w-]+))?$/).exec(target) ?? [];
    return { name: name.trim(), part };
  }
  const [, name = '', region = '', options = '', title] =
    /^(.*?)(?:#([\w-]+))? *(?:\{(.*)\})? *(\[.*\])?$/.exec(target) ?? [];
  if (kind === 'markdown') return { name, part: region || options.replace(',', ':') };
  const [, lines, language] = /^([\d,-]*) *(\S*)/.exec(options) ?? [];
  const info = [language || /\.(\w+)$/.exec(name)?.[1] || 'text', lines && `{${lines}}`, title];
  return { name, part: region, info: info.filter(Boolean).join(' ') };
}

/** Undefined if the text has no such part. */
export function partOf(text: string, part: string): string | undefined {
  const lines = text.replace(/\n+$/, '').split('\n');
  if (!part) return lines.join('\n');
  if (/^[\d:,-]+$/.test(part)) {
    const chosen = part.split(',').flatMap((range) => {
      const [first = 0, last = 0] = range.split(':').map(Number);
      return lines.slice(first > 0 ? first - 1 : first, last || undefined);
    });
    return chosen.length > 0 ? chosen.join('\n') : undefined;
  }
  const start = lines.findIndex((line) => isEdge(line, part, 'start'));
  const end = lines.findIndex((line, index) => index > start && isEdge(line, part, 'end'));
  if (start === -1 || end === -1) return undefined;
  return lines
    .slice(start + 1, end)
    .filter((line) => !REGION.test(line) || !/#|\/\//.test(line))
    .join('\n');
}

function isEdge(line: string, part: string, edge: 'start' | 'end'): boolean {
  if (MARKER.test(line)) return line.replaceAll(' ', '').includes(`[${edge}:${part}]`);
  const [found, ends, name] = REGION.exec(line) ?? [];
  return !!found && (edge === 'end' ? !!ends && (name === part || !name) : !ends && name === part);
}

export function withoutMarkers(text: string): string {
  return text
    .split('\n')
    .filter((line) => !MARKER.test(line))
    .join('\n');
}

export function codeFence(code: string, info: string): string {
  const marks = '`'.repeat((code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2) + 1);
  const indents = code.match(/^[ \t]*(?=\S)/gm) ?? [];
  const shared = indents.reduce((least, { length }) => Math.min(least, length), 99);
  return `${marks}${info}\n${code.replace(new RegExp(`^[ \\t]{${shared}}`, 'gm'), '')}\n${marks}`;
}
