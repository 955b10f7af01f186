import { dirname } from 'node:path';
import { BlogError, type Fields, hasError, message, type Settings } from '@blog/shared';
import { refuseConflictMarkers } from './conflict-markers.ts';
import type { BrokenFile, Document } from './document.ts';
import { readFileName } from './file-name.ts';
import { describeFolder, mergeFields } from './files/folder.ts';
import { findFrontMatter, lineAt } from './front-matter/block.ts';
import { cutValues } from './front-matter/cut-values.ts';
import { valueOfKey } from './front-matter/entry.ts';
import { impliedEntries, notionProperties, withEntries } from './front-matter/other-keys.ts';
import { parseFrontMatter } from './front-matter/parse.ts';
import { leadingHeading } from './heading.ts';
import { understandWith } from './origin/own-keys.ts';
import { originOf } from './origin/recognise.ts';
import { slugify } from './slug.ts';
import { chooseSlug } from './slugs/post-slug.ts';
import { isStandardInput } from './standard-input.ts';
import { isMarkKey } from './withhold/withhold.ts';

/** What a file says by itself, without the project's other files and without git. */
export function parseDocument(text: string, path: string, file: string, settings: Settings): Document | BrokenFile {
  // An editor that has just created or truncated the file must not blank a live post.
  if (!/\S/.test(text)) throw new BlogError('empty-file', 'the file is empty. Write the post, or remove the file.');
  refuseConflictMarkers(text);
  const syntax = /\.html?$/i.test(path) ? 'html' : 'markdown';
  const folder = describeFolder(dirname(path), settings);
  const origin = originOf(dirname(path), settings);
  const name = readFileName(path, settings);
  const block = findFrontMatter(text, origin?.generator);
  let start = block?.end ?? 0;
  const heading = leadingHeading(text.slice(start), syntax);
  const afterHeading = start + (heading?.end ?? 0);
  const properties =
    name.isNotionPage && heading ? notionProperties(text.slice(afterHeading), lineAt(text, afterHeading)) : undefined;
  // Releases have published the files with fences, by their own keys alone.
  const implied = block?.language === 'header' && !/^\s*---/.test(text) ? impliedEntries(path, origin) : [];
  const entries = withEntries(
    properties?.entries ?? implied,
    block ? parseFrontMatter(block, origin?.generator.frontMatter === 'tabs') : [],
  );
  // Copied out of its site, a Jekyll post still has a date in its name and a layout.
  const jekyll = folder.jekyll ?? (name.date !== undefined && entries.some(({ key }) => key === 'layout'));
  const own = understandWith(origin?.generator, entries, jekyll);
  const messages = [
    ...folder.messages,
    ...own.messages,
    ...(properties?.messages ?? []),
    ...cutValues(entries, (key) => isMarkKey(key, path, settings)),
  ];

  // WordPress allows a post without a title. Other tools leave the key empty when nobody has filled it in.
  const isUntitled = !!(own.fields.pulled || valueOfKey(entries, 'imported')) && valueOfKey(entries, 'title') === '';
  const written = own.fields.title ?? (isUntitled ? '' : undefined) ?? heading?.text;
  const title = written ?? name.title;
  const isTitle = heading && (title === heading.text || title === heading.source);
  if (isTitle && !heading.rich) start += heading.end + (properties?.end ?? 0);

  const isPiped = isStandardInput(path, settings);
  const named = isPiped ? { ...name, title, slug: slugify(written ?? '') } : name;
  const { slug, otherSlugs } = chooseSlug(path, named, own, entries, origin, settings);
  if (!slug) {
    const text = isPiped
      ? 'a post on standard input needs a title or a `slug:`.'
      : 'no slug can be made from the name of this file. Give it one with `slug:`.';
    messages.push(message('error', 'no-slug', text));
  }
  if (hasError(messages)) return { path, file, messages };

  // The config's defaults and the file's name say more than a key that only a theme reads.
  const inferred = own.inferred.filter(
    (field) => folder.defaults[field] === undefined && !(field === 'date' && name.date),
  );
  for (const field of own.inferred) if (!inferred.includes(field)) delete own.fields[field];
  const merged = mergeFields(folder.defaults, own.fields);
  const language = own.fields.language ?? name.language ?? merged.language ?? settings.defaultLanguage;
  const fields: Fields = { ...merged, title, slug, language, type: merged.type ?? 'post' };
  if (name.date && !own.fields.date) fields.date = name.date;

  const type = String(valueOfKey(entries, 'type') ?? '').toLowerCase();
  // With a config, a type that the site lacks is more likely a mistake, or a plugin that is switched off.
  const mayBeLayout = origin && !settings.project && type === fields.type && type !== 'post' && type !== 'page';
  return {
    path,
    file,
    syntax,
    generator: origin?.generator,
    origin,
    breaks: settings.breaks ?? origin?.breaks ?? false,
    fields,
    alone: { slug, type: fields.type, date: fields.date, title, parent: fields.parent, order: fields.order },
    entries,
    variable: (scope, keys) => (scope === 'page' ? valueOfKey(entries, keys.join('.')) : origin?.config.get(...keys)),
    isTitledByName: written === undefined,
    titleCode: isTitle ? heading.code : undefined,
    inferred,
    otherSlugs,
    optionalType: mayBeLayout || origin?.generator.ownValues?.type?.test(type) ? type : undefined,
    lines: own.lines,
    body: text.slice(start),
    bodyLine: lineAt(text, start),
    messages,
  };
}

/** An edited file's document, with what `earlier` got from outside the file, wherever the edit left that field alone. */
export function withContextOf(earlier: Partial<Document>, edited: Document): Document {
  const kept = (['slug', 'type', 'date', 'title', 'parent', 'order'] as const).filter(
    (key) => earlier.fields?.[key] !== undefined && earlier.alone?.[key] === edited.alone?.[key],
  );
  const values = Object.fromEntries(kept.map((key) => [key, earlier.fields?.[key]]));
  return { ...edited, includes: earlier.includes, fields: { ...edited.fields, ...values } };
}
