import type { Entry, Written } from './entry.ts';

const PAIR = /^([A-Za-z_][\w-]{0,99}):(?: +(.*))?$/;
const ITEM = /^( *)- +(.+)$/;
const FLOW_ITEM = / *("[^"\\]*"|'[^']*'|[^\s,[\]{}"':#][^,[\]{}:#]*) *(?:,|$)/y;
const QUOTED = /^(?:"[^"\\]*"|'[^']*')$/;
const NOT_PLAIN = /^[-?:,[\]{}#&*!|>'"%@`~]|: | #|:$|^null$/i;

/**
 * Most front matter is a flat list of keys, which this reads many times faster than a full parser.
 * Anything else gives `undefined`, and goes to the full parser.
 */
export function parseFlatYaml(text: string, firstLine: number): Entry[] | undefined {
  if (/[^\S \n]| {80}/.test(text)) return undefined;
  const entries: Entry[] = [];
  let list: { entry: Entry; items: Written[]; indent?: string } | undefined;
  let line = firstLine - 1;
  for (const untrimmed of text.split('\n')) {
    const source = untrimmed.trimEnd();
    line++;
    if (source === '') continue;
    const [, key, rest] = PAIR.exec(source) ?? [];
    if (key !== undefined) {
      const value = rest === undefined ? null : rest.startsWith('[') ? flowList(rest) : scalar(rest);
      if (value === undefined) return undefined;
      const entry = { key, line, value };
      entries.push(entry);
      list = value === null ? { entry, items: [] } : undefined;
      continue;
    }
    const [, indent, item] = ITEM.exec(source) ?? [];
    const value = item === undefined ? undefined : scalar(item);
    if (!list || value === undefined || (list.indent ?? indent) !== indent) return undefined;
    list.indent = indent;
    list.items.push(value);
    list.entry.value = list.items;
  }
  return entries;
}

function scalar(source: string): string | undefined {
  if (QUOTED.test(source)) return source.slice(1, -1);
  return NOT_PLAIN.test(source) ? undefined : source;
}

function flowList(source: string): string[] | undefined {
  if (!source.endsWith(']')) return undefined;
  const inner = source.slice(1, -1).trim();
  const items: string[] = [];
  FLOW_ITEM.lastIndex = 0;
  while (FLOW_ITEM.lastIndex < inner.length) {
    const item = FLOW_ITEM.exec(inner)?.[1];
    const value = item === undefined ? undefined : scalar(item.trimEnd());
    if (value === undefined) return undefined;
    items.push(value);
  }
  return items;
}
