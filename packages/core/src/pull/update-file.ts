import { BlogError, type FieldChange, message, type PostReport } from '@blog/shared';
import { readText } from '../source/decode.ts';
import { baseOf, type PostFile, shownPath } from '../sync/read-only.ts';
import { bringIn, describeChange, type Sources } from './bring-in.ts';
import type { Comparison } from './compare.ts';
import type { Place, Pull } from './contract.ts';
import { type ParsedFile, parseFile } from './merge/set-field.ts';
import { setKey } from './merge/set-key.ts';
import { firstKey, type Written } from './pulled-key.ts';
import type { SiteValue } from './site-values.ts';
import { downloadImages } from './site-version.ts';

export interface Review extends Comparison {
  postFile: PostFile;
  values: Map<string, SiteValue>;
}

/** The fields to take from the site. Without `--force`, a field that both sides changed is a conflict. */
export function wantedFields({ options }: Pull, { site, both, file }: Comparison): string[] {
  return [...site, ...both, ...(options.force ? file : [])];
}

/** Brings the site's edits into a post's file. Returns undefined when the file and its `pulled` key stay as they are. */
export async function updateFile(
  pull: Pull,
  place: Place,
  review: Review,
  report: PostReport,
): Promise<Written | undefined> {
  const { postFile, values, fields, both } = review;
  const { force, dryRun } = pull.options;
  const wanted = wantedFields(pull, review);
  report.action = 'unchanged';
  if (review.file.length > 0 && !force) {
    const text = `the file has changes that the site lacks, which are left alone: ${review.file.join(', ')}. Publish it, or drop them with --force.`;
    report.messages.push(message('info', 'unpublished-changes', text));
  }
  if (wanted.length === 0 && review.agreed.length === 0 && isRecorded(pull, postFile)) return undefined;

  const original = parseFile(readText(place.path), postFile.document, pull.settings);
  if (original?.document.body !== postFile.document.body)
    throw new BlogError('file-changed', 'the file was saved while the pull ran, and is left alone. Pull again.');
  if (both.length > 0 && !force) {
    const { changes } = await edit(pull, place, original, wanted, {
      values,
      fields,
      downloads: { images: [], media: [] },
    });
    if (changes.some(({ field }) => both.includes(field))) return refuse(pull, place, changes, both, report);
  }

  const downloads = await downloadImages(pull, place, (field) => wanted.includes(field), report.messages);
  const { file, changes, missed } = await edit(pull, place, original, wanted, { values, fields, downloads });
  if (missed.length > 0) {
    const text = `the site's ${missed.join(', ')} cannot be written into this file. Make the change by hand.`;
    report.messages.push(message('warning', 'not-pulled', text));
  }
  const matchesSite = [...wanted, ...review.agreed].filter((name) => !missed.includes(name));
  if (matchesSite.length === 0 && isRecorded(pull, postFile)) return undefined;
  const lost = changes.map(({ field }) => field).filter((name) => !review.site.includes(name));
  if (lost.length > 0) {
    const copy = dryRun
      ? 'It is saved under .blog/replaced first'
      : `The old file is ${shownPath(pull.context, pull.folder.save(place.path))}`;
    report.messages.push(
      message('warning', 'forced', `the site's version replaces the file's ${lost.join(', ')}. ${copy}.`),
    );
  }
  if (changes.length === 0)
    report.messages.push(message('info', 'restamped', 'the file already agrees; only its `pulled` key is written.'));

  const text = setKey(file.text, ['pulled'], firstKey(place, downloads.media));
  if (!parseFile(text, postFile.document, pull.settings))
    throw new BlogError(
      'front-matter',
      'the `pulled` key cannot be added to this front matter. Rewrite it as plain YAML.',
    );
  pull.folder.replace(place.path, original.text, text);
  Object.assign(report, { action: 'updated', changes });
  return { place, report, text, media: downloads.media, matchesSite: (name) => matchesSite.includes(name) };
}

/** Whether publishing would leave the post's stamp as it is. */
function isRecorded({ context }: Pull, postFile: PostFile): boolean {
  const base = baseOf(postFile);
  return (
    base?.key === postFile.entry.key &&
    (base !== postFile.entry.found?.stamp || !context.project || base.project === context.project)
  );
}

async function edit(
  pull: Pull,
  place: Place,
  original: ParsedFile,
  names: string[],
  sources: Sources,
): Promise<{ file: ParsedFile; changes: FieldChange[]; missed: string[] }> {
  const valuesOf = ({ document }: ParsedFile): Parameters<typeof describeChange>[1] => ({
    ...document.fields,
    body: document.body,
  });
  const result = { file: original, changes: [] as FieldChange[], missed: [] as string[] };
  for (const name of names) {
    const edited = await bringIn(pull, place, result.file, name, sources);
    if (!edited) result.missed.push(name);
    else if (edited.text !== result.file.text)
      result.changes.push(describeChange(name, valuesOf(result.file), valuesOf(edited)));
    result.file = edited ?? result.file;
  }
  return result;
}

function refuse(
  { target }: Pull,
  { post }: Place,
  changes: FieldChange[],
  both: string[],
  report: PostReport,
): undefined {
  const names = changes.flatMap(({ field }) => (both.includes(field) ? field : [])).join(', ');
  const site = target.name ? ` --site ${target.name}` : '';
  const text =
    `the file and post ${post.id} each have a version that the other lacks: ${names}. Nothing was written to the file. ` +
    `\`blog pull --id ${post.id}${site} --force\` takes the site's and saves a copy of the file; \`blog publish ${report.file}${site} --force\` keeps the file's.`;
  report.action = 'conflict';
  report.changes = changes.map((change) => (both.includes(change.field) ? { ...change, conflict: true } : change));
  report.messages.push(message('error', 'conflict', text));
  return undefined;
}
