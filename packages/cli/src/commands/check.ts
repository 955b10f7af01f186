import { checkFiles } from '@blog/core/offline';
import type { Level, Report } from '@blog/shared';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { type Line, paint } from '../output/line.ts';
import { postMessageLines } from '../reporters/messages.ts';
import { count } from '../reporters/words.ts';
import { settingsWithInput } from '../standard-input.ts';

function view({ posts, messages }: Report): Line[] {
  const all = [...messages, ...posts.flatMap((post) => post.messages)];
  const total = (level: Level): string => count(all.filter((entry) => entry.level === level).length, level);
  const summary = `Checked ${count(posts.length, 'file')}: ${total('error')}, ${total('warning')}.`;
  return [...posts.flatMap(postMessageLines), paint(summary, 'bold')];
}

export async function run(context: Context, paths: string[], { strict }: { strict?: boolean }): Promise<Outcome> {
  return { report: await checkFiles(paths, await settingsWithInput(context, paths)), view, failsOnWarning: strict };
}
