import { BlogError } from '@blog/shared';
import { decide } from '../sync/decide.ts';
import type { Field } from '../sync/field.ts';
import { heldHash } from '../sync/held.ts';
import { draftOf } from '../sync/prepare.ts';
import { baseOf, type Job } from '../sync/run.ts';
import { fieldCode } from '../sync/stamp.ts';
import type { Place, Pull } from './contract.ts';
import { fieldValue } from './merge/set-field.ts';
import type { SiteValue } from './site-values.ts';

/** By field name, who has changed what since a file and its post last agreed. */
export interface Comparison {
  fields: Map<string, Field>;
  site: string[];
  file: string[];
  both: string[];
  /** Both sides have one value, which no stamp records yet. */
  agreed: string[];
}

/** Every post has these, so a file that leaves them out has not missed an edit. */
const ALWAYS_SET = ['date', 'author', 'slug', 'title'];

/** Publishing's three-way rule, read from the file's side. */
export async function compare(
  { run }: Pull,
  { post }: Place,
  job: Job,
  values: Map<string, SiteValue>,
): Promise<Comparison> {
  const { fields, messages } = await draftOf(run, job);
  const problem = messages.find(({ level }) => level === 'error');
  if (problem && !fields.some(({ name }) => name === 'content'))
    throw new BlogError(problem.code, problem.text, problem.line);
  const base = baseOf(job);
  const result: Comparison = {
    fields: new Map(fields.map((field) => [field.name, field])),
    site: [],
    file: [],
    both: [],
    agreed: [],
  };
  for (const field of fields) {
    const verdict = decide(field, post, base);
    if (verdict === 'kept') result.site.push(field.name);
    else if (verdict === 'conflict') result.both.push(field.name);
    else if (verdict === 'agreed') result.agreed.push(field.name);
    else if (verdict === 'write' && field.said !== base?.fields[fieldCode(field.name)]?.file)
      result.file.push(field.name);
  }
  for (const [name, { path, quiet }] of values) {
    if (quiet || result.fields.has(name) || fieldValue(job.document.fields, name) !== undefined) continue;
    const last = base?.fields[fieldCode(name)];
    if (last ? last.site !== heldHash(post, path) : !ALWAYS_SET.includes(name)) result.site.push(name);
  }
  return result;
}
