import { groupBy } from '@blog/shared/group-by';
import type { Context } from '../../read/fields/context.ts';
import type { Job } from './job.ts';
import type { NewPosts, PublishOptions } from './options.ts';
import { statusOfNewPost } from './publish-order.ts';

/** A run may create this many posts without asking. */
const FEW_POSTS = 10;

/** Holds back all sites of a run until the user has agreed to its new posts. */
export interface CreateGate {
  /** Every site calls this once before its first write, without `matched` if it could not be read. */
  mayStart(matched?: { context: Context; jobs: Job[] }): Promise<boolean>;
  isRefused: boolean;
}

export function createGate(siteCount: number, { confirmCreates, dryRun }: PublishOptions): CreateGate {
  if (!confirmCreates || dryRun) return { mayStart: async () => true, isRefused: false };
  const sites: NewPosts[][] = [];
  let allHaveMatched = (): void => undefined;
  const answer = new Promise<void>((resolve) => {
    allHaveMatched = resolve;
  }).then(async () => {
    const total = sites.flat().reduce((sum, { count }) => sum + count, 0);
    gate.isRefused = total > FEW_POSTS && !(await confirmCreates(sites.flat()));
    return !gate.isRefused;
  });
  const gate: CreateGate = {
    isRefused: false,
    mayStart(matched): Promise<boolean> {
      sites.push(matched ? newPosts(matched.context, matched.jobs) : []);
      if (sites.length === siteCount) allHaveMatched();
      return answer;
    },
  };
  return gate;
}

function newPosts(context: Context, jobs: Job[]): NewPosts[] {
  const fresh = jobs.filter(({ postFile: { entry } }) => !entry.found && !entry.notEditable && !entry.mayBeRenamed);
  const url = context.target.connection?.url ?? '';
  const byStatus = groupBy(fresh, ({ postFile }) => statusOfNewPost(context, postFile));
  return [...byStatus].map(([status, { length }]) => ({ url, status, count: length }));
}
