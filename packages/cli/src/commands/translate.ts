import { type TranslatedPost, type TranslateOptions, type TranslateReport, translate } from '@blog/assist/translate';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { pathsOrContent } from '../default-paths.ts';
import { type Line, paint } from '../output/line.ts';
import { postMessageLines } from '../reporters/messages.ts';
import { usageLines } from '../reporters/model-usage.ts';
import { headline } from '../reporters/post.ts';
import { showSteps } from '../reporters/step.ts';
import { actionCounts } from '../reporters/summary.ts';
import { count } from '../reporters/words.ts';

function postLines(post: TranslatedPost, dryRun: boolean): Line[] {
  const { file, translation, action, sent } = post;
  if (action === 'unchanged') return postMessageLines(post);
  const name = translation ? `${translation} from ${file}` : file;
  const amount = sent?.texts
    ? paint(`  ${count(sent.texts, 'text')}, ${count(sent.characters, 'character')}`, 'dim')
    : '';
  return [[...headline({ ...post, file: name }, dryRun), amount], ...postMessageLines(post)];
}

function view({ posts, dryRun, summary, model }: TranslateReport): Line[] {
  const total = `${dryRun ? 'Dry run, nothing sent or written. ' : ''}Translations: ${actionCounts(summary).join(', ') || 'none'}.`;
  return [...posts.flatMap((post) => postLines(post, dryRun)), paint(total, 'bold'), ...usageLines(model, dryRun)];
}

export async function run(
  context: Context,
  paths: string[],
  flags: TranslateOptions,
): Promise<Outcome<TranslateReport>> {
  const { signal, log, onWait, output } = context;
  const onProgress = showSteps(output);
  const settings = await context.settings();
  return {
    report: await translate(pathsOrContent(paths, settings), settings, { ...flags, signal, log, onWait, onProgress }),
    view,
  };
}
