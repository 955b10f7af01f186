import { type BlockChange, BlogError } from '@blog/shared';
import { fieldValue } from '../../edit/set-field.ts';
import { hasChangeOf, type Side } from '../../merge/merge-lists.ts';
import type { Post } from '../../wordpress/resources.ts';
import type { Path } from '../../wordpress/value-paths.ts';
import type { Context, PostFile } from './fields/context.ts';
import { describePost } from './fields/describe.ts';
import type { Field } from './plan/field.ts';
import { type JoinedText, joinText, prefer } from './plan/join-text.ts';
import { markdownDiff } from './plan/markdown-diff.ts';
import { compareText, hasSiteEdits, mergeText, type TextMerge } from './plan/merge-text.ts';
import { asInFile, type Generated, generatedIn } from './plan/pulled-text.ts';
import { type SharedBase, sharedBase } from './plan/shared-base.ts';
import { blocksOfBase, withFormulas } from './plan/site-text.ts';
import { textReader } from './plan/text-reader.ts';
import { changesFormat, compareContent, isTextField, resolvedForSite, type TextField } from './plan/text-rule.ts';
import { compareField } from './plan/three-way.ts';
import { readPostText } from './stamp/post-text.ts';
import { postValueHash } from './stamp/post-values.ts';
import { fieldCode, type Stamp } from './stamp/stamp.ts';

/** By field name, which side has changed what since a file and its post last agreed. */
export interface Comparison extends SharedBase {
  fields: Map<string, Field>;
  site: string[];
  file: string[];
  both: string[];
  /** Both sides changed to the same value. */
  agreed: string[];
  /** Set if the site has changed the text, unless the file simply has to show the site's. */
  merge?: Merge;
  /** Publishing would leave the post's stamp as it is. */
  isRecorded: boolean;
}

/** Both sides' edits of the text. `winner` is the side that is taken where they conflict. */
interface Merge {
  hasSiteEdits: boolean;
  generated: Generated[];
  text(winner: Side): JoinedText;
  /** The same text as the file is to show it. */
  inFile(winner: Side): JoinedText;
  /** Whether that text has something of the file's, and so is not simply the site's. */
  isAheadOfSite(winner: Side): boolean;
  diff(): Promise<BlockChange[]>;
}

/** Every post has these, so a file that leaves them out has not missed an edit. */
const ALWAYS_SET = ['date', 'author', 'slug', 'title'];

/** Applies the three-way rule to each field, and adds those of the site's `values` that the file lacks. */
export async function compare(
  context: Context,
  postFile: PostFile,
  post: Post,
  values: ReadonlyMap<string, { path: Path; optional: boolean }>,
): Promise<Comparison> {
  const { fields, messages } = await describePost(context, postFile);
  const problem = messages.find(({ level }) => level === 'error');
  if (problem && !fields.some(({ name }) => name === 'content'))
    throw new BlogError(problem.code, problem.text, problem.line);
  const shared = sharedBase(postFile.entry, fields, context.checkout);
  const { base } = shared;
  const result: Comparison = {
    ...shared,
    fields: new Map(fields.map((field) => [field.name, field])),
    site: [],
    file: [],
    both: [],
    agreed: [],
    isRecorded:
      base?.key === postFile.entry.key &&
      (base !== postFile.entry.found?.stamp || !context.project || base.project === context.project),
  };
  for (const field of fields) {
    const { verdict, merge } = isTextField(field)
      ? compareContent(field, post, base)
      : { verdict: compareField(field, post, base), merge: undefined };
    const isChangedInFile = field.fileHash !== base?.fields[fieldCode(field.name)]?.file;
    const keepsEdits = verdict === 'write' && !!merge && hasSiteEdits(merge);
    if (isTextField(field) && (verdict === 'kept' || verdict === 'conflict' || keepsEdits))
      result.merge = mergeOf(field, post, base, isChangedInFile || verdict === 'conflict');
    const isOnlyLeft =
      isTextField(field) && result.merge?.generated.some(({ isEdited }) => isEdited) && !result.merge.hasSiteEdits;
    if ((verdict === 'kept' || keepsEdits) && !isOnlyLeft) result.site.push(field.name);
    if (verdict === 'write' && isChangedInFile) result.file.push(field.name);
    if (verdict === 'conflict') result.both.push(field.name);
    if (verdict === 'agreed') result.agreed.push(field.name);
  }
  for (const [name, { path, optional }] of values) {
    if (optional || result.fields.has(name) || fieldValue(postFile.document.fields, name) !== undefined) continue;
    const last = base?.fields[fieldCode(name)];
    if (last ? last.site !== postValueHash(post, path) : !ALWAYS_SET.includes(name)) result.site.push(name);
  }
  return result;
}

function mergeOf(field: TextField, stored: Post, base: Stamp | undefined, isChanged: boolean): Merge | undefined {
  const { text: file, traits } = field;
  if (!file) return undefined;
  const post = withFormulas(stored, field);
  const site = readPostText(post, traits);
  const blocks = base?.fields[fieldCode('content')] && blocksOfBase(base, field, post, site);
  const reader = textReader({ file, site }, traits);
  const found = blocks ? mergeText(blocks, file, site, reader) : compareText(file, site, 'conflict');
  if (!isChanged && (!blocks || changesFormat(found))) return undefined;
  // What only renders anew never conflicts, and in a pulled text it waits for the author's first edit.
  const merge: TextMerge = isChanged ? found : resolvedForSite(found);
  const generated = generatedIn(merge, blocks ?? { blocks: [], notes: [] });
  const regions = [...merge.blocks, ...merge.notes];
  return {
    hasSiteEdits: regions.some((region) => !generated.has(region) && hasChangeOf('site', region)),
    generated: [...generated.values()],
    text: (winner) => joinText(merge, prefer(winner)),
    inFile: (winner) => joinText(asInFile(merge, generated, reader), prefer(winner)),
    isAheadOfSite: (winner) =>
      (isChanged || !!base?.rendered) &&
      regions.some((region) => hasChangeOf('file', region) || (region.changedBy === 'conflict' && winner === 'file')),
    diff: () => markdownDiff(merge),
  };
}
