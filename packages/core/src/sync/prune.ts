import { type Message, message, type PostReport } from '@blog/shared';
import type { Client } from '../wordpress/client.ts';
import type { WriteResult } from '../wordpress/contract.ts';
import { findCopies } from './copies.ts';
import { groupBy } from './group-by.ts';
import { heldHash } from './held.ts';
import type { SitePost } from './match.ts';
import { wouldStrip } from './plan-messages.ts';
import { postFacts } from './post-report.ts';
import { can, type Run } from './run.ts';
import { fieldCode } from './stamp.ts';
import { strippedMarkup } from './stripped.ts';
import type { Survey } from './survey.ts';
import { trashPosts } from './trash.ts';
import { type Destination, endsRun, throwIfEnded } from './writer.ts';

/** Pruning needs `--force` when it would take more than this many posts and more than this share of the project. */
const MANY = 5;
const LARGE_SHARE = 1 / 5;

export interface Orphan extends SitePost {
  survey: Survey;
}

/** Reads the project's posts of the types that no file has. Beyond posts and pages, that waits for `--prune`. */
export async function readProject(client: Client, { surveys, project, whole, options }: Run): Promise<void> {
  const types = [...surveys].filter(([name]) => name === 'post' || name === 'page' || options.prune);
  if (project && whole) await Promise.all(types.map(([, survey]) => survey.readSlugs(client, [], project)));
}

/** The project's posts that no file asks for, and how many posts the project has in all. */
export function findOrphans(run: Run): { orphans: Orphan[]; total: number } {
  const claimed = new Set(run.directory.entries.map(({ found }) => found?.post.id));
  const all = [...run.surveys.values()].flatMap((survey) =>
    [...survey.posts.values()].map((found) => ({ ...found, survey })),
  );
  const copies = findCopies(all);
  const ours = all.filter(
    (found) => found.stamp?.project === run.project && found.post.status !== 'trash' && !copies.has(found),
  );
  const orphans = ours.filter(
    ({ post, stamp }) => !claimed.has(post.id) && !stamp?.newer && run.directory.filesOf(stamp?.key ?? '').length === 0,
  );
  return { orphans, total: ours.length };
}

/** Why nothing may be pruned. */
export function pruneGuard(count: number, total: number, failed: boolean, force: boolean): Message | undefined {
  if (failed)
    return message('error', 'prune-refused', 'nothing was pruned, because a file failed. Fix it and run again.');
  if (force || count <= MANY || count <= total * LARGE_SHARE) return undefined;
  return message(
    'error',
    'prune-refused',
    `nothing was pruned: it would trash ${count} of the project's ${total} posts. If their files are meant to be gone, add --force.`,
  );
}

/** Adds a report to `reports` as each post goes, so that an interrupted run still tells of it. */
export async function pruneOrphans(to: Destination, run: Run, orphans: Orphan[], reports: PostReport[]): Promise<void> {
  for (const [survey, group] of groupBy(orphans, (orphan) => orphan.survey)) {
    if (!run.options.dryRun)
      await survey.reread(
        to.client,
        group.map(({ post }) => post.id),
      );
    const current: SitePost[] = [];
    for (const found of group.flatMap(({ post }) => survey.posts.get(post.id) ?? [])) {
      if (found.post.status === 'trash') continue;
      const objection = run.options.force || can(run, 'unfiltered_html') ? undefined : wouldStrip(found.post);
      if (objection)
        reports.push({ ...postFacts(found.post), site: run.target.name, action: 'conflict', messages: [objection] });
      else current.push(found);
    }
    const results: WriteResult[] = run.options.dryRun ? current : await trashPosts(to, survey.type, current, true);
    for (const [index, found] of current.entries()) {
      const result = results[index] as WriteResult;
      const facts = { ...postFacts(found.post), site: run.target.name };
      if ('post' in result)
        reports.push({
          ...facts,
          action: 'trashed',
          status: 'trash',
          messages: [...editedNote(found), ...strippedMarkup(found.post.content, result.post.content)],
        });
      else if (!endsRun(result.error))
        reports.push({ ...facts, action: 'failed', messages: [result.error.toMessage()] });
    }
    throwIfEnded(results);
  }
}

function editedNote({ post, stamp }: SitePost): Message[] {
  if (stamp?.fields[fieldCode('content')]?.site === heldHash(post, ['content'])) return [];
  return [
    message(
      'warning',
      'edited-on-site',
      'its text was edited on the site. The edit is kept in the trash, and comes back with the file.',
    ),
  ];
}
