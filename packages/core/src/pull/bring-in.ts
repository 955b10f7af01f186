import type { FieldChange, Fields, TermRef } from '@blog/shared';
import { AD_MARK } from '../convert/content/additions.ts';
import { mapAddresses } from '../convert/content/addresses.ts';
import { startsWithTitle, toMarkdown } from '../convert/to-markdown.ts';
import type { Field } from '../sync/read-only.ts';
import { MASK, termLabel, valueAt } from '../sync/read-only.ts';
import type { Place, Pull } from './contract.ts';
import { mergeBody } from './merge/merge-body.ts';
import { fieldValue, type ParsedFile, parseFile, setField } from './merge/set-field.ts';
import { setKey } from './merge/set-key.ts';
import type { SiteValue } from './site-values.ts';
import { type Downloads, siteContent } from './site-version.ts';

export interface Sources {
  values: Map<string, SiteValue>;
  fields: Map<string, Field>;
  downloads: Downloads;
}

/** The file with the site's version of one field; nothing when a file cannot say that. */
export async function bringIn(
  pull: Pull,
  place: Place,
  file: ParsedFile,
  name: string,
  sources: Sources,
): Promise<ParsedFile | undefined> {
  if (name === 'content') return withBody(pull, place, file, sources.downloads);
  const value = siteValue(place, name, sources);
  return value === undefined ? undefined : setField(file, name, value, pull.settings);
}

export function describeChange(
  name: string,
  before: Fields & { body: string },
  after: Fields & { body: string },
): FieldChange {
  const shown = (fields: Fields & { body: string }): string => {
    const value = name === 'content' ? fields.body.trim() : (fieldValue(fields, name) ?? '');
    if (name === 'password') return value ? MASK : '';
    if (Array.isArray(value) && !/^(?:meta|acf)\./.test(name)) return (value as TermRef[]).map(termLabel).join(', ');
    return typeof value === 'string' ? value : JSON.stringify(value);
  };
  return { field: name, site: shown(after), file: shown(before) };
}

function siteValue({ post }: Place, name: string, { values, fields, downloads }: Sources): unknown {
  const path = fields.get(name)?.path;
  if (name === 'featuredImage') return downloads.featured ?? values.get(name)?.value;
  if (path?.[0] === 'date_gmt') return `${post.date_gmt}Z`;
  return values.has(name)
    ? values.get(name)?.value
    : path?.length === 2 && /^(?:meta|acf|seo)\./.test(name)
      ? valueAt(post, path)
      : undefined;
}

async function withBody(
  pull: Pull,
  place: Place,
  file: ParsedFile,
  { images }: Downloads,
): Promise<ParsedFile | undefined> {
  const { settings } = pull;
  const { body, fields, syntax } = file.document;
  const format = fields.format ?? settings.format;
  const { content, target } = siteContent(pull, place, images, format);
  const space = /^\s*\n/.exec(body)?.[0] ?? '';
  let merged: string;
  if (syntax === 'html') {
    const chunks = content.spelledOut.chunks;
    merged = `${space}${chunks.map((chunk) => (chunk === AD_MARK ? chunk.source : mapAddresses(chunk.source, target.addresses.local))).join('\n\n')}\n`;
  } else {
    const small =
      (await mergeBody(body, content, target)) ??
      (content.notes.size > 0 ? await mergeBody(body, content.spelledOut, target) : undefined);
    const isSafe = small !== undefined && (small === body || !startsWithTitle(small, fields.title));
    merged = isSafe ? small : `${space}${await toMarkdown(content, target, fields.title)}\n`;
  }

  const head = file.text.slice(0, file.text.length - body.length);
  let text = (head && !head.endsWith('\n') ? `${head}\n` : head) + merged;
  // Without a title of its own, the file would take a new first heading for one.
  if (parseFile(text, file.document, settings)?.document.fields.title !== fields.title)
    text = setKey(head, ['title'], fields.title) + merged;
  if (target.format !== format && merged !== body) text = setKey(text, ['format'], target.format);
  if (content.attribution?.source !== fields.source) text = setKey(text, ['source'], content.attribution?.source ?? '');
  return parseFile(text, file.document, settings);
}
