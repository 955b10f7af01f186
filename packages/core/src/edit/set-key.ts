import { parse as parseToml } from 'smol-toml';
import { isMap, isScalar, isSeq, type Node, type Pair, parseDocument, stringify, type YAMLMap } from 'yaml';
import type { Document } from '../source/document.ts';
import { findFrontMatter } from '../source/front-matter/block.ts';
import { foldKey } from '../source/front-matter/entry.ts';
import { headerEntries } from '../source/front-matter/header.ts';

/** A key, or a key inside another's map. */
export type KeyPath = [string] | [string, string];

/** A value as YAML on one line. */
function yamlValue(value: unknown): string {
  const options = { collectionStyle: 'flow', flowCollectionPadding: false, lineWidth: 0 } as const;
  const text = stringify(value, options).trimEnd();
  return text.includes('\n') ? JSON.stringify(value) : text;
}

/** A new file. Each key's value is on one line. */
export function fileText(keys: Record<string, unknown>, body: string): string {
  const lines = Object.entries(keys).map(([key, value]) => `${key}: ${yamlValue(value)}\n`);
  return `---\n${lines.join('')}---\n${body && `\n${body}\n`}`;
}

/** Sets one front matter value, in the file's own format (YAML, TOML, JSON or a header). No other byte changes. */
export function setKey(
  file: string,
  path: KeyPath,
  value: unknown,
  { generator }: Pick<Document, 'generator'>,
): string {
  const block = findFrontMatter(file, generator);
  if (!block) return `---\n${setInYaml('', path, value, false)}---\n\n${file}`;
  const from = file.split('\n', block.line - 1).join('\n').length + (block.line > 1 ? 1 : 0);
  const edited =
    block.language === 'toml'
      ? setInToml(block.text, path, value)
      : block.language === 'header'
        ? setInHeader(block.text, path, value)
        : setInYaml(block.text, path, value, block.language === 'json');
  // Hexo's JSON has no braces in the file.
  const [old, text] = file.includes(block.text, from)
    ? [block.text, edited]
    : [block.text.slice(1, -1), edited.slice(1, -1)];
  const start = file.indexOf(old, from);
  return file.slice(0, start) + text + file.slice(start + old.length);
}

function setInHeader(text: string, [key, inner]: KeyPath, value: unknown): string {
  const lines = text.replace(/\n$/, '').split('\n');
  const entries = headerEntries(text, 0);
  const at = entries.findLastIndex((entry) => foldKey(entry.key) === foldKey(key));
  const old = entries[at];
  const whole = inner ? { ...(typeof old?.typed === 'object' && old.typed), [inner]: value } : value;
  const isNames =
    Array.isArray(whole) && whole.length > 0 && whole.every((item) => typeof item === 'string' && !/[,;]/.test(item));
  const written = isNames ? whole.join(', ') : typeof whole === 'object' ? yamlValue(whole) : String(whole);
  const start = old?.line ?? lines.length;
  const end = (old && entries[at + 1]?.line) ?? lines.length;
  lines.splice(start, end - start, `${old?.key ?? key}: ${written.replace(/\s*\n\s*/g, ' ')}`.trimEnd());
  return `${lines.join('\n')}\n`;
}

