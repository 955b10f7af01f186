import { BlogError, type FieldChange, message, type PostReport, publishCommand, pullFilesCommand } from '@blog/shared';
import { stableJson } from '@blog/shared/hash';
import { type ParsedFile, parseFile } from '../edit/set-field.ts';
import { setKey } from '../edit/set-key.ts';
import { readText } from '../source/decode.ts';
import { shownPath } from '../source/paths.ts';
import { type Comparison, firstKey, type PostFile, UNCLEAR_SAVE } from '../sync/read-only.ts';
import { bringIn, type EditedFile } from './bring-in.ts';
import { acfAttachments, customValues, schemaFor } from './custom-values.ts';
import { withConflictMarkers } from './merge/conflict-markers.ts';
import type { Pull, PulledPost } from './pull-run.ts';
import type { Written } from './pulled-key.ts';
import type { SiteValue } from './site-values.ts';
import { type Downloads, downloadFiles, siteContent } from './site-version.ts';

export interface Review extends Comparison {
  postFile: PostFile;
  values: Map<string, SiteValue>;
}

/** The file with the site's edits, in two versions that differ only where both sides changed the same thing. */
interface Versions {
  /** Keeps the file's side of each conflict. */
  ours: EditedFile;
  /** Takes the site's side. Its `changes` are relative to `ours`. */
  theirs: EditedFile;
}

/** The fields in which the site has something for the file. With `--force`, also those that only the file changed. */
export function wantedFields({ options }: Pull, { site, both, file }: Comparison): string[] {
  return [...new Set([...site, ...both, ...(options.force ? file : [])])];
}

/** Whether `updateFile` may have something to write. It also notes in the report what only the file has changed. */
export function needsUpdate(pull: Pull, review: Review, report: PostReport): boolean {
  if (review.file.length > 0 && !pull.options.force) {
    const text = `the file has changes that the site lacks, which are left alone: ${review.file.join(', ')}. Publish it, or drop them with --force.`;
    const behind = 'the post was last published from a version that this checkout has not seen. Run `git pull`.';
    report.messages.push(
      review.isBehind() ? message('warning', 'stale-checkout', behind) : message('info', 'unpublished-changes', text),
    );
  }
  const left = new Set(review.merge?.generated.flatMap(({ name, isEdited }) => (isEdited ? name : [])));
  if (left.size > 0) {
    const text = `an edit to ${[...left].join(' and ')} stays on the site, since the file has no text for that.`;
    report.messages.push(message('warning', 'not-pulled', text));
  }
  return wantedFields(pull, review).length > 0 || review.agreed.length > 0 || !review.isRecorded;
}

/** Brings the site's edits into a post's file. Returns undefined when the file and its `pulled` key stay as they are. */
export async function updateFile(
  pull: Pull,
  place: PulledPost,
  review: Review,
  report: PostReport,
): Promise<Written | undefined> {
  const { postFile, both } = review;
  const { force, merge, preferSite } = pull.options;
  const wanted = wantedFields(pull, review);
  report.action = 'unchanged';
  // The key would say that the file has dropped what a colleague published, and the next publish would remove it.
  if (!force && review.isBehind()) return refuseOldCheckout(pull, place, report);
  const original = readAgain(pull, postFile);
  const siteWins = force || preferSite;
  if (both.length > 0 && !siteWins && !merge) {
    const { theirs } = await editFile(pull, place, original, review, { files: [], media: [] });
    if (theirs.changes.length > 0) return refuse(pull, place, review, theirs.changes, report);
  }

  const schema = await schemaFor(pull.client, place.type, place.post);
  const fieldFiles = wanted.some((field) => field.startsWith('acf.')) ? acfAttachments(place.post, schema) : [];
  const downloads = await downloadFiles(pull, place, (field) => wanted.includes(field), report.messages, fieldFiles);
  downloads.acf = customValues(place.post, schema, (name) => downloads.paths?.get(name)).keys.acf;
  const { ours, theirs } = await editFile(pull, place, original, review, downloads);
  const missed = [...new Set([...ours.missed, ...theirs.missed])];
  if (missed.length > 0) {
    const advice = original.document.includes
      ? `, since the text of ${Object.keys(original.document.includes).join(', ')} belongs in its own file. \`blog publish --dry-run --force\` shows the edit`
      : ', or have the whole body written anew with --force';
    const text = `the site's ${missed.join(', ')} cannot be written into this file, and stays on the site. Make the change by hand${missed.includes('content') ? advice : ''}.`;
    report.messages.push(message('warning', 'not-pulled', text));
  }
  const pulled = [...wanted, ...review.agreed].filter((name) => !missed.includes(name));
  if (pulled.length === 0 && review.isRecorded) return undefined;

  const marked = siteWins ? [] : theirs.changes.map(({ field }) => field);
  const { file } = marked.length > 0 ? ours : theirs;
  const changes = [
    ...ours.changes,
    ...theirs.changes.map((change) => (siteWins ? change : { ...change, conflict: true })),
  ];
  const text = withKey(pull, file, firstKey(place, downloads.media)).text;
  saveCopy(pull, place, changes, siteWins ? theirs.changes : [], report);
  if (changes.length === 0)
    report.messages.push(message('info', 'restamped', 'the file already agrees; only its `pulled` key is written.'));
  if (marked.length > 0) {
    const note = `both the file and post ${place.post.id} changed: ${marked.join(', ')}. The file now has both versions, between conflict markers. Keep the text that you want, remove the markers, and publish.`;
    report.messages.push(message('error', 'conflict-markers', note));
  }
  pull.folder.replace(place.path, original.text, text);
  Object.assign(report, { action: marked.length > 0 ? 'conflict' : 'updated', changes });

  const winner = marked.length > 0 ? 'file' : 'site';
  const merged = !force && review.merge?.isAheadOfSite(winner) ? review.merge.text(winner) : undefined;
  const { target } = siteContent(pull, place, downloads.files, 'blocks');
  return {
    place,
    report,
    text,
    media: downloads.media,
    merged,
    generated: review.merge?.generated,
    isPulled: (name) => pulled.includes(name),
    isAhead: (name) => marked.includes(name) || (name === 'content' && !!merged),
    // The markers come last, with the final key: a file that has them cannot be read.
    ...(marked.length > 0 && {
      finalText: (key) => withConflictMarkers(withKey(pull, ours.file, key), withKey(pull, theirs.file, key), target),
    }),
  };
}

