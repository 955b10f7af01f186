import { BlogError, type Settings } from '@blog/shared';
import { findFrontMatter } from '../source/front-matter/block.ts';
import { foldKey, isMap } from '../source/front-matter/entry.ts';
import { type ParsedFile, parseFile } from './set-field.ts';
import { type KeyPath, setKey } from './set-key.ts';

export function cannotEdit(what: string): BlogError {
  const text = `${what} cannot be set in this front matter, so nothing was written. Write that key as a plain \`key: value\` line.`;
  return new BlogError('front-matter', text);
}

/** Sets a value under the key as it is spelt, whether or not blog reads that key. */
export function setValue(file: ParsedFile, path: KeyPath, value: string | boolean, settings: Settings): ParsedFile {
  const [key, inner] = path;
  const edited = parseFile(setKey(file.text, path, value, file.document), file.document, settings);
  const read = edited?.document.entries?.findLast((each) => foldKey(each.key) === foldKey(key))?.value;
  if (edited && (inner && isMap(read) ? read[inner] : read) === String(value)) return edited;
  throw cannotEdit(path.join('.'));
}

/** Removes the top-level keys whose folded name matches. The comments between keys stay. */
export function removeKeys(file: ParsedFile, pattern: RegExp, settings: Settings): ParsedFile {
  const { text, document } = file;
  const { entries = [] } = document;
  const block = findFrontMatter(text, document.generator);
  const isRemoved = ({ key }: { key: string }): boolean => pattern.test(foldKey(key));
  const first = entries.find(isRemoved);
  if (!block || !first) return file;
  const kept = entries.filter((entry) => !isRemoved(entry));
  let rest: string;
  if (block.language === 'json' || /^\s*\{/.test(block.text)) {
    const data = Object.fromEntries(kept.map(({ key, typed }) => [key, typed]));
    const json = `${JSON.stringify(data, null, 2)}\n`;
    rest = (text.trimStart().startsWith('{') ? json : `---\n${json}---\n`) + text.slice(block.end);
  } else {
    const next = Math.min(
      block.line + block.text.trimEnd().split('\n').length,
      ...entries.flatMap(({ line = 0 }) => (line > (first.line ?? 0) ? line : [])),
    );
    const stays = (line: string, index: number): boolean =>
      index + 1 < (first.line ?? 0) || index + 1 >= next || line.startsWith('#');
    rest = text.split('\n').filter(stays).join('\n');
  }
  const edited = parseFile(rest, document, settings);
  const left = edited?.document.entries ?? [];
  if (!edited || rest === text || left.filter((entry) => !isRemoved(entry)).length !== kept.length)
    throw cannotEdit(first.key);
  return removeKeys(edited, pattern, settings);
}
