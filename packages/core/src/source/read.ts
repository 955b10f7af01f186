import { dirname } from 'node:path';
import { BlogError, type Fields, hasError, message, type Settings } from '@blog/shared';
import { readText } from './decode.ts';
import type { BrokenFile, Document } from './document.ts';
import { type FileName, readFileName } from './file-name.ts';
import { describeFolder, mergeFields } from './folder.ts';
import { findBlock, lineAt } from './front-matter/block.ts';
import { valuesCutShort } from './front-matter/hashes.ts';
import { parseBlock } from './front-matter/parse.ts';
import { type Understood, understand } from './front-matter/understand.ts';
import { leadingHeading } from './heading.ts';
import { relativePath } from './paths.ts';

/** Reads the file at the absolute `path`, without parsing its body. */
export function readDocument(path: string, settings: Settings): Document | BrokenFile {
  const file = relativePath(settings.cwd, path);
  try {
    return interpret(readText(path), path, file, settings);
  } catch (error) {
    if (!(error instanceof BlogError)) throw error;
    return { path, file, messages: [error.toMessage()] };
  }
}

export function interpret(text: string, path: string, file: string, settings: Settings): Document | BrokenFile {
  // An editor that has just created or truncated the file must not blank a live post.
  if (!/\S/.test(text)) throw new BlogError('empty-file', 'the file is empty. Write the post, or remove the file.');
  const syntax = /\.html?$/i.test(path) ? 'html' : 'markdown';
  const folder = describeFolder(dirname(path), settings);
  const name = readFileName(path, settings);
  const block = findBlock(text);
  const entries = block ? parseBlock(block) : [];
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
    fields,
    lines: own.lines,
    body: text.slice(start),
    bodyLine: lineAt(text, start),
    messages,
  };
}

/**
 * Under dated addresses a series can repeat one last part, and then its files are numbered: `update@2.md` for
 * `2020/03/17/update`. WordPress has no date in a post's identity, so the date moves into the slug.
 */
function chooseSlug({ fields: { slug }, addressDay }: Understood, name: FileName): string {
  const isNumbered = addressDay && name.slug.startsWith(`${slug}-`) && /-\d+$/.test(name.slug);
  return isNumbered ? `${slug}-${addressDay}` : (slug ?? name.slug);
}