/** The file as it is now, which must be as it was when it was compared. */
function readAgain({ settings }: Pull, { document }: PostFile): ParsedFile {
  const current = parseFile(readText(document.path), document, settings);
  const { body, fields } = current?.document ?? {};
  if (current && body === document.body && stableJson(fields) === stableJson(document.fields)) return current;
  throw new BlogError('file-changed', 'the file was saved while the pull ran, and is left alone. Pull again.');
}

async function editFile(
  pull: Pull,
  place: PulledPost,
  original: ParsedFile,
  review: Review,
  downloads: Downloads,
): Promise<Versions> {
  const { values, fields, site, both, file, merge } = review;
  const sources = { values, fields, downloads };
  if (pull.options.force) {
    const ours = await bringIn(
      pull,
      place,
      original,
      site.filter((name) => !file.includes(name)),
      sources,
    );
    return { ours, theirs: await bringIn(pull, place, ours.file, [...both, ...file], sources) };
  }
  // A text in conflict may have other edits too, which merge.
  const mergeable = both.includes('content') && merge?.hasSiteEdits ? [...site, 'content'] : site;
  const ours = await bringIn(pull, place, original, mergeable, { ...sources, merged: merge?.inFile('file') });
  return { ours, theirs: await bringIn(pull, place, ours.file, both, { ...sources, merged: merge?.inFile('site') }) };
}

function withKey({ settings }: Pull, { text, document }: ParsedFile, key: string): ParsedFile {
  const file = parseFile(setKey(text, ['pulled'], key, document), document, settings);
  if (file) return file;
  throw new BlogError(
    'front-matter',
    'the `pulled` key cannot be added to this front matter. Rewrite it as plain YAML.',
  );
}

/** Whatever changes a body, or replaces a change of the file's, saves the old file first. */
function saveCopy(
  pull: Pull,
  place: PulledPost,
  changes: FieldChange[],
  replaced: FieldChange[],
  report: PostReport,
): void {
  if (replaced.length === 0 && !changes.some(({ field }) => field === 'content')) return;
  const copy = pull.options.dryRun
    ? 'It is saved under .blog/replaced first'
    : `The old file is ${shownPath(pull.context, pull.folder.save(place.path))}`;
  const names = replaced.map(({ field }) => field).join(', ');
  if (names)
    report.messages.push(message('warning', 'forced', `the site's version replaces the file's ${names}. ${copy}.`));
}

function refuseOldCheckout({ target }: Pull, { post }: PulledPost, report: PostReport): undefined {
  const pull = pullFilesCommand([report.file ?? ''], target.name);
  const text = `post ${post.id} was last published from a version that this checkout has not seen. Nothing was written to the file. Run \`git pull\` first, or take the site's version with \`${pull} --force\`.`;
  report.action = 'conflict';
  report.messages = [message('error', 'stale-checkout', text)];
}

async function refuse(
  { target }: Pull,
  { post }: PulledPost,
  { merge, isUnclear }: Review,
  conflicts: FieldChange[],
  report: PostReport,
): Promise<undefined> {
  const pull = pullFilesCommand([report.file ?? ''], target.name);
  const publish = publishCommand(report.file ?? '', target.name);
  const text =
    `the file and post ${post.id} each have a version that the other lacks: ${conflicts.map(({ field }) => field).join(', ')}. ${isUnclear ? `${UNCLEAR_SAVE} ` : ''}Nothing was written to the file. ` +
    `\`${pull} --merge\` puts both into the file; \`${pull} --force\` takes the site's and saves a copy of the file; \`${publish} --force\` keeps the file's.`;
  const blocks = await merge?.diff();
  report.action = 'conflict';
  report.changes = conflicts.map((change) => ({
    ...change,
    conflict: true,
    ...(change.field === 'content' && { blocks }),
  }));
  report.messages.push(message('error', 'conflict', text));
  return undefined;
}
