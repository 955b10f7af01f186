import { dirname } from 'node:path';
import { BlogError, type Fields, hasError, message, type Settings } from '@blog/shared';
import { refuseConflictMarkers } from './conflict-markers.ts';
import { readText } from './decode.ts';
import type { BrokenFile, Document } from './document.ts';
import { type FileName, readFileName } from './file-name.ts';
import { describeFolder, mergeFields } from './folder.ts';
import { findFrontMatter, lineAt } from './front-matter/block.ts';
import { valuesCutShort } from './front-matter/hash-signs.ts';
import { parseFrontMatter } from './front-matter/parse.ts';
import { type FrontMatterFields, understand } from './front-matter/understand.ts';
import { leadingHeading } from './heading.ts';
import { originOf } from './origin/recognise.ts';
import { relativePath } from './paths.ts';

/** Reads the file at the absolute `path`, without parsing its body. */
export function readDocument(path: string, settings: Settings): Document | BrokenFile {
  const file = relativePath(settings.cwd, path);
  try {
    return documentFromText(readText(path), path, file, settings);
  } catch (error) {
    if (!(error instanceof BlogError)) throw error;
    return { path, file, messages: [error.toMessage()] };
  }
}

export function documentFromText(text: string, path: string, file: string, settings: Settings): Document | BrokenFile {
  // An editor that has just created or truncated the file must not blank a live post.
  if (!/\S/.test(text)) throw new BlogError('empty-file', 'the file is empty. Write the post, or remove the file.');
  refuseConflictMarkers(text);
  const syntax = /\.html?$/i.test(path) ? 'html' : 'markdown';
  const folder = describeFolder(dirname(path), settings);
  const origin = originOf(dirname(path), settings);
  const name = readFileName(path, settings);
  const block = findFrontMatter(text);
  const entries = block ? parseFrontMatter(block) : [];
  // Copied out of its site, a Jekyll post still has a date in its name and a layout.
  const jekyll = folder.jekyll ?? (name.date !== undefined && entries.some(({ key }) => key === 'layout'));
  const own = understand(entries, jekyll);
  const messages = [...folder.messages, ...own.messages, ...(block ? valuesCutShort(block) : [])];

  let start = block?.end ?? 0;
  const heading = leadingHeading(text.slice(start), syntax);
  const title = own.fields.title ?? heading?.text ?? name.title;
  if (heading && !heading.rich && (title === heading.text || title === heading.source)) start += heading.end;

  const slug = chooseSlug(own, name);
  if (!slug)
    messages.push(
      message('error', 'no-slug', 'no slug can be made from the name of this file. Give it one with `slug:`.'),
    );
  if (hasError(messages)) return { path, file, messages };

  const merged = mergeFields(folder.defaults, own.fields);
  const language = own.fields.language ?? name.language ?? merged.language ?? settings.defaultLanguage;
  const fields: Fields = { ...merged, title, slug, language, type: merged.type ?? 'post' };
  if (name.date && !own.fields.date) fields.date = name.date;
  return {
    path,
    file,
    syntax,
    generator: origin?.generator,
    breaks: settings.breaks ?? origin?.breaks ?? false,
    fields,
    lines: own.lines,
    body: text.slice(start),
    bodyLine: lineAt(text, start),
    messages,
  };
}

/**
 * Posts whose URLs have dates can share the last segment, and their files are then numbered: `update@2.md` for
 * `2020/03/17/update`. WordPress needs unique slugs, so such a slug gets the date appended.
 */
function chooseSlug({ fields: { slug }, dateInUrl }: FrontMatterFields, name: FileName): string {
  const isNumbered = dateInUrl && name.slug.startsWith(`${slug}-`) && /-\d+$/.test(name.slug);
  return isNumbered ? `${slug}-${dateInUrl}` : (slug ?? name.slug);
}
