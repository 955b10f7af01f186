import { BlogError, message } from '@blog/shared';
import { valueHash } from '@blog/shared/hash';
import { didYouMean, nearest } from '../../../../source/nearest.ts';
import type { Client } from '../../../../wordpress/client.ts';
import { type Field, hashAt, sending, shownValue } from '../../plan/field.ts';
import { type Context, type PostFile, typeOf, unchangedInFile } from '../context.ts';
import type { DescribedPost, FieldHandler } from '../handler.ts';
import { readSchemas, schemaAt, stores } from '../schemas.ts';
import { conform } from './conform.ts';

export const meta: FieldHandler = { prefetch, describe };

function prefetch(client: Client, context: Context, postFiles: PostFile[]): Promise<void> {
  const isOpen = (postFile: PostFile): boolean =>
    Object.entries(postFile.document.fields.meta ?? {}).some(
      ([key, value]) =>
        !postFile.entry.found ||
        (stores(context, postFile, 'meta', key) && !unchangedInFile(postFile, `meta.${key}`, valueHash(value))),
    );
  return readSchemas(client, context, postFiles.filter(isOpen));
}

function describe({ fields, messages }: DescribedPost, context: Context, postFile: PostFile): void {
  const line = postFile.document.lines.meta;
  for (const [key, value] of Object.entries(postFile.document.fields.meta ?? {})) {
    const name = `meta.${key}`;
    const obstacle = whyNot(context, postFile, key, fields);
    if (obstacle) {
      messages.push(message('warning', 'meta-not-stored', `${name} was left out: ${obstacle}`, line));
      continue;
    }
    const field = { name, path: ['meta', key] as const, fileHash: valueHash(value), shown: shownValue(value) };
    try {
      fields.push(unchangedInFile(postFile, name, field.fileHash) ? field : withValue(field, value, context, postFile));
    } catch (error) {
      if (!(error instanceof BlogError)) throw error;
      messages.push(message('warning', error.code, `${error.message} It was left out.`, line));
    }
  }
}

function withValue(field: Field, value: unknown, context: Context, postFile: PostFile): Field {
  const schema = schemaAt(context, postFile, ...field.path) ?? {};
  const initial = hashAt(field.path, schema.default);
  const sent = sending(field.path, conform(value, schema, field.name));
  // Null deletes the value, and WordPress then shows the default.
  return { ...field, ...sent, initial, expectedSiteHash: value === null ? initial : sent.expectedSiteHash };
}

function whyNot(context: Context, postFile: PostFile, key: string, fields: Field[]): string | undefined {
  const rival = fields.find(({ path }) => path[0] === 'meta' && path[1] === key);
  if (rival) return `${rival.name} is stored under the same key. Remove one of the two.`;
  if (key === 'footnotes') return "WordPress keeps the text's footnotes under that key. Write them in the text.";
  if (stores(context, postFile, 'meta', key)) return undefined;
  const type = typeOf(postFile).name;
  if (!stores(context, postFile, 'meta'))
    return `a ${type} on this site takes no meta. Add custom-fields to what it supports.`;
  const known = Object.keys(postFile.entry.found?.post.meta ?? schemaAt(context, postFile, 'meta')?.properties ?? {});
  const hint = didYouMean(nearest(key, known));
  return `the site has no such key for a ${type}.${hint} Register it with register_post_meta() and \`show_in_rest\`; a later run then writes it.`;
}
