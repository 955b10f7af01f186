import { type SuggestedPost, type SuggestOptions, type SuggestReport, suggest } from '@blog/assist/suggest';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { pathsOrContent } from '../default-paths.ts';
import { type Line, paint } from '../output/line.ts';
import { postMessageLines, postName } from '../reporters/messages.ts';
import { usageLines } from '../reporters/model-usage.ts';
import { headline, indent } from '../reporters/post.ts';
import { showSteps } from '../reporters/step.ts';
import { count } from '../reporters/words.ts';

function suggestionLines({ suggestions = {} }: SuggestedPost): Line[] {
  const { tags, categories, taxonomies = {}, excerpt, seo = {}, alt = [] } = suggestions;
  const rows = [
    ...Object.entries({ tags, categories, ...taxonomies }).map(([name, terms]) => [name, terms?.join(', ')]),
    ['excerpt', excerpt],
    ...Object.entries(seo).map(([name, text]) => [`seo.${name}`, text]),
    ...alt.map((image) => [`alt of ${image.src}`, image.alt]),
  ];
  return rows.flatMap(([name, text]): Line[] => (text ? [[paint(`${name}: `, 'dim'), text]] : []));
}

function view({ posts, model, summary }: SuggestReport): Line[] {
  if (posts.length === 0) return usageLines(model);
  const suggested = posts.filter((post) => suggestionLines(post).length > 0);
  const lines = posts.flatMap((post) => [
    ...(suggested.includes(post) ? [post.action ? headline(post, false) : paint(postName(post), 'bold')] : []),
    ...indent(suggestionLines(post)),
    ...postMessageLines(post),
  ]);
  const next = summary.updated
    ? ` Updated ${count(summary.updated, 'file')}.`
    : suggested.some(({ action }) => !action)
      ? ' --write fills the empty fields.'
      : '';
  return [
    ...lines,
    paint(`Suggestions for ${suggested.length} of ${count(posts.length, 'post')}.${next}`, 'bold'),
    ...usageLines(model),
  ];
}

export async function run(context: Context, paths: string[], flags: SuggestOptions): Promise<Outcome<SuggestReport>> {
  const { signal, log, onWait, output } = context;
  const onProgress = showSteps(output);
  const settings = await context.settings();
  return {
    report: await suggest(pathsOrContent(paths, settings), settings, { ...flags, signal, log, onWait, onProgress }),
    view,
  };
}
