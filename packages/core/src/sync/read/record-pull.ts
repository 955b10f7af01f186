import type { Message } from '@blog/shared';
import { bodyHash, shortHash } from '@blog/shared/hash';
import { isUnchanged } from '../../merge/merge-lists.ts';
import { identifyAsset } from '../../source/images/asset.ts';
import type { Post } from '../../wordpress/resources.ts';
import { type Context, type PostFile, traitsOf } from './fields/context.ts';
import { describePost } from './fields/describe.ts';
import { basesOf } from './match/bases.ts';
import { pulledKeyOf } from './match/candidate.ts';
import { type Field, UNSET } from './plan/field.ts';
import type { JoinedText } from './plan/join-text.ts';
import { type Generated, recordOfPull } from './plan/pulled-text.ts';
import { withFormulas } from './plan/site-text.ts';
import { isTextField } from './plan/text-rule.ts';
import { type PostText, readPostText } from './stamp/post-text.ts';
import { postValueHash } from './stamp/post-values.ts';
import {
  encodePulled,
  findPulledMedia,
  guidHash,
  hasPulledName,
  type PulledMedia,
  pulledMedia,
  twinId,
  withPulledKey,
} from './stamp/pulled-key.ts';
import { fieldCode, type Stamp, writeId } from './stamp/stamp.ts';
import { encodeStamp } from './stamp/stamp-format.ts';
import { findStamp, withoutStamp } from './stamp/stamp-markup.ts';

/** A post, and the file that it had before the pull. */
interface Before {
  post: Post;
  postFile?: PostFile;
  /** The base by which the two were compared. */
  base?: Stamp;
}

/** What a pull has brought into a file. */
export interface PullRecord {
  media: PulledMedia[];
  /** The hashes of the body's blocks, if the conversion has shown them. That saves a second rendering. */
  blocks?: PostText | 'as-on-site';
  /** Whether the file has taken in the site's value for a field. The other fields keep their last record. */
  isPulled(name: string): boolean;
  /** Whether such a field also has a change of the file's own, which the next publish must send. */
  isAhead?(name: string): boolean;
  /** The text that the body was made to show, if that is not simply the site's. */
  merged?: JoinedText;
  generated?: Generated[];
}

/** A temporary `pulled` key that records nothing new. It lets the next pull finish the file if this one is cut off. */
export function firstKey(before: Before, media: PulledMedia[]): string {
  return keyText(before, startingStamp(before), media);
}

/** The front matter value: this site's key, beside any that the file has from other sites. */
function keyText({ post, postFile }: Before, stamp: Stamp, media: PulledMedia[]): string {
  const text = encodePulled({
    stamp,
    id: post.id,
    guid: guidHash(post),
    media,
    write: writeId(findStamp(post.content)),
  });
  return postFile ? withPulledKey(postFile.entry.pulled, pulledKeyOf(postFile.entry), text) : text;
}

/** The key of a file that has its text. `postFile` is that file, read again. */
export async function finalKey(
  context: Context,
  postFile: PostFile,
  before: Before,
  record: PullRecord,
): Promise<{ key: string; messages: Message[] }> {
  const { fields, messages } = await describePost(context, postFile);
  context.renderings.delete(postFile);
  const stamp = { ...finalStamp(before, record, postFile, fields), key: postFile.entry.key };
  return { key: keyText(before, stamp, record.media), messages };
}

/** The attachments in the file's key, and the downloaded ones. */
export function withPulledMedia(
  { settings }: Context,
  postFile: PostFile | undefined,
  downloaded: Array<{ id: number; url: string; path: string }>,
): PulledMedia[] {
  const media = [...((postFile && pulledKeyOf(postFile.entry))?.media ?? [])];
  for (const { id, url, path } of downloaded) {
    const asset = identifyAsset(path, settings.images);
    const same = findPulledMedia(media, asset, path);
    if (same?.id !== id || !hasPulledName(same, url))
      media.push(pulledMedia(same ? twinId(asset, path) : asset, id, url));
  }
  return media;
}

/** The hashes of what a new file renders to. They are without the markup, since a large pull cannot hold every post's. */
export function knownBlocks(context: Context, rendered: string, stored: string): PullRecord['blocks'] {
  if (rendered === withoutStamp(stored)) return 'as-on-site';
  const { blocks } = readPostText({ content: rendered }, traitsOf(context));
  return { blocks: blocks.map(({ hash, source, kind }) => ({ hash, source, kind, markup: '' })), notes: [] };
}

function startingStamp({ postFile, post, base: shared }: Before): Stamp {
  const title = postValueHash(post, ['title']);
  const fields = postFile ? {} : { [fieldCode('title')]: { file: title, site: title } };
  const blank: Omit<Stamp, 'pulled'> = {
    project: '',
    key: postFile?.entry.key ?? 'new',
    fingerprint: '',
    body: '',
    rendered: '',
    fields,
  };
  const bases = postFile && basesOf(postFile.entry);
  const { key, fingerprint, body, rendered, text, ...base } =
    shared ?? (bases?.missed ? bases.missed.earlier : bases?.latest) ?? blank;
  // A key whose hash is in the post's stamp counts as out of date, so a new key must never equal that one.
  const latest = postFile?.entry.found?.stamp ?? findStamp(post.content);
  const pulled = latest?.pulled ? shortHash(encodeStamp(latest)) : '';
  return { project: '', key, fingerprint, body, rendered, pulled, fields: base.fields, text, terms: base.terms };
}

function finalStamp(
  before: Before,
  { isPulled, isAhead, merged, blocks, generated = [] }: PullRecord,
  postFile: PostFile,
  fields: Field[],
): Stamp {
  const post = postFile.entry.found?.post ?? before.post;
  const start = startingStamp(before);
  const stamp = { ...start, fields: { ...start.fields } };
  for (const name of ['status', 'categories']) {
    const isSet = fields.some((field) => field.name === name);
    if (!isSet && name in post) stamp.fields[fieldCode(name)] ??= { file: UNSET, site: postValueHash(post, [name]) };
  }
  // What goes through a plugin's own route cannot be read back.
  for (const field of fields.filter(({ pluginWrite }) => !pluginWrite)) {
    const { name, path, fileHash, expectedSiteHash } = field;
    const site = postValueHash(post, path);
    if (!isPulled(name) && (name === 'content' || expectedSiteHash !== site)) continue;
    // The base is now the site's state. If the file has more than that, no hash of the file may be recorded for it.
    stamp.fields[fieldCode(name)] = { file: isAhead?.(name) ? UNSET : fileHash, site };
    if (field.termIds) stamp.terms = { ...stamp.terms, ...field.termIds };
    if (!isTextField(field)) continue;
    const restored = withFormulas(post, field);
    const onSite = readPostText(restored, field.traits);
    const shown = merged
      ? readPostText({ content: merged.content, meta: { footnotes: merged.footnotes } }, field.traits)
      : onSite;
    const text = recordOfPull(field.text ?? (typeof blocks === 'object' ? blocks : shown), shown, onSite, generated);
    // Where a side still differs from the record, no hash of its whole text may say that it is unchanged.
    const isRenewed = generated.some(
      ({ base }) => !field.text?.blocks.some((part) => isUnchanged('file', [base], [part])),
    );
    stamp.fields[fieldCode(name)] = {
      file: isAhead?.(name) || (isRenewed && field.text) ? UNSET : fileHash,
      site: restored !== post || generated.some(({ isEdited }) => isEdited) ? UNSET : site,
    };
    Object.assign(stamp, { fingerprint: '', body: bodyHash(postFile.document.body), rendered: '', text });
  }
  return stamp;
}
