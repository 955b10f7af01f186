import { pairUp } from '../../../merge/align.ts';
import { isUnchanged, sameHashes } from '../../../merge/merge-lists.ts';
import type { Post } from '../../../wordpress/resources.ts';
import type { SiteTraits } from '../stamp/block-hash.ts';
import { type PostText, readPostText, recordOf, sameText, type TextPart, withoutHooked } from '../stamp/post-text.ts';
import { BLANK, postValueHash } from '../stamp/post-values.ts';
import { AD_SOURCE, fieldCode, type PartRecord, type Stamp, type TextRecord } from '../stamp/stamp.ts';
import type { Field, Verdict } from './field.ts';
import { joinText, prefer } from './join-text.ts';
import { compareText, hasConflict, mergeText, type TextMerge } from './merge-text.ts';

export interface TextVerdict {
  readonly verdict: Verdict;
  /** Set when the file's content cannot be sent as it is, because the site has something that must stay. */
  readonly merge?: TextMerge;
}

/** The field `content`, which has its text split into blocks once it is rendered. */
export type TextField = Field & { readonly traits: SiteTraits };

export function isTextField(field: Field): field is TextField {
  return !!field.traits;
}

/** The three-way rule for the content. Where both sides changed, it goes block by block. */
export function compareContent(field: TextField, post: Post, base: Stamp | undefined): TextVerdict {
  const { text: file, traits } = field;
  const last = base?.fields[fieldCode('content')];
  const siteSame = !!base && isSiteTextUnchanged(post, base, traits);
  if (!file) return { verdict: siteSame ? 'same' : 'kept' };

  const site = readPostText(post, traits);
  const siteHash = postValueHash(post, field.path);
  const equal = siteHash === field.expectedSiteHash;
  if (!base || !last) {
    if (equal || sameText(file, site)) return { verdict: 'agreed' };
    return { verdict: base && siteHash === BLANK ? 'write' : 'conflict' };
  }

  const fileSame = field.fileHash === last.file;
  // The text of a pulled post did not come from our renderer, so there is no rendering to renew.
  const sendsSame = (fileSame && !base.rendered) || rendersAsBefore(field, base, fileSame, siteSame ? site : undefined);
  if (sendsSame) return { verdict: siteSame ? 'same' : 'kept' };
  if (sameText(file, site) && (equal || !siteSame)) return { verdict: 'agreed' };
  if (siteSame) return { verdict: 'write', merge: keepHookedBlocks(file, site, base.text) };
  if (!base.text) return { verdict: fileSame ? 'kept' : 'conflict' };

  const merge = mergeText(base.text, file, site);
  if (!fileSame) return { verdict: hasConflict(merge) ? 'conflict' : 'write', merge };
  // The file only renders anew (other ads, a link's new address). That reaches the blocks that nobody edited.
  const changesFormat = !merge.blocks.some(({ changedBy, base: items }) => changedBy === 'nobody' && items.length > 0);
  const { content, footnotes } = joinText(merge, prefer('site'));
  const hasNews = !changesFormat && !sameText(readPostText({ content, meta: { footnotes } }, traits), site);
  return hasNews ? { verdict: 'write', merge: resolvedForSite(merge) } : { verdict: 'kept' };
}

/** Whether the site's content is that of the base, apart from its spelling and from hooked blocks. */
export function isSiteTextUnchanged(post: Post, base: Stamp, traits: SiteTraits): boolean {
  if (postValueHash(post, ['content']) === base.fields[fieldCode('content')]?.site) return true;
  if (!base.text) return false;
  const site = withoutHooked(readPostText(post, traits));
  return isUnchanged('site', base.text.blocks, site.blocks) && isUnchanged('site', base.text.notes, site.notes);
}

