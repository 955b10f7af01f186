import { message } from '@blog/shared';
import type { Reference } from '../../../render/options.ts';
import { findLanguage } from '../../../wordpress/languages.ts';
import type { PostBody } from '../../../wordpress/resources.ts';
import { valueAt } from '../../../wordpress/value-paths.ts';
import { pulledKeyOf } from '../match/candidate.ts';
import type { Entry } from '../match/post-index.ts';
import { PLACEHOLDER_ID, plainField } from '../plan/field.ts';
import { referenceKey, targetOfReference } from './body/references.ts';
import { type Context, type PostFile, typeOf } from './context.ts';
import type { DescribedPost, FieldHandler } from './handler.ts';
import { stores } from './schemas.ts';

const KEY = 'translations';

export const translations: FieldHandler = { describe };

/**
 * Adds each file's translations to its references, as if they were links. Their posts are then looked up, are
 * written first where that is possible, and are linked in a second write where it is not.
 */
export function addTranslations(context: Context, postFiles: PostFile[]): void {
  for (const postFile of context.languages ? postFiles : []) {
    for (const [code, file] of Object.entries(postFile.document.fields.translations ?? {})) {
      const target = targetOfReference(context, context.target, postFile.document, referenceTo(file));
      postFile.references.set(referenceKey(referenceTo(file)), target);
      const other = targetOf(context, postFile, code, file);
      if (typeof other === 'string') continue;
      const group = new Set(
        [postFile.entry, other].flatMap((entry) => [...(context.translations.get(entry) ?? [entry])]),
      );
      for (const entry of group) context.translations.set(entry, group);
    }
  }
}

function describe({ fields, messages }: DescribedPost, context: Context, postFile: PostFile): void {
  const { document, entry } = postFile;
  const written = Object.entries(document.fields.translations ?? {});
  if (written.length === 0 || !context.site) return;
  const warn = (names: string, cause: string): number =>
    messages.push(message('warning', 'translation-not-linked', `${names} left out: ${cause}`, document.lines[KEY]));
  if (!context.languages || !stores(context, postFile, KEY)) {
    const names = written.map(([code]) => `${KEY}.${code}`).join(', ');
    warn(`${names} ${written.length > 1 ? 'were' : 'was'}`, whyUnsupported(context, postFile));
    return;
  }
  for (const [code, file] of written) {
    const other = targetOf(context, postFile, code, file);
    if (other === entry) continue;
    const id = typeof other === 'string' ? undefined : idOf(other);
    if (typeof other === 'string') warn(`${KEY}.${code} was`, other);
    else if (id || (other.pending && context.options.placeholders)) {
      const slug = other.language as string;
      const field = plainField(`${KEY}.${slug}`, [KEY, slug], id ?? PLACEHOLDER_ID, file);
      // When a translation's post is erased, its link goes too. Setting the link again is no conflict.
      const additive = !entry.matchedBySlugOnly && !valueAt(entry.found?.post ?? {}, field.path);
      fields.push({ ...field, additive, alongside: { [KEY]: groupOf(context, entry) } });
    } else if (!other.pending) {
      warn(`${KEY}.${code} was`, `${file} is not on the site. Publish it, then this file again.`);
    }
  }
}

/** Polylang unlinks every translation that a write leaves out, so each write names the whole group. */
function groupOf(context: Context, entry: Entry): PostBody {
  const members = [...(context.translations.get(entry) ?? [])];
  const linksOnSite = ({ found }: Entry): PostBody => ({ ...(found?.post[KEY] as PostBody) });
  const files = members.filter((member) => idOf(member) && isInOwnLanguage(member));
  const linked = Object.fromEntries(files.map((member) => [member.language, idOf(member)]));
  return Object.assign({}, ...members.map(linksOnSite), linked, linksOnSite(entry));
}

/** The entry of a translation, or why it cannot be one. */
function targetOf(context: Context, postFile: PostFile, code: string, file: string): Entry | string {
  const { located, identity } = postFile.references.get(referenceKey(referenceTo(file))) ?? {};
  if (located?.kind === 'missing') return located.text;
  if (located?.kind !== 'post') return `${file} is not a post's file. Give its path from this file.`;
  if (!identity) return `${file} cannot be read, or goes to another site. Run \`blog check\`.`;
  const other = context.index.entryOf(identity);
  const slug = findLanguage(context.languages ?? [], code)?.slug;
  const lacking = slug ? postFile.document.fields.language : code;
  if (!slug || !postFile.entry.language)
    return `the site has no language ${lacking}. Add it under Languages in wp-admin.`;
  if (other.language !== slug) return `${file} is in ${identity.language}. Correct the code, or that file's language.`;
  if (identity.type !== typeOf(postFile).name) return `${file} is a ${identity.type}. Give both files the same type.`;
  if (other !== postFile.entry && slug === postFile.entry.language)
    return `this file is in ${code} too. Correct its language.`;
  return other;
}

function idOf(entry: Entry): number | undefined {
  const { found, matchedBySlugOnly } = entry;
  const isOthers = matchedBySlugOnly && !pulledKeyOf(entry);
  return found && !isOthers && found.post.status !== 'trash' ? found.post.id : undefined;
}

function isInOwnLanguage({ found, language }: Entry): boolean {
  return found?.post.lang === language;
}

function referenceTo(target: string): Reference {
  return { use: 'link', style: 'url', target };
}

function whyUnsupported({ languages }: Context, postFile: PostFile): string {
  if (!languages) return 'the site does not have Polylang. Activate Polylang Pro; a later run then links the posts.';
  const type = typeOf(postFile).name;
  const custom = type === 'post' || type === 'page' ? '' : `, with ${type} among its translated types`;
  return `Polylang's free edition links no translations over REST. Link them in wp-admin, or use Polylang Pro${custom}.`;
}
