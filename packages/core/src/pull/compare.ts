import { BlogError } from '@blog/shared';
import { fieldValue } from '../edit/set-field.ts';
import type { Field } from '../sync/read-only.ts';
import {
  baseOf,
  compareContent,
  compareField,
  compareText,
  describePost,
  fieldCode,
  hasSiteEdits,
  isTextField,
  type PostFile,
  postValueHash,
  readPostText,
  type TextMerge,
} from '../sync/read-only.ts';
import type { Pull, PulledPost } from './pull-run.ts';
import type { SiteValue } from './site-values.ts';

/** By field name, which side has changed what since a file and its post last agreed. */
export interface Comparison {
  fields: Map<string, Field>;
  site: string[];
  file: string[];
  both: string[];
  /** Both sides changed to the same value. */
  agreed: string[];
  /** Set if both sides changed the text. It is then in `both` if they conflict, and else in `site` and in `file`. */
  merge?: TextMerge;
}

/** Every post has these, so a file that leaves them out has not missed an edit. */
const ALWAYS_SET = ['date', 'author', 'slug', 'title'];

/** Applies the three-way rule to each field, and adds the fields that only the site has. */
export async function compare(
  { context }: Pull,
  { post }: PulledPost,
  postFile: PostFile,
  values: Map<string, SiteValue>,
): Promise<Comparison> {
  const { fields, messages } = await describePost(context, postFile);
  const problem = messages.find(({ level }) => level === 'error');
  if (problem && !fields.some(({ name }) => name === 'content'))
    throw new BlogError(problem.code, problem.text, problem.line);
  const base = baseOf(postFile);
  const result: Comparison = {
    fields: new Map(fields.map((field) => [field.name, field])),
    site: [],
    file: [],
    both: [],
    agreed: [],
  };
  for (const field of fields) {
    const { verdict, merge } = isTextField(field)
      ? compareContent(field, post, base)
      : { verdict: compareField(field, post, base), merge: undefined };
    const isChangedInFile = field.fileHash !== base?.fields[fieldCode(field.name)]?.file;
    const keepsEdits = verdict === 'write' && !!merge && hasSiteEdits(merge);
    if (verdict === 'kept' || keepsEdits) result.site.push(field.name);
    if (verdict === 'write' && isChangedInFile) result.file.push(field.name);
    if (verdict === 'conflict') result.both.push(field.name);
    if (verdict === 'agreed') result.agreed.push(field.name);
    if (isTextField(field) && field.text && (verdict === 'conflict' || (keepsEdits && isChangedInFile)))
      result.merge = merge ?? compareText(field.text, readPostText(post, field.traits), 'conflict');
  }
  for (const [name, { path, optional }] of values) {
    if (optional || result.fields.has(name) || fieldValue(postFile.document.fields, name) !== undefined) continue;
    const last = base?.fields[fieldCode(name)];
    if (last ? last.site !== postValueHash(post, path) : !ALWAYS_SET.includes(name)) result.site.push(name);
  }
  return result;
}