function setInYaml(text: string, path: KeyPath, value: unknown, isJson: boolean): string {
  const spell = isJson ? JSON.stringify : yamlValue;
  const splice = (start: number, end: number, put: string): string => text.slice(0, start) + put + text.slice(end);
  const endOf = (node: unknown): number => text.slice(0, (node as Node | null)?.range?.[1]).trimEnd().length;
  const lineEndOf = (node: unknown): number => text.indexOf('\n', endOf(node));
  const indentOf = (node: Node): string => {
    const start = node.range?.[0] ?? 0;
    return ' '.repeat(start - text.lastIndexOf('\n', start - 1) - 1);
  };

  const setIn = (map: YAMLMap | undefined, [key, inner]: KeyPath, isTop: boolean): string => {
    const matches = (name: string): boolean => (isTop ? foldKey(name) === foldKey(key) : name === key);
    const pair = map?.items.findLast((item) => matches(String(item.key))) as Pair<Node, Node | null> | undefined;
    if (inner && isMap(pair?.value)) return setIn(pair.value, [inner], false);
    const whole = inner ? { [inner]: value } : value;
    if (pair) {
      const old = pair.value;
      const colon = text.indexOf(':', endOf(pair.key)) + 1;
      if (isSeq(old) && !old.flow && Array.isArray(whole) && whole.length > 0) {
        const items = old.items as Node[];
        // An item that stays keeps its spelling and its comment.
        const written = whole.map((item) => {
          const same = items.find((each) => isScalar(each) && each.value === item);
          return `- ${same ? text.slice(same.range?.[0], lineEndOf(same)) : spell(item)}`;
        });
        return splice(old.range?.[0] ?? 0, lineEndOf(items.at(-1)), written.join(`\n${indentOf(old)}`));
      }
      return splice(colon, Math.max(colon, old ? endOf(old) : 0), ` ${spell(whole)}`);
    }
    const entry = `${spell(key)}: ${spell(whole)}`;
    const last = map?.items.at(-1) as Pair<Node, Node> | undefined;
    if (map?.flow && !last) return splice(endOf(map) - 1, endOf(map) - 1, entry);
    if (!map || !last || (isTop && !map.flow)) return `${text}${last ? indentOf(last.key) : ''}${entry}\n`;
    const end = endOf(last.value);
    if (map.flow)
      return splice(
        end,
        end,
        `,${text.slice(map.range?.[0], end).includes('\n') ? `\n${indentOf(last.key)}` : ' '}${entry}`,
      );
    const lineEnd = lineEndOf(last.value);
    return splice(lineEnd, lineEnd, `\n${indentOf(last.key)}${entry}`);
  };
  const { contents } = parseDocument(text, { uniqueKeys: false });
  return setIn(isMap(contents) ? contents : undefined, path, true);
}

function setInToml(text: string, [key, inner]: KeyPath, value: unknown): string {
  const headers = [...text.matchAll(/^[ \t]*\[+([\w."' -]+)\]+[ \t]*(?:#.*)?\n/gm)];
  const table = inner ? headers.findIndex(([, name = '']) => foldKey(name) === foldKey(key)) : -1;
  const header = headers[table];
  const start = header ? header.index + header[0].length : 0;
  const section = text.slice(start, headers[table + 1]?.index);
  const lineOf = (name: string): RegExpExecArray | undefined =>
    [...section.matchAll(/^[ \t]*["']?([\w.-]+)["']?[ \t]*=[ \t]*/gm)].find(
      ([, written = '']) => foldKey(written) === foldKey(name),
    );
  const name = header || !inner ? (inner ?? key) : `${key}.${inner}`;
  const outer = inner && !header ? lineOf(key) : undefined;
  const inlineTable = outer && section[outer.index + outer[0].length] === '{' ? outer : undefined;
  const line = inlineTable ?? lineOf(name);
  if (!line) {
    const end = start + (section.trim() ? section.indexOf('\n', section.trimEnd().length) + 1 : 0);
    return `${text.slice(0, end)}${name} = ${tomlValue(value)}\n${text.slice(end)}`;
  }
  const from = start + line.index + line[0].length;
  const rest = text.slice(from);
  const length = [...rest.matchAll(/[ \t]*(?:#|$)/gm)].find(
    ({ index }) => parseTomlValue(rest.slice(0, index)) !== undefined,
  )?.index;
  // An inline table can only be replaced as a whole.
  if (inner && inlineTable)
    return setInToml(text, [key], { ...(parseTomlValue(rest.slice(0, length)) as object), [inner]: value });
  // TOML has dates of its own, and a generator may insist on them.
  const isDate = /^\d{4}-/.test(rest) && /^\d{4}-\d\d-\d\dT[\d:]+Z?$/.test(String(value));
  return text.slice(0, from) + (isDate ? value : tomlValue(value)) + rest.slice(length ?? 0);
}

function tomlValue(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return `[${value.map(tomlValue).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? '');
  const members = Object.entries(value).map(([key, inner]) => `${JSON.stringify(key)} = ${tomlValue(inner)}`);
  return `{ ${members.join(', ')} }`;
}

function parseTomlValue(text: string): unknown {
  try {
    return parseToml(`key = ${text}`).key;
  } catch {
    return undefined;
  }
}
