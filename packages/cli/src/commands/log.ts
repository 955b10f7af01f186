import { findRun, readRuns } from '@blog/core/history';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { type History, type LogFilter, runDetailLines, runLines, selectHistory } from '../reporters/history.ts';

export async function run(context: Context, [id]: string[], filter: LogFilter): Promise<Outcome<History>> {
  const settings = await context.settings();
  const runs = id === undefined ? readRuns(settings) : [findRun(settings, id)];
  const filtered = filter.post !== undefined || filter.level !== undefined;
  const detailed = filtered || id !== undefined;
  const history = selectHistory(runs, filter, context.cwd);
  return {
    report: detailed ? history : { ...history, posts: [], summary: {} },
    view: detailed ? runDetailLines : runLines,
    isHistory: true,
  };
}
