import { BlogError, message } from '@blog/shared';
import { didYouMean, nearest } from '../../source/nearest.ts';
import type { Client } from '../../wordpress/client.ts';
import { type Field, hashAt, sending, shownValue } from '../field.ts';
import { valueHash } from '../hash.ts';
import { isSettled, type Job, type Run, typeOf } from '../run.ts';
import { conform } from './conform.ts';
import { readSchemas, schemaAt, stores } from './schemas.ts';
import type { Draft, FieldSource } from './source.ts';

export const meta: FieldSource = { look, describe };

function look(client: Client, run: Run, jobs: Job[]): Promise<void> {
  const isOpen = (job: Job): boolean =>
    Object.entries(job.document.fields.meta ?? {}).some(
      ([key, value]) =>
        !job.entry.found || (stores(run, job, 'meta', key) && !isSettled(job, `meta.${key}`, valueHash(value))),
    );
  return readSchemas(client, run, jobs.filter(isOpen));
}

function describe({ fields, messages }: Draft, run: Run, job: Job): void {
  const line = job.document.lines.meta;
  for (const [key, value] of Object.entries(job.document.fields.meta ?? {})) {
    const name = `meta.${key}`;
    const obstacle = whyNot(run, job, key, fields);
    if (obstacle) {
      messages.push(message('warning', 'meta-not-stored', `${name} was left out: ${obstacle}`, line));
      continue;
    }
    const field = { name, path: ['meta', key] as const, said: valueHash(value), shown: shownValue(value) };
    try {
      fields.push(isSettled(job, name, field.said) ? field : withValue(field, value, run, job));
    } catch (error) {
      if (!(error instanceof BlogError)) throw error;
      messages.push(message('warning', error.code, `${error.message} It was left out.`, line));
    }
  }
}

function withValue(field: Field, value: unknown, run: Run, job: Job): Field {
  const schema = schemaAt(run, job, ...field.path) ?? {};
  const initial = hashAt(field.path, schema.default);
  const sent = sending(field.path, conform(value, schema, field.name));
  // Null deletes the value, and WordPress then shows the default.
  return { ...field, ...sent, initial, expected: value === null ? initial : sent.expected };
}

function whyNot(run: Run, job: Job, key: string, fields: Field[]): string | undefined {
  const rival = fields.find(({ path }) => path[0] === 'meta' && path[1] === key);
  if (rival) return `${rival.name} is stored under the same key. Remove one of the two.`;
  if (key === 'footnotes') return "WordPress keeps the text's footnotes under that key. Write them in the text.";
  if (stores(run, job, 'meta', key)) return undefined;
  const type = typeOf(job).name;
  if (!stores(run, job, 'meta')) return `a ${type} on this site takes no meta. Add custom-fields to what it supports.`;
  const known = Object.keys(job.entry.found?.post.meta ?? schemaAt(run, job, 'meta')?.properties ?? {});
  const hint = didYouMean(nearest(key, known));
  return `the site has no such key for a ${type}.${hint} Register it with register_post_meta() and \`show_in_rest\`; a later run then writes it.`;
}
