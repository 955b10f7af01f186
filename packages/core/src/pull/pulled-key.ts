import { BlogError, message, type PostReport } from '@blog/shared';
import { createCatalog } from '../source/catalog.ts';
import { isDocument } from '../source/document.ts';
import { UNSET } from '../sync/field.ts';
import type { Draft } from '../sync/fields/source.ts';
import { bodyHash, shortHash } from '../sync/hash.ts';
import { heldHash } from '../sync/held.ts';
import { draftOf, lookFor } from '../sync/prepare.ts';
import { encodePulled, type PulledMedia } from '../sync/pulled.ts';
import { baseOf, type Job } from '../sync/run.ts';
import { encodeStamp, fieldCode, type Stamp } from '../sync/stamp.ts';
import { findStamp } from '../sync/stamp-markup.ts';
import type { Place, Pull } from './contract.ts';
import { setKey } from './merge/set-key.ts';
import { matchFiles } from './project-files.ts';

/** A file that has its text, but not yet its final `pulled` key. */
export interface Written {
  place: Place;
  report: PostReport;
  text: string;
  media: PulledMedia[];
  /** Whether a field now says what the site holds. The others keep their last record. */
  inStep(name: string): boolean;
}

/** A key that claims nothing new. It lets the next pull finish the file if this one is cut off. */
export function firstKey(place: Place, media: PulledMedia[]): string {
  return encodePulled({ stamp: startingStamp(place), id: place.post.id, media });
}

/**
 * Records in each file what it says and what the site held. That takes all files on the disk, since what one says
 * depends on its images and its parents.
 */
export async function writeKeys(pull: Pull, files: Written[]): Promise<void> {
  if (files.length === 0) return;
  const byPath = new Map(files.map((file) => [file.place.path, file]));
  const catalog = createCatalog(pull.settings, [...pull.run.catalog.posts(), ...byPath.keys()]);
  const documents = [...byPath.keys()].map((path) => catalog.read(path)).filter(isDocument);
  const { run, jobs, refused } = await matchFiles(pull, catalog, documents, false);
  for (const { file, messages } of refused) {
    const report = files.find((each) => each.report.file === file)?.report;
    if (report) Object.assign(report, { action: 'failed', messages: [...report.messages, ...messages] });
  }
  const pairs = jobs.map((job) => ({ job, file: byPath.get(job.document.path) as Written }));
  for (const { job, file } of pairs) {
    // The record is of the post as it was converted, whatever has happened to it since.
    const later = job.survey.posts.get(file.place.post.id)?.post;
    job.entry.found = job.survey.add({ ...later, ...file.place.post });
  }
  await lookFor(pull.client, run, jobs);
  for (const { job, file } of pairs) {
    const draft = await draftOf(run, job);
    const problems = draft.messages.filter(({ level }) => level === 'error');
    file.report.messages.push(...problems.map(({ code, text, line }) => message('warning', code, text, line)));
    const stamp = { ...recorded(file, job, draft), project: run.project, key: job.entry.key };
    const key = encodePulled({ stamp, id: file.place.post.id, media: file.media });
    try {
      pull.folder.replace(file.place.path, file.text, setKey(file.text, ['pulled'], key));
    } catch (error) {
      if (!(error instanceof BlogError)) throw error;
      Object.assign(file.report, { action: 'failed', messages: [...file.report.messages, error.toMessage()] });
    }
  }
}

function startingStamp({ job, post }: Place): Stamp {
  const title = heldHash(post, ['title']);
  const fields = job ? {} : { [fieldCode('title')]: { file: title, site: title } };
  const blank = { project: '', key: job?.entry.key ?? 'new', fingerprint: '', body: '', rendered: '', fields };
  const { trashed: _, newer: __, ...base } = (job && baseOf(job)) ?? ({ ...blank, pulled: '' } as Stamp);
  // A stamp names the key that it has taken over, so a new key must never equal that one.
  const carried = findStamp(post.content);
  return { ...base, pulled: carried?.pulled ? shortHash(encodeStamp(carried)) : '' };
}

function recorded({ place, inStep }: Written, job: Job, { fields }: Draft): Stamp {
  const post = job.entry.found?.post ?? place.post;
  const start = startingStamp(place);
  const stamp = { ...start, fields: { ...start.fields } };
  for (const name of ['status', 'categories']) {
    const isSet = fields.some((field) => field.name === name);
    if (!isSet && name in post) stamp.fields[fieldCode(name)] ??= { file: UNSET, site: heldHash(post, [name]) };
  }
  // What goes through a plugin's own route cannot be read back.
  for (const { name, path, said, expected } of fields.filter(({ delivery }) => !delivery)) {
    const site = heldHash(post, path);
    if (!inStep(name) && (name === 'content' || expected !== site)) continue;
    stamp.fields[fieldCode(name)] = { file: said, site };
    if (name === 'content') Object.assign(stamp, { fingerprint: '', body: bodyHash(job.document.body), rendered: '' });
  }
  return stamp;
}
