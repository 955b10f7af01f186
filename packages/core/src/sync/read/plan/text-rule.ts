import { pairUp } from '../../../merge/align.ts';
import { isUnchanged, sameHashes } from '../../../merge/merge-lists.ts';
import { hasBlocks } from '../../../render/block-markup.ts';
import type { Post } from '../../../wordpress/resources.ts';
import type { SiteTraits } from '../stamp/block-hash.ts';
import { type PostText, readPostText, recordOf, sameText, type TextPart, withoutHooked } from '../stamp/post-text.ts';
import { BLANK, postValueHash } from '../stamp/post-values.ts';
import { fieldCode, type PartRecord, type Stamp, type TextRecord } from '../stamp/stamp.ts';
import type { Field, Verdict } from './field.ts';
import { joinText, prefer } from './join-text.ts';
import { compareText, hasConflict, mergeText, type TextMerge } from './merge-text.ts';
import { blocksOfBase, type TextField, withFormulas } from './site-text.ts';
import { textReader } from './text-reader.ts';

export interface TextVerdict {
  readonly verdict: Verdict;
  /** Set when the file's content cannot be sent as it is, because the site has something that must stay. */
  readonly merge?: TextMerge;
}

export type { TextField };

export function isTextField(field: Field): field is TextField {
  return !!field.traits;
}

/** The three-way rule for the content. Where both sides changed, it goes block by block, and then word by word. */
export function compareContent(field: TextField, stored: Post, base: Stamp | undefined): TextVerdict {
  const { text: file, traits } = field;
  const last = base?.fields[fieldCode('content')];
  if (!file) return { verdict: base && isSiteTextUnchanged(stored, base, traits) ? 'same' : 'kept' };

  const storedHash = postValueHash(stored, field.path);
  const equal = storedHash === field.expectedSiteHash;
  if (!base || !last) {
    if (equal || sameText(file, readPostText(stored, traits))) return { verdict: 'agreed' };
    return { verdict: base && storedHash === BLANK ? 'write' : 'conflict' };
  }

  const post = storedHash === last.site ? stored : withFormulas(stored, field);
  const site = readPostText(post, traits);
  const blocks = blocksOfBase(base, field, post, site);
  const siteSame = storedHash === last.site || (!!blocks && hasBlocksOf(blocks, site));
  const fileSame = field.fileHash === last.file;
  if (post === stored) {
    // The text of a pulled post did not come from our renderer, so there is no rendering to renew.
    const sendsSame =
      (fileSame && !base.rendered) ||
      rendersAsBefore(field, { ...base, text: blocks }, fileSame, siteSame ? site : undefined);
    if (sendsSame) return { verdict: siteSame ? 'same' : 'kept' };
    if (sameText(file, site) && (equal || !siteSame)) return { verdict: 'agreed' };
  }
  if (siteSame) return { verdict: 'write', merge: keepHookedBlocks(file, site, blocks) };
  if (!blocks) return { verdict: fileSame ? 'kept' : 'conflict' };

  const merge = mergeText(blocks, file, site, textReader({ file, site }, traits));
  if (!fileSame) return { verdict: hasConflict(merge) ? 'conflict' : 'write', merge };
  // The file only renders anew (other ads, a link's new address). That reaches the blocks that nobody edited.
  const { content, footnotes } = joinText(merge, prefer('site'));
  const hasNews = !changesFormat(merge) && !sameText(readPostText({ content, meta: { footnotes } }, traits), site);
  return hasNews || post !== stored ? { verdict: 'write', merge: resolvedForSite(merge) } : { verdict: 'kept' };
}

/** Whether one side is blocks and the other is not, and no part of them is as it was. */
export function changesFormat({ file, site, blocks }: TextMerge): boolean {
  const [ours, theirs] = [file, site].map((text) => text.blocks.some(({ markup }) => hasBlocks(markup)));
  return ours !== theirs && !blocks.some(({ changedBy, base }) => changedBy === 'nobody' && base.length > 0);
}

/** Whether the site's content is that of the base, apart from its spelling and from hooked blocks. */
export function isSiteTextUnchanged(post: Post, base: Stamp, traits: SiteTraits): boolean {
  if (postValueHash(post, ['content']) === base.fields[fieldCode('content')]?.site) return true;
  return !!base.text && hasBlocksOf(base.text, readPostText(post, traits));
}

function hasBlocksOf({ blocks, notes }: TextRecord, site: PostText): boolean {
  return isUnchanged('site', blocks, withoutHooked(site).blocks) && isUnchanged('site', notes, site.notes);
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

export function resolvedForSite(merge: TextMerge): TextMerge {
  const resolve = (regions: TextMerge['blocks']): TextMerge['blocks'] =>
    regions.map((region) => (region.changedBy === 'conflict' ? { ...region, changedBy: 'site' } : region));
  return { ...merge, blocks: resolve(merge.blocks), notes: resolve(merge.notes) };
}
