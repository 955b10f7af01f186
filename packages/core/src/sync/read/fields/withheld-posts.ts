// A withheld file may have a post from earlier. It is looked for by hashes alone, since even a slug tells something.

import { message } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { formerIdentities, type Identity } from '../../../project/identity.ts';
import type { Document } from '../../../source/document.ts';
import type { Client } from '../../../wordpress/client.ts';
import { findCopies } from '../match/admin-copies.ts';
import { isOurs, type SiteLanguages } from '../match/candidate.ts';
import { languageKeys, siteKey } from '../match/language-match.ts';
import { evidenceFor, tellingBodyHash } from '../match/likeness.ts';
import { pulledKeyFor } from '../match/pulled-from.ts';
import { type Field, plainField } from '../plan/field.ts';
import { type CachedPost, hasText } from '../site/post-cache.ts';
import { decodePulled } from '../stamp/pulled-key.ts';
import type { Context, PostFile } from './context.ts';

/** All that a withheld file says of its post. */
export const TAKEN_DOWN: Field = { ...plainField('status', ['status'], 'draft'), initial: 'any' };

/** A withheld file's identity, and the keys that its post may be stamped with. */
interface Sought {
  identity: Identity;
  keys: string[];
}

export interface WithheldPost {
  identity: Identity;
  outline: Document;
  found: CachedPost;
  /** More than their names says that the post is this file's. */
  isSure: boolean;
}

export function keysOf(identity: Identity, site: SiteLanguages): string[] {
  const { key, plainKey } = languageKeys(identity, site);
  return [...new Set([key, plainKey, ...formerIdentities(identity).map((former) => siteKey(former, site))])];
}

/** A note is often renamed when it is marked. Its post is then known by its body, which a stamp has beside the key. */
function markedBody(identity: Identity): string | undefined {
  return identity.document?.withheld?.isMark ? tellingBodyHash(identity) : undefined;
}

export async function readWithheldPosts(client: Client, context: Context, sought: Sought[]): Promise<void> {
  const byCache = groupBy(sought, ({ identity }) => context.postCaches.get(identity.type));
  const reads = [...byCache].flatMap(([cache, group]) => {
    if (!cache || cache.forbidden) return [];
    const ids = group.flatMap(({ identity }) => decodePulled(identity.document?.fields.pulled)?.id ?? []);
    return [
      cache.readKeys(
        client,
        group.flatMap(({ keys, identity }) => [...keys, ...[markedBody(identity) ?? []].flat()]),
      ),
      cache.readLikelyIds(client, ids, false),
    ];
  });
  await Promise.all(reads);
}

/** The posts of withheld files, among those that no other file of the run has. */
export function matchWithheldPosts({ index, postCaches, project }: Context, sought: Sought[]): WithheldPost[] {
  if (sought.length === 0) return [];
  // A withheld index.md still owns its page, although a generated page then stands for the folder.
  const owners = index.entries.filter(({ found, identity }) => !isGenerated(identity) || !found?.stamp?.body);
  const claimed = new Set(owners.map(({ found, identity }) => identity.document && found?.post.id));
  const all = [...postCaches.values()].flatMap((cache) => [...cache.posts.values()]);
  const copies = findCopies(all);
  const stamped = all.filter(
    (found) => found.post.status !== 'trash' && isOurs(found.stamp, project) && !copies.has(found),
  );
  const byKey = groupBy(stamped, ({ stamp }) => stamp?.key);
  const byBody = groupBy(stamped, ({ stamp }) => stamp?.body || '-');
  return sought.flatMap(({ identity, keys }): WithheldPost[] => {
    const outline = identity.document as Document;
    const pulled = decodePulled(outline.fields.pulled);
    const origin = postCaches.get(identity.type)?.posts.get(pulled?.id ?? 0);
    const isOrigin = !!pulledKeyFor(pulled, origin) && keys.includes(pulled?.stamp.key ?? '');
    const renamed = (): CachedPost | undefined =>
      byBody
        .get(markedBody(identity) ?? '')
        ?.find(({ post, stamp }) => post.type === identity.type && index.filesOf(stamp?.key ?? '').length === 0);
    const found = isOrigin ? origin : (keys.flatMap((key) => byKey.get(key) ?? [])[0] ?? renamed());
    if (!found || claimed.has(found.post.id)) return [];
    const evidence = evidenceFor(identity, found);
    const rivals = index
      .filesOf(found.stamp?.key ?? '')
      .filter((rival) => rival.document?.path !== outline.path && !isGenerated(rival));
    if (!isOrigin && rivals.some((rival) => evidenceFor(rival, found) > evidence)) return [];
    const isOnlyFile = !!project && found.stamp?.project === project && rivals.length === 0;
    const isSure = isOrigin || isOnlyFile || evidence > 0;
    if (isSure) claimed.add(found.post.id);
    return [{ identity, outline, found, isSure }];
  });
}

function isGenerated({ document }: Identity): boolean {
  return !!document?.tree?.generated;
}

/** What makes the post a draft, if the file has a mark. It has none of the file's text. */
export function takeDown(
  { index, postCaches }: Context,
  { identity, outline, found, isSure }: WithheldPost,
): PostFile | undefined {
  const postCache = postCaches.get(identity.type);
  const isDown = found.post.status === 'draft' || found.post.status === 'trash';
  if (!outline.withheld?.isMark || !isSure || isDown || !postCache || !hasText(found)) return undefined;
  const entry = index.entryOf(identity);
  // Another file of the run has the same slug.
  if (entry.identity.document?.path !== outline.path && !isGenerated(entry.identity)) return undefined;
  index.setKnownPost(entry, found.post);
  const { path, file, syntax, withheld, fields } = outline;
  const text = `the file is withheld by ${withheld.by}, so its post is to be a draft. Its text and uploads stay on the site.`;
  const document: Document = {
    path,
    file,
    syntax,
    withheld,
    fields: { title: '', slug: identity.slug, type: identity.type, language: fields.language, status: 'draft' },
    lines: {},
    body: '',
    bodyLine: 1,
    messages: [message('info', 'withheld', text, withheld.line)],
  };
  return { document, entry, postCache, overwrite: false, references: new Map() };
}
