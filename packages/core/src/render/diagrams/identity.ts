// How a diagram is recognised again. These are stored formats. This module loads no parser and nothing that draws.
import { createHash } from 'node:crypto';
import { codeOf, findLiterals } from '../literals/find-literals.ts';

/** A hash of the source, without its indentation and the `>` of a quote around it. */
export function diagramId(source: string): string {
  const lines = source.split('\n').map((line) => line.replace(/^[\s>]+/, '').trimEnd());
  return createHash('sha256').update(lines.filter(Boolean).join('\n')).digest('hex').slice(0, 20);
}

/** By id, the source of each diagram that rendering could meet, and maybe more, such as one in a sample of Markdown. */
export function scanDiagrams(body: string, depth = 0): Map<string, string> {
  const literals = /mermaid/i.test(body) && depth < 5 ? findLiterals(body, { mdx: true }) : [];
  const found = literals.flatMap((literal): [string, string][] => {
    const source = literal.content ? codeOf(body, literal).replace(/\n$/, '') : '';
    // Some fences hold Markdown.
    return /^\{?\.?mermaid\b/i.test(literal.info ?? '')
      ? [[diagramId(source), source]]
      : [...scanDiagrams(source, depth + 1)];
  });
  return new Map(found);
}

export const FRONT_MATTER: RegExp = /^\s*---\n([\s\S]*?)\n\s*---\n/;

/** The title in a diagram's front matter, or on a line of a sequence diagram. It becomes the caption. */
export function diagramTitle(source: string): string | undefined {
  const text = FRONT_MATTER.exec(source)?.[1] ?? (/^[ \t]*sequenceDiagram/m.test(source) ? source : '');
  return (
    /^[ \t]*title[: ](.*)/m
      .exec(text)?.[1]
      ?.trim()
      .replace(/^(["'])(.*)\1$/, '$2') || undefined
  );
}

/** The name of the uploaded file. */
export function pictureName(id: string): string {
  return `diagram-${id}.png`;
}

/** The id in the address of a picture. WordPress may have added a size to the name, or converted the file. */
export function pictureId(url: string): string | undefined {
  return /(?:^|\/)diagram-([\da-f]{20})[^/]*$/.exec(url)?.[1];
}

/** What a picture carries, so that a pull can make it a fence again. */
export interface DiagramSource {
  source: string;
  /** The alt text as published. */
  alt: string;
}

/** The digit is the format's version. Base64 passes WordPress's filters, which would change `-->`. */
export function encodeSource({ source, alt }: DiagramSource): string {
  return ['1', ...[source, alt].map((text) => Buffer.from(text).toString('base64'))].join('.');
}

export function decodeSource(encoded: unknown): DiagramSource | undefined {
  const [version, ...parts] = String(encoded).split('.');
  const [source, alt = ''] = parts.map((part) => Buffer.from(part, 'base64').toString());
  return version === '1' && source ? { source, alt } : undefined;
}
