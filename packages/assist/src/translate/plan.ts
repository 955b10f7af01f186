// Decides which parts of a translation stay and which are translated again. Pure.

import {
  type HashPair,
  type KeyPath,
  mergeLists,
  recordHash,
  type TranslationRecord,
  translatedTexts,
} from '@blog/core/assist';
import type { Document } from '@blog/core/source';
import type { FieldChange } from '@blog/shared';
import { type Block, type Piece, splitText } from './segments.ts';

export interface PlannedBlock {
  block: Block;
  /** It is a block of the source, to be translated. Otherwise it is one of the translation, to be kept. */
  isFresh: boolean;
  /** Its entry in the next record, if the model wrote it and nobody has corrected it. */
  hashes?: HashPair;
}

export interface PlannedText {
  path: KeyPath;
  /** Absent if the source no longer has this text. */
  pieces?: Piece[];
  hashes: HashPair;
}

export interface Plan {
  blocks: PlannedBlock[];
  /** The front matter to change. */
  texts: PlannedText[];
  /** The next record. The `written` hashes of new text are filled in once it is known. */
  record: Pick<TranslationRecord, 'texts' | 'blocks'>;
  /** Corrections whose source has changed. The plan replaces them. `site` is the translation's text. */
  conflicts: FieldChange[];
}

export interface Version {
  document: Document;
  blocks: Block[];
}

export function planTranslation(source: Version, existing?: Version & { record: TranslationRecord }): Plan {
  const plan: Plan = { blocks: [], texts: [], record: { texts: new Map(), blocks: [] }, conflicts: [] };
  planTexts(plan, source.document, existing?.document, existing?.record.texts);
  planBlocks(plan, source.blocks, existing?.blocks ?? [], existing?.record.blocks ?? []);
  return plan;
}

function planTexts(plan: Plan, source: Document, translation?: Document, base = new Map<string, HashPair>()): void {
  const current = translation ? translatedTexts(translation) : [];
  const wanted = translatedTexts(source);
  for (const { id, path, text } of wanted) {
    const [old, now] = [base.get(id), current.find((each) => each.id === id)];
    const hashes = old?.source === recordHash(text) ? old : { source: recordHash(text), written: '' };
    plan.record.texts.set(id, hashes);
    if (hashes === old) continue;
    plan.texts.push({ path, pieces: splitText(text), hashes });
    if (now && recordHash(now.text) !== old?.written)
      plan.conflicts.push({ field: path.join('.'), file: text, site: now.text, conflict: true });
  }
  for (const { id, path, text } of current.filter((each) => !wanted.some((other) => other.id === each.id))) {
    const hashes = base.get(id);
    if (hashes?.written === recordHash(text)) plan.texts.push({ path, hashes });
  }
}

/** To the merge, the source is the "file" and the translation the "site": each is compared with its own hashes. */
function planBlocks(plan: Plan, source: Block[], current: Block[], base: HashPair[]): void {
  const regions = mergeLists(
    base.map((pair) => ({ hash: pair.source, site: pair.written })),
    source.map((block) => ({ hash: recordHash(block.text), block })),
    current.map((block) => ({ hash: recordHash(block.text), block })),
  );
  const textOf = (items: readonly { block: Block }[]): string => items.map(({ block }) => block.text).join('\n\n');
  const unedited = new Map(current.map((block) => [recordHash(block.text), block]));
  const recorded = new Map<Block, HashPair | undefined>();
  for (const { changedBy, base: before, file, site } of regions) {
    if (changedBy === 'nobody' || changedBy === 'site') {
      const pairs = before.map(({ hash, site: written = '' }) => ({ source: hash, written }));
      for (const [at, { block }] of file.entries()) recorded.set(block, pairs[at]);
      const unused = new Set(pairs);
      for (const { block, hash } of site) {
        const hashes = [...unused].find(({ written }) => written === hash);
        if (hashes) unused.delete(hashes);
        plan.blocks.push({ block, isFresh: false, hashes });
      }
      continue;
    }
    if (changedBy === 'conflict')
      plan.conflicts.push({ field: 'content', file: textOf(file), site: textOf(site), conflict: true });
    for (const { block, hash } of file) {
      // A block that has only moved keeps its translation.
      const known = unedited.get(base.find((pair) => pair.source === hash)?.written ?? '');
      const hashes = { source: hash, written: '' };
      recorded.set(block, hashes);
      plan.blocks.push({ block: known ? { ...known, gap: block.gap } : block, isFresh: !known, hashes });
    }
  }
  // In the source's order, so that a block that was moved in the translation stays where it is.
  plan.record.blocks.push(...source.flatMap((block) => recorded.get(block) ?? []));
}
