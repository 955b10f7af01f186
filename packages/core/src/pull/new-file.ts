import { dirname } from 'node:path';
import { BlogError, coversLanguage, type Fields, message, type PostReport } from '@blog/shared';
import { fieldValue, keyPath, parseFile } from '../edit/set-field.ts';
import { fileText } from '../edit/set-key.ts';
import { describeFolder } from '../source/files/folder.ts';
import { matchesGlobs } from '../source/files/globs.ts';
import { sitesFor } from '../source/sites.ts';
import { treeOf } from '../source/trees/folders.ts';
import { firstKey } from '../sync/read-only.ts';
import { acfAttachments, customValues, schemaFor } from './custom-values.ts';
import { languageOf } from './files/places.ts';
import { noteInBody, noteInValues, noteLeftBehind } from './left-behind.ts';
import { newBody } from './new-body.ts';
import type { Pull, PulledPost } from './pull-run.ts';
import type { Written } from './pulled-key.ts';
import { type SiteValue, siteValues } from './site-values.ts';
import { type Downloads, downloadFiles, siteContent } from './site-version.ts';

/** Writes a post that no file has yet. */
export async function createFile(pull: Pull, place: PulledPost, report: PostReport): Promise<Written> {
  const { settings } = pull;
  const { post, type, path, slug } = place;
  const { include, languages: taken, name: siteName } = pull.target;
  const postLanguage = languageOf(pull, post);
  if (
    (include && !matchesGlobs(include, settings.root, path)) ||
    taken?.every((code) => !coversLanguage(code, postLanguage))
  ) {
    const text = `site ${siteName} would not take this file back. Pull into a folder that its \`include\` covers, or add ${postLanguage} to its \`languages\`.`;
    throw new BlogError('no-site', text);
  }
  const { defaults } = describeFolder(dirname(path), settings);
  const schema = await schemaFor(pull.client, type, post);
  const [{ files, media, paths }, values] = await Promise.all([
    downloadFiles(pull, place, () => true, report.messages, acfAttachments(post, schema)),
    siteValues(pull, place),
  ]);
  const format = defaults.format ?? settings.format;
  const { content, target } = siteContent(pull, place, files, format);
  const title = String(values.get('title')?.value ?? '');
  const { body, autolink, blocks } = await newBody(
    pull,
    content,
    target,
    { title, stored: post.content },
    report.messages,
  );

  const keys = frontMatter(values, defaults, { slug, featuredImage: featuredImage(pull, place, title, paths) });
  const custom = customValues(post, schema, (name) => paths?.get(name));
  Object.assign(keys, custom.keys);
  const { source, languages = [] } = content.attribution ?? {};
  const language =
    source && !pull.context.languages && !languages.includes(postLanguage.slice(0, 2)) ? languages[0] : postLanguage;
  const inTree = !!treeOf(path, settings);
  // A page says so even under a default, since its folder may be copied without the config.
  if (type.name !== 'post' || inTree || (defaults.type ?? 'post') !== 'post') keys.type = type.name;
  if (place.isPlacedByTree) delete keys.parent;
  else if (inTree && type.hierarchical) keys.parent ??= '';
  if (language !== (defaults.language ?? settings.defaultLanguage)) keys.language = language;
  if (target.format !== format) keys.format = target.format;
  if (!autolink) keys.autolink = false;
  if (source) keys.source = source;
  if (settings.optIn) keys[settings.optIn] = true;
  keys.pulled = firstKey(place, media);

  const text = fileText(keys, body);
  const read = parseFile(text, { path, file: report.file ?? path }, settings);
  if (!read)
    throw new BlogError(
      'unreadable-post',
      `post ${post.id} would make a file that cannot be read. Check its slug, title and excerpt in wp-admin.`,
    );
  pull.folder.create(path, text);

  const file = report.file ?? path;
  pull.leftBehind.postIds.push(post.id);
  noteInBody(pull, body, file);
  noteInValues(pull, keys);
  if (keys.author) noteLeftBehind(pull, 'authors', String(keys.author));
  for (const name of custom.relations) noteLeftBehind(pull, 'relations', name);
  if (post.password) {
    noteLeftBehind(pull, 'passwords', file);
    const note = 'the post has a password, which is not in the file. It stays as it is on this site.';
    report.messages.push(message('info', 'password-left-out', note));
  }
  const others = sitesFor(read.document, settings).flatMap((site) => (site === pull.target ? [] : (site.name ?? '')));
  if (others.length > 0) {
    const note = `publishing also sends this file to ${others.join(', ')}. Narrow that with \`languages\` or \`include\` in the config.`;
    report.messages.push(message('info', 'other-sites', note));
  }
  report.action = 'created';
  const finalText = (pulled: string): string => fileText({ ...keys, pulled }, body);
  return { place, report, text, media, blocks, isPulled: () => true, finalText };
}

/** The keys for the site's values. `written` has those that the file spells in its own way. */
function frontMatter(
  values: Map<string, SiteValue>,
  defaults: Partial<Fields>,
  written: Record<string, unknown>,
): Record<string, unknown> {
  const keys: Record<string, unknown> = {};
  for (const [name, { value: onSite, optional, unusual }] of values) {
    const value = name in written ? written[name] : onSite;
    // An optional key is still written if the config's default for it differs from the post's value.
    const isOverridden = name !== 'password' && (fieldValue(defaults, name) ?? value) !== value;
    if (value === undefined || (optional && !unusual && !isOverridden && name !== 'slug')) continue;
    const [key, inner] = keyPath(name);
    keys[key] = inner ? { ...(keys[key] as object), [inner]: value } : value;
  }
  const htmlFields = [...values].flatMap(([name, { isHtml }]) => (isHtml ? name : []));
  return htmlFields.length > 0 ? { ...keys, htmlFields } : keys;
}

/** An upload gets the post's title as its alt text, unless the file gives another. */
function featuredImage({ library }: Pull, { post }: PulledPost, title: string, paths: Downloads['paths']): unknown {
  if (!post.featured_media) return '';
  const src = paths?.get(Number(post.featured_media));
  const alt = library.withId(post.featured_media)?.alt;
  return src && alt && alt !== title ? { src, alt } : src;
}
