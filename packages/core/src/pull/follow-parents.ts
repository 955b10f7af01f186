import { message, type PostReport } from '@blog/shared';
import { readText } from '../source/decode.ts';
import type { Entry } from '../sync/directory.ts';
import { postFacts } from '../sync/post-report.ts';
import { baseOf } from '../sync/run.ts';
import type { Place, Pull } from './contract.ts';
import { wayTo } from './file-addresses.ts';
import { parseFile, setField } from './merge/set-field.ts';
import { setKey } from './merge/set-key.ts';
import { firstKey, type Written } from './pulled-key.ts';

/**
 * A page is known by the slugs down to it, so one that has moved takes the files below it along, selected or not.
 * Adds those to `written` and to `posts`.
 */
export function followParents(pull: Pull, places: Place[], written: Written[], posts: PostReport[]): void {
  const hasMoved = ({ report }: Written): boolean =>
    !!report.changes?.some(({ field }) => field === 'slug' || field === 'parent');
  const moved = new Set(written.filter(hasMoved).map(({ place }) => place.job?.entry));
  const isBelow = (entry: Entry | undefined): boolean => !!entry && (moved.has(entry) || isBelow(entry.parent));
  for (const place of places) {
    const { job, path, post } = place;
    if (!job || !baseOf(job) || !isBelow(job.entry.parent)) continue;
    const known = written.find((each) => each.place === place);
    const old = known?.text ?? readText(path);
    let file = parseFile(old, job.document, pull.settings);
    const parent = job.entry.parent?.identity.document?.path;
    if (file && parent && !/\.(?:md|markdown|html)$/i.test(file.document.fields.parent ?? '.md'))
      file = setField(file, 'parent', wayTo(parent, path), pull.settings);
    if (!file) continue;

    const media = known?.media ?? job.entry.pulled?.media ?? [];
    const text = setKey(file.text, ['pulled'], firstKey(place, media));
    pull.folder.replace(path, old, text);
    const listed = posts.find(({ id }) => id === post.id);
    const report = listed ?? { file: job.document.file, ...postFacts(post), site: pull.target.name, messages: [] };
    if (!listed) posts.push(report);
    if (report.action !== 'conflict') report.action = 'updated';
    report.messages.push(message('info', 'parent-moved', 'a page above this one has moved, and the file follows it.'));
    if (known) known.text = text;
    else written.push({ place, report, text, media, inStep: () => false });
  }
}
