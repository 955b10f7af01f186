import { type Fields, message } from '@blog/shared';
import { type Entry, foldKey, isMap, member, valueOfKey } from '../front-matter/entry.ts';
import { type FrontMatterFields, understand } from '../front-matter/understand.ts';
import { meansStatus, readBoolean } from '../front-matter/values.ts';
import type { Generator } from '../generators/generator.ts';

export interface GeneratorFields extends FrontMatterFields {
  /** The fields that only the generator's own keys gave. */
  inferred: (keyof Fields)[];
}

/** Under these names a value that does not fit is passed over, since themes use a key in many ways. */
const LENIENT_KEY: Record<string, string> = { featuredImage: 'image', excerpt: 'summary' };

/** Reads the common keys, and then the generator's own for the fields that are still not set. */
export function understandWith(generator: Generator | undefined, entries: Entry[], jekyll: boolean): GeneratorFields {
  const isOwnValue = ({ key, value }: Entry): boolean =>
    Object.entries(generator?.ownValues ?? {}).some(([name, own]) => name === foldKey(key) && own.test(String(value)));
  // Themes and vaults have statuses of their own, such as `seedling`.
  const isOtherStatus = (entry: Entry): boolean =>
    !!generator && foldKey(entry.key) === 'status' && entry.value !== null && !meansStatus(entry.value);
  const result: GeneratorFields = {
    ...understand(
      entries.filter((entry) => !isOwnValue(entry) && !isOtherStatus(entry)),
      jekyll,
    ),
    inferred: [],
  };
  const infer = (field: keyof Fields, value: unknown, key: string): void => {
    if (value === undefined || result.fields[field] !== undefined) return;
    Object.assign(result.fields, { [field]: value });
    result.lines[field] = entries.findLast((entry) => foldKey(entry.key) === foldKey(key.replace(/\..*/, '')))?.line;
    result.inferred.push(field);
  };
  for (const [name, keys] of Object.entries(generator?.keys ?? {})) {
    const field = name as keyof Fields;
    for (const key of keys) {
      const value = valueOfKey(entries, key);
      if (value)
        infer(field, understand([{ key: LENIENT_KEY[field] ?? field, line: undefined, value }]).fields[field], key);
    }
  }
  // A Hugo bundle can name its files, and the LoveIt family of themes looks for this name.
  const cover = [valueOfKey(entries, 'resources')].flat().find((each) => member(each, 'name') === 'featured-image');
  if (generator?.name === 'hugo' && isMap(cover) && typeof cover.src === 'string')
    infer('featuredImage', cover.src, 'resources');
  for (const sign of generator?.hiddenBy ?? []) {
    const key = sign.replace('!', '');
    const value = valueOfKey(entries, key);
    if ((value === 'never' ? false : readBoolean(value)) === (key === sign)) infer('status', 'draft', key);
  }
  for (const { key, line } of entries.filter((entry) => isOtherStatus(entry) && !isOwnValue(entry))) {
    const outcome = result.fields.status === undefined ? ', and a new post starts as a draft' : '';
    const text = `${key} is ignored, because it is none of WordPress's${outcome}. Set \`postStatus\` to choose one.`;
    result.messages.push(message('warning', 'ignored-value', text, line));
    infer('status', 'draft', key);
  }
  return result;
}
