import { type EditorNote, type Message, message, RequestError } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { type NoteComment, readOpenNotes } from '../../../wordpress/comments.ts';
import { noteLines } from '../../read/stamp/note-lines.ts';
import type { Job } from './job.ts';
import type { PlanReport } from './report-changes.ts';
import type { PublishRun } from './run.ts';

/** Adds the open Notes of each job's post to its report. Returns a warning if the site refuses to list them. */
export async function addNotes({ client }: PublishRun, jobs: Job[], reports: Map<Job, PlanReport>): Promise<Message[]> {
  if (jobs.every((job) => !postIdOf(job))) return [];
  let byPost: Map<number, NoteComment[]>;
  try {
    byPost = groupBy(await readOpenNotes(client), ({ post }) => post);
  } catch (error) {
    if (!(error instanceof RequestError)) throw error;
    // Without the route for comments, the editor cannot make Notes either.
    if (error.reply.code === 'rest_no_route') return [];
    return [message('warning', 'notes-unread', `editors' Notes are not shown: ${error.message}`)];
  }
  const noted = jobs.filter((job) => byPost.has(postIdOf(job)));
  for (const [cache, group] of groupBy(noted, ({ postFile }) => postFile.postCache)) {
    // The text of an unchanged post has been dropped by now.
    const dropped = group.map(postIdOf).filter((id) => !cache.withText(id));
    await cache.reread(client, dropped);
    for (const job of group) {
      const lines = noteLines(cache.withText(postIdOf(job))?.post.content ?? '', job.postFile.document);
      const notes = (byPost.get(postIdOf(job)) ?? []).map(
        ({ id, author, text }): EditorNote => ({ author, text, line: lines.get(id) }),
      );
      reports.set(job, { ...reports.get(job), notes: notes.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)) });
    }
  }
  return [];
}

function postIdOf({ postFile }: Job): number {
  return postFile.entry.found?.post.id ?? 0;
}
