import { BlogError, message, type PostReport } from '@blog/shared';
import { bodyHash, shortHash } from '@blog/shared/hash';
import { setKey } from '../edit/set-key.ts';
import { createCatalog } from '../source/catalog.ts';
import { isDocument } from '../source/document.ts';
import type { DescribedPost } from '../sync/read-only.ts';
import {
  baseOf,
  describePost,
  encodePulled,
  encodeStamp,
  fieldCode,
  findStamp,
  guidHash,
  isTextField,
  type JoinedText,
  loadContext,
  type PostFile,
  type PulledMedia,
  postValueHash,
  prefetch,
  pulledKeyOf,
  readPostText,
  recordOfPull,
  type Stamp,
  UNSET,
  withPulledKey,
} from '../sync/read-only.ts';
import type { NewBody } from './new-body.ts';
import type { Pull, PulledPost } from './pull-run.ts';

/** A file that has its text, but not yet its final `pulled` key. */
export interface Written {
  place: PulledPost;
  report: PostReport;
  text: string;
  media: PulledMedia[];
  /** The hashes of the body's blocks, if they are known. */
  blocks?: NewBody['blocks'];
  /** Whether the file has taken in the site's value for a field. The other fields keep their last record. */
  isPulled(name: string): boolean;
  /** Whether such a field also has a change of the file's own, which the next publish must send. */
  isAhead?(name: string): boolean;
  /** The text that the body was made to show, if that is not simply the site's. */
  merged?: JoinedText;
  /** The finished file, if it needs more than its key. */
  finalText?(key: string): string | Promise<string>;
}

/** A temporary `pulled` key that records nothing new. It lets the next pull finish the file if this one is cut off. */
export function firstKey(place: PulledPost, media: PulledMedia[]): string {
  return keyText(place, startingStamp(place), media);
}

/** The front matter value: this site's key, beside any that the file has from other sites. */
function keyText({ post, postFile }: PulledPost, stamp: Stamp, media: PulledMedia[]): string {
  const text = encodePulled({ stamp, id: post.id, guid: guidHash(post), media });
  return postFile ? withPulledKey(postFile.entry.pulled, pulledKeyOf(postFile.entry), text) : text;
}

/**
 * Writes each file's final `pulled` key. All files must be on the disk first, because the hashes of a file
 * depend on its images and its parents.
 */
export async function writeKeys(pull: Pull, files: Written[]): Promise<void> {
  if (files.length === 0) return;
  const byPath = new Map(files.map((file) => [file.place.path, file]));
  const catalog = createCatalog(pull.settings, [...pull.context.catalog.posts(), ...byPath.keys()]);
  const documents = [...byPath.keys()].map((path) => catalog.read(path)).filter(isDocument);
  const project = { settings: pull.settings, catalog, coversProject: false };
  const { context, postFiles, refused } = await loadContext(project, pull.target, pull.client, documents, {
    renderEdited: true,
    skipRevisions: true,
    // A file that was there before may have fields, such as translations, that the pull has not read.
    knownPosts: new Map(files.flatMap(({ place }) => (place.postFile ? [] : [[place.path, place.post] as const]))),
    // The converter does not know how a link to a post is hashed, nor which files are missing.
    isRendered: ({ document, references }) =>
      !!byPath.get(document.path)?.blocks &&
      [...references.values()].every(({ located, remote }) => !remote && /^(?:file|keep)$/.test(located.kind)),
  });
  for (const [{ path }, problem] of refused) {
    const { report } = byPath.get(path) as Written;
    Object.assign(report, { action: 'failed', messages: [...report.messages, problem] });
  }
  const pairs = postFiles.map((postFile) => ({ postFile, file: byPath.get(postFile.document.path) as Written }));
  for (const { postFile, file } of pairs) {
    // The key records the post as it was when it was converted, even if it has been edited since.
    const later = postFile.postCache.posts.get(file.place.post.id)?.post;
    context.index.setPost(postFile.entry, { ...later, ...file.place.post });
  }
  await prefetch(pull.client, context, postFiles);
  for (const { postFile, file } of pairs) {
    const described = await describePost(context, postFile);
    context.renderings.delete(postFile);
    const problems = described.messages.filter(({ level }) => level === 'error');
    file.report.messages.push(...problems.map(({ code, text, line }) => message('warning', code, text, line)));
    const stamp = { ...finalStamp(file, postFile, described), key: postFile.entry.key };
    const key = keyText(file.place, stamp, file.media);
    try {
      const text = (await file.finalText?.(key)) ?? setKey(file.text, ['pulled'], key);
      pull.folder.replace(file.place.path, file.text, text);
    } catch (error) {
      if (!(error instanceof BlogError)) throw error;
      Object.assign(file.report, { action: 'failed', messages: [...file.report.messages, error.toMessage()] });
    }
  }
}

function startingStamp({ postFile, post }: PulledPost): Stamp {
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
  const { key, fingerprint, body, rendered, text, ...base } = (postFile && baseOf(postFile)) ?? blank;
  // A key whose hash is in the post's stamp counts as out of date, so a new key must never equal that one.
  const latest = postFile?.entry.found?.stamp ?? findStamp(post.content);
  const pulled = latest?.pulled ? shortHash(encodeStamp(latest)) : '';
  return { project: '', key, fingerprint, body, rendered, pulled, fields: base.fields, text, terms: base.terms };
}

function finalStamp(
  { place, isPulled, isAhead, merged, blocks }: Written,
  postFile: PostFile,
  { fields }: DescribedPost,
): Stamp {
  const post = postFile.entry.found?.post ?? place.post;
  const start = startingStamp(place);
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
    const onSite = readPostText(post, field.traits);
    const shown = merged
      ? readPostText({ content: merged.content, meta: { footnotes: merged.footnotes } }, field.traits)
      : onSite;
    const text = recordOfPull(field.text ?? (typeof blocks === 'object' ? blocks : shown), shown, onSite);
    Object.assign(stamp, { fingerprint: '', body: bodyHash(postFile.document.body), rendered: '', text });
  }
  return stamp;
}
