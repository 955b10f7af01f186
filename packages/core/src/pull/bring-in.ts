import type { FieldChange, TermRef } from '@blog/shared';
import { MASK } from '@blog/shared';
import { fieldValue, type ParsedFile, setField } from '../edit/set-field.ts';
import type { Comparison, JoinedText } from '../sync/read-only.ts';
import { termLabel } from '../wordpress/term-match.ts';
import { valueAt } from '../wordpress/value-paths.ts';
import { bringInBody } from './bring-in-body.ts';
import type { Pull, PulledPost } from './pull-run.ts';
import type { SiteValue } from './site-values.ts';
import type { Downloads } from './site-version.ts';

/** Where the new values come from. */
export interface Sources {
  values: Map<string, SiteValue>;
  fields: Comparison['fields'];
  downloads: Downloads;
  /** The text to bring in, if it is not simply the site's. */
  merged?: JoinedText;
}

export interface EditedFile {
  file: ParsedFile;
  changes: FieldChange[];
  /** The fields whose value on the site no file can express. */
  missed: string[];
}

/** The file with the site's version of some fields. */
export async function bringIn(
  pull: Pull,
  place: PulledPost,
  original: ParsedFile,
  names: string[],
  sources: Sources,
): Promise<EditedFile> {
  const result: EditedFile = { file: original, changes: [], missed: [] };
  for (const name of names) {
    const { file } = result;
    const value = name === 'content' ? undefined : siteValue(place, name, sources);
    const edited =
      name === 'content'
        ? await bringInBody(pull, place, file, sources.downloads.files, sources.merged)
        : value === undefined
          ? undefined
          : setField(file, name, value, pull.settings);
    if (!edited) result.missed.push(name);
    else if (edited.text !== file.text)
      result.changes.push({ field: name, site: shownValue(name, edited), file: shownValue(name, file) });
    result.file = edited && sources.values.get(name)?.isHtml ? asHtmlField(pull, edited, name) : (edited ?? file);
  }
  return result;
}

function asHtmlField({ settings }: Pull, file: ParsedFile, name: string): ParsedFile {
  const names = new Set([...(file.document.fields.htmlFields ?? []), name]);
  return setField(file, 'htmlFields', [...names], settings) ?? file;
}

function shownValue(name: string, { document }: ParsedFile): string {
  const value = name === 'content' ? document.body.trim() : (fieldValue(document.fields, name) ?? '');
  if (name === 'password') return value ? MASK : '';
  if (Array.isArray(value) && !/^(?:meta|acf)\./.test(name)) return (value as TermRef[]).map(termLabel).join(', ');
  return typeof value === 'string' ? value : JSON.stringify(value);
}

function siteValue({ post }: PulledPost, name: string, { values, fields, downloads }: Sources): unknown {
  const path = fields.get(name)?.path;
  if (name === 'featuredImage') return downloads.paths?.get(Number(post.featured_media)) ?? values.get(name)?.value;
  if (path?.[0] === 'date_gmt') return `${post.date_gmt}Z`;
  if (values.has(name)) return values.get(name)?.value;
  const inAcf = path?.length === 2 && path[0] === 'acf' ? downloads.acf?.[path[1] as string] : undefined;
  if (inAcf !== undefined) return inAcf;
  return path?.length === 2 && /^(?:meta|acf|seo)\./.test(name) ? valueAt(post, path) : undefined;
}