/** A merge that takes all of the file's text, and keeps the blocks that WordPress hooked in. Undefined if there are none. */
export function keepHookedBlocks(file: PostText, site: PostText, unedited?: TextRecord): TextMerge | undefined {
  // A plugin may also hook a block in by a filter, which the site's list of blocks does not show.
  const sent = unedited && new Set(unedited.blocks.map((item) => item.site ?? item.hash));
  const isAdded = ({ markup, hash }: TextPart): boolean =>
    !!sent && !sent.has(hash) && /^<!-- wp:[^<>]*\/-->$/.test(markup);
  const blocks = site.blocks.map(
    (part): TextPart => (!part.kind && isAdded(part) ? { ...part, kind: 'hooked' } : part),
  );
  if (!blocks.some(({ kind }) => kind === 'hooked')) return undefined;
  // Without a base, no block counts as unchanged, so every block is the file's.
  const merge = compareText(file, { ...site, blocks }, 'file');
  const own = (regions: TextMerge['blocks']): TextMerge['blocks'] =>
    regions.map((region) => (region.file.length > 0 ? { ...region, changedBy: 'file' } : region));
  return { ...merge, blocks: own(merge.blocks), notes: own(merge.notes) };
}

/** The record with the hash on the site for each part that WordPress stored differently from how it was sent. */
export function withStoredHashes(record: TextRecord, sent: PostText, stored: PostText): TextRecord {
  const update = (items: readonly PartRecord[], from: readonly TextPart[], to: readonly TextPart[]): PartRecord[] => {
    const storedAs = new Map(pairUp(from, to).map(([before, after]) => [before.hash, after.hash]));
    return items.map(({ site: before, ...item }) => {
      const site = storedAs.get(before ?? item.hash) ?? storedAs.get(item.hash) ?? before ?? item.hash;
      return site === item.hash ? item : { ...item, site };
    });
  };
  return {
    blocks: update(record.blocks, withoutHooked(sent).blocks, withoutHooked(stored).blocks),
    notes: update(record.notes, sent.notes, stored.notes),
  };
}

/**
 * The record for a pulled file: the site's text, with the hash that each part has when the file renders it. `pulled`
 * is the text that the file was made to show. It differs from `site` if the file has changes of its own.
 */
export function recordOfPull(file: PostText, pulled: PostText, site: PostText): TextRecord {
  const record = (kind: 'blocks' | 'notes'): PartRecord[] => {
    // A file may get ads that the site does not have, and they would hide which block is which.
    const [from, to] = [pulled, file].map((text) => recordOf(text)[kind].filter(({ source }) => source !== AD_SOURCE));
    const inFile = new Map(pairUp(from ?? [], to ?? []).map(([before, after]) => [before.hash, after]));
    return recordOf(site)[kind].map((item) => {
      const { hash, source } = inFile.get(item.hash) ?? item;
      return { ...item, hash, ...(source && { source }), ...(hash !== item.hash && { site: item.hash }) };
    });
  };
  return { blocks: record('blocks'), notes: record('notes') };
}

/**
 * Whether the content to send is what was sent last time: the Markdown was only re-wrapped, for example. The hash of
 * the whole content does not tell `[gallery]` from `\[gallery]`, so for a changed file the blocks are compared too.
 */
function rendersAsBefore(
  field: TextField,
  base: Stamp,
  fileSame: boolean,
  uneditedSite: PostText | undefined,
): boolean {
  const { text: file, expectedSiteHash } = field;
  const storedAsSent = expectedSiteHash === base.fields[fieldCode('content')]?.site;
  if (!file || (!storedAsSent && expectedSiteHash !== base.rendered)) return false;
  if (fileSame) return true;
  const { blocks, notes } = recordOf(file);
  if (base.text) return sameHashes(base.text.blocks, blocks) && sameHashes(base.text.notes, notes);
  return !storedAsSent || !uneditedSite || sameText(file, uneditedSite);
}

function resolvedForSite(merge: TextMerge): TextMerge {
  const resolve = (regions: TextMerge['blocks']): TextMerge['blocks'] =>
    regions.map((region) => (region.changedBy === 'conflict' ? { ...region, changedBy: 'site' } : region));
  return { ...merge, blocks: resolve(merge.blocks), notes: resolve(merge.notes) };
}
