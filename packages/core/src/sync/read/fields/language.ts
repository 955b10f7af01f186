import { type Message, message } from '@blog/shared';
import { valueHash } from '@blog/shared/hash';
import type { Client } from '../../../wordpress/client.ts';
import { defaultLanguage, shownLanguage } from '../../../wordpress/languages.ts';
import { isKeyOfSamePlace } from '../match/language-match.ts';
import { type Field, plainField, UNSET } from '../plan/field.ts';
import { BLANK } from '../stamp/post-values.ts';
import { fieldCode } from '../stamp/stamp.ts';
import { baseOf, type Context, type PostFile, unchangedInFile } from './context.ts';
import type { DescribedPost, FieldHandler } from './handler.ts';
import { readSchemas, stores } from './schemas.ts';

const NAME = 'language';

export const language: FieldHandler = { prefetch, describe };

/** The language that the post has at the end of the run, on a site that has languages. */
export function postLanguage(context: Context, postFile: PostFile): string | undefined {
  const { languages, site } = context;
  const { found, language: slug } = postFile.entry;
  if (!languages || !site) return undefined;
  if (!found) return slug ?? defaultLanguage(languages);
  const shown = shownLanguage(languages, found.post, site.url);
  if (!slug) return shown ?? defaultLanguage(languages);
  if ('lang' in found.post)
    return isStated(context, postFile) && !unchangedInFile(postFile, NAME, fieldOf(slug).fileHash)
      ? slug
      : (shown ?? slug);
  const createdInIt = !changesKey(postFile) && recordOf(postFile) !== offerOf(slug);
  return shown ?? (createdInIt ? slug : defaultLanguage(languages));
}

function prefetch(client: Client, context: Context, postFiles: PostFile[]): Promise<void> {
  const fresh = postFiles.filter(({ entry }) => context.languages && !entry.found);
  return readSchemas(client, context, fresh);
}

function describe(described: DescribedPost, context: Context, postFile: PostFile): void {
  if (!context.languages) return;
  const { found, language: slug } = postFile.entry;
  const stated = isStated(context, postFile);
  if (!slug) {
    if (stated || !found) described.messages.push(unknownLanguage(context, postFile, stated));
    return;
  }
  const field = fieldOf(slug);
  const readable = stores(context, postFile, 'lang');
  if (!found) {
    const first = readable ? field : { ...field, expectedSiteHash: BLANK };
    if (stated) described.fields.push(first);
    else described.defaults.push({ ...first, fileHash: UNSET });
  } else if (!readable) describeUnreadable(described, context, postFile, field);
  else if (stated) described.fields.push(asReplacement(field, postFile));
  else if (!found.post.lang && changesKey(postFile)) described.fields.push({ ...field, fileHash: UNSET });
}

/** When Polylang is installed it gives existing posts a language. That is nobody's edit, so the file may replace it. */
function asReplacement(field: Field, postFile: PostFile): Field {
  return { ...field, initial: 'any', additive: !postFile.entry.found?.post.lang && !postFile.entry.matchedBySlugOnly };
}

/** The free edition takes a language only for a post that has none, and does not say which a post has. */
function describeUnreadable(
  { fields, messages }: DescribedPost,
  context: Context,
  postFile: PostFile,
  field: Field,
): void {
  const { languages = [], site } = context;
  const { found, language: slug } = postFile.entry;
  if (!found || !site || !slug) return;
  const shown = shownLanguage(languages, found.post, site.url);
  const offered = !shown && changesKey(postFile) && slug !== defaultLanguage(languages) && isStated(context, postFile);
  if (offered) fields.push({ ...field, fileHash: offerOf(slug), expectedSiteHash: undefined, additive: true });
  const differs = shown ? shown !== slug : offered;
  if (!differs || !isStated(context, postFile)) return;
  const text = `post ${found.post.id} ${shown ? `is in ${shown}` : 'may be in another language'}, and Polylang's free edition changes no language over REST. Set it to ${slug} in wp-admin, or use Polylang Pro.`;
  messages.push(message('warning', 'language-not-set', text, postFile.document.lines.language));
}

function fieldOf(slug: string): Field {
  return plainField(NAME, ['lang'], slug);
}

/** The file hash for a language that was sent to a post which may have had one already. */
function offerOf(slug: string): string {
  return valueHash(['offered', slug]);
}

function recordOf(postFile: PostFile): string {
  return baseOf(postFile)?.fields[fieldCode(NAME)]?.file ?? UNSET;
}

/** The post was stamped before the site had languages, or in another one. */
function changesKey({ entry }: PostFile): boolean {
  return !!entry.found?.stamp && isKeyOfSamePlace(entry, entry.found.stamp.key);
}

/** Whether the file sets its language, or did at an earlier publish. DEFAULT_LANGUAGE applies to new posts only. */
function isStated({ settings }: Context, postFile: PostFile): boolean {
  const { fields, lines, path } = postFile.document;
  if (fields.language !== settings.defaultLanguage || lines.language !== undefined || recordOf(postFile) !== UNSET)
    return true;
  return path
    .slice(settings.root.length)
    .split(/[\\/.]/)
    .includes(fields.language);
}

function unknownLanguage({ languages = [] }: Context, { document }: PostFile, stated: boolean): Message {
  const known = languages.map(({ slug }) => slug).join(', ') || 'none';
  const fix = stated ? 'correct `language`' : 'set DEFAULT_LANGUAGE';
  const text = `language ${document.fields.language} was left out: it is not one of the site's (${known}), and a new post gets the site's default. Add it under Languages in wp-admin, or ${fix}.`;
  return message('warning', 'unknown-language', text, document.lines.language);
}
