import { readAttribution } from '../../../convert/content/additions.ts';
import { pairUp } from '../../../merge/align.ts';
import { KEY_IN_BASE } from '../../../merge/items.ts';
import { isUnchanged } from '../../../merge/merge-lists.ts';
import { isContentsList } from '../../../render/dialects/tree/contents.ts';
import { type PostText, recordOf, type TextPart } from '../stamp/post-text.ts';
import { AD_SOURCE, type PartRecord, type TextRecord } from '../stamp/stamp.ts';
import type { TextMerge, TextRegion } from './merge-text.ts';
import type { TextReader } from './text-reader.ts';

/** A block that publishing makes by itself, so that no edit of it has a place in the file. */
export interface Generated {
  readonly name: string;
  readonly base: PartRecord;
  /** Its hash on the site, unless it was removed there. */
  readonly site?: string;
  readonly isEdited: boolean;
}

/** The contents list, and the ads whose blocks an editor has changed. */
export function generatedIn({ blocks, file }: TextMerge, base: TextRecord): Map<TextRegion, Generated> {
  const ads = base.blocks.filter(({ source }) => source === AD_SOURCE);
  const placed = new Set([...ads.map(KEY_IN_BASE.site), ...file.blocks.map(({ hash }) => hash)]);
  const found = new Map<TextRegion, Generated>();
  for (const region of blocks.filter(({ base: items, site }) => items.length < 2 && site.length < 2)) {
    const [[item], [ours], [theirs]] = [region.base, region.file, region.site];
    const isList = ours && isContentsList(ours.markup) && (!theirs || theirs.markup.includes('table-of-contents'));
    const ad = item?.source === AD_SOURCE ? item : ads[0];
    if (item && isList) {
      const isEdited = region.changedBy !== 'same' && !isUnchanged('site', region.base, region.site);
      if (region.changedBy !== 'same')
        found.set(region, { name: 'the contents list', base: item, site: theirs?.hash, isEdited });
    } else if (ad && theirs?.markup.includes('<div class="blog-ad"') && !placed.has(theirs.hash))
      found.set(region, { name: "an ad's block", base: ad, site: theirs.hash, isEdited: true });
  }
  return found;
}

/**
 * The merge as the file is to show it. Whatever no person changed on the site is the file's own rendering, so that its
 * lines stay as they are.
 */
export function asInFile(merge: TextMerge, generated: Map<TextRegion, Generated>, reader: TextReader): TextMerge {
  const ownSpelling = (region: TextRegion): TextRegion => {
    const { changedBy, file, site } = region;
    if (changedBy === 'nobody' || generated.has(region)) return { ...region, changedBy: 'file' };
    const isPair = changedBy === 'site' && file.length === 1 && site.length === 1 && !site[0]?.kind;
    return isPair
      ? { ...region, changedBy: 'both', merged: reader.respell(file[0] as TextPart, site[0] as TextPart) }
      : region;
  };
  // In a file nothing can follow the footnotes and the source line, so what an editor put there comes before them.
  const lastText = merge.file.blocks.findLastIndex((part) => !isEnding(part));
  const ending = new Set(merge.file.blocks.slice(lastText + 1));
  const blocks = merge.blocks.map(ownSpelling);
  const isLast = ({ file }: TextRegion): boolean => file.length > 0 && file.every((part) => ending.has(part));
  return {
    ...merge,
    blocks: [...blocks.filter((region) => !isLast(region)), ...blocks.filter(isLast)],
    notes: merge.notes.map((region) => (region.changedBy === 'nobody' ? { ...region, changedBy: 'file' } : region)),
  };
}

function isEnding({ kind, markup }: TextPart): boolean {
  return !!kind || !!readAttribution({ source: markup });
}

/**
 * The record for a pulled file: the site's text, with the hash that each part has when the file renders it. `pulled`
 * is the text that the file was made to show. It differs from `site` if the file has changes of its own.
 * What was not pulled keeps its record, so that an edit of it stays one.
 */
export function recordOfPull(file: PostText, pulled: PostText, site: PostText, left: Generated[] = []): TextRecord {
  const record = (kind: 'blocks' | 'notes'): PartRecord[] => {
    // A file may get ads that the site does not have, and they would hide which block is which.
    const [from, to] = [pulled, file].map((text) => recordOf(text)[kind].filter(({ source }) => source !== AD_SOURCE));
    const inFile = new Map(pairUp(from ?? [], to ?? []).map(([before, after]) => [before.hash, after]));
    return recordOf(site)[kind].map((item) => {
      const { hash, source } = inFile.get(item.hash) ?? item;
      return { ...item, hash, ...(source && { source }), ...(hash !== item.hash && { site: item.hash }) };
    });
  };
  const blocks = record('blocks');
  for (const { base, site: hash } of left) {
    const before = file.blocks.slice(
      0,
      Math.max(
        0,
        file.blocks.findIndex(({ markup }) => isContentsList(markup)),
      ),
    );
    const at = hash
      ? blocks.findIndex((item) => KEY_IN_BASE.site(item) === hash)
      : blocks.findLastIndex((item) => item.hash === before.findLast(({ kind }) => !kind)?.hash) + 1;
    if (at >= 0) blocks.splice(at, hash ? 1 : 0, base);
  }
  return { blocks, notes: record('notes') };
}
