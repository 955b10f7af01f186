// The one decision whether a file may leave the machine. The reader asks it for every post and note, and `checkUpload`
// for every other file, so no other code ever holds a withheld file as a `Document` or as a file to upload.

import { dirname } from 'node:path';
import type { Settings } from '@blog/shared';
import type { Withholding } from '../document.ts';
import { describeFolder } from '../files/folder.ts';
import { HTML, MARKDOWN } from '../files/walk.ts';
import { type Entry, foldKey, valueOfKey } from '../front-matter/entry.ts';
import { readBoolean } from '../front-matter/values.ts';
import { originOf } from '../origin/recognise.ts';
import { realPath, relativePath } from '../paths.ts';
import { matchesIgnoreLines } from './patterns.ts';
import { rulesOf } from './rules.ts';

/** Why a note must stay on this machine, if it must. `entries` is its front matter. */
export function whyWithheld(path: string, settings: Settings, entries: Entry[] = []): Withholding | undefined {
  const reasons = [byMark, whyIgnored, byGenerator, byOptIn].flatMap((ask) => ask(path, settings, entries) ?? []);
  return reasons.find(({ isMark }) => isMark) ?? reasons[0];
}

/** The part of the decision that the path alone gives, and all of it for a picture. A link counts as the file that it leads to, too. */
export function whyIgnored(path: string, settings: Settings): Withholding | undefined {
  const { excludes } = rulesOf(dirname(path), settings);
  const origin = originOf(dirname(path), settings);
  // A generator's lists say what is no page of its site. Its pages may still show a picture from such a folder.
  const ignores = isNote(path) || origin?.generator.name === 'obsidian' ? origin?.generator.ignores : undefined;
  if (excludes.length === 0 && !ignores) return undefined;
  const real = realPath(path) ?? path;
  const subpaths = (folder: string): string[] =>
    [relativePath(folder, path), ...(real === path ? [] : [relativePath(realPath(folder) ?? folder, real)])].map(
      (subpath) => subpath.replace(/^(?:\.\.\/)+/, ''),
    );
  const isExcluded = excludes.some(({ folder, lines }) =>
    subpaths(folder).some((subpath) => matchesIgnoreLines(lines, subpath)),
  );
  if (isExcluded) return { by: '`exclude` in the config' };
  const by = origin && subpaths(origin.folder).map((subpath) => ignores?.(subpath, origin.config));
  return by?.flatMap((text) => (text ? { by: text } : []))[0];
}

/** Whether a key may withhold its file, so that its value must not get lost. */
export function isMarkKey(key: string, path: string, settings: Settings): boolean {
  return markValue(key, path, settings) !== undefined;
}

function isNote(path: string): boolean {
  return MARKDOWN.test(path) || HTML.test(path);
}

/** A `shared` vault is also a generator's project, whose themes have uses of their own for keys such as `share`. */
type VaultKind = 'vault' | 'shared' | 'none';

/** The value with which a key withholds its note. Obsidian's publishing plugins each have a key, such as `dg-publish`. */
function withholdingValue(key: string, vault: VaultKind): boolean | undefined {
  if (key === 'dgpublish' || (vault !== 'none' && key.endsWith('publish') && !/^(?:un|no|dont|donot)/.test(key)))
    return false;
  if (vault !== 'vault') return undefined;
  if (['published', 'share', 'public'].includes(key)) return false;
  return ['draft', 'isdraft', 'private'].includes(key) || undefined;
}

function markValue(key: string, path: string, settings: Settings): boolean | undefined {
  const { inVault, optIn } = rulesOf(dirname(path), settings);
  const generator = originOf(dirname(path), settings)?.generator.name ?? (inVault ? 'obsidian' : undefined);
  const vault = generator === 'obsidian' ? 'vault' : inVault ? 'shared' : 'none';
  return optIn.map(foldKey).includes(foldKey(key)) ? false : withholdingValue(foldKey(key), vault);
}

function byMark(path: string, settings: Settings, entries: Entry[]): Withholding | undefined {
  const isMark = ({ key, value }: Entry): boolean => {
    const withholds = markValue(key, path, settings);
    return withholds !== undefined && readBoolean(String(value)) === withholds;
  };
  const own = entries.find(isMark);
  if (own) return { by: `\`${own.key}: ${own.value}\``, isMark: true, line: own.line };
  const inherited = describeFolder(dirname(path), settings).entries.find(
    (entry) => isMark(entry) && readBoolean(valueOfKey(entries, entry.key)) === undefined,
  );
  return inherited && { by: `\`${inherited.key}: ${inherited.value}\` in the config's defaults` };
}

function byGenerator(path: string, settings: Settings, entries: Entry[]): Withholding | undefined {
  const origin = originOf(dirname(path), settings);
  if (!origin?.generator.withholds) return undefined;
  const file = { path: relativePath(origin.folder, path), value: (key: string) => valueOfKey(entries, key) };
  return origin.generator.withholds(file, origin.config);
}

function byOptIn(path: string, settings: Settings, entries: Entry[]): Withholding | undefined {
  const defaults = describeFolder(dirname(path), settings).entries;
  const lacking = rulesOf(dirname(path), settings).optIn.find(
    (key) => !readBoolean(valueOfKey(entries, key) ?? valueOfKey(defaults, key)),
  );
  return lacking ? { by: `\`optIn\`, which asks for \`${lacking}: true\`` } : undefined;
}
