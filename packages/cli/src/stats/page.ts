import { daysFrom, type ExperimentReport, isCounted, type StatsReport, sum } from '@blog/audience/stats';
import type { Message } from '@blog/shared';
import * as words from './wording.ts';

export const GENERATOR_TAG = '<meta name="generator" content="blog stats">';

const STYLE = `
:root { color-scheme: light dark; --a: #2271b1; --b: #d9730d; --line: #8884 }
body { font: 15px/1.5 system-ui, sans-serif; max-width: 64rem; margin: 2rem auto; padding: 0 1rem }
h1, h2 { margin-bottom: 0 } h2 { font-size: 1rem } h1 + p { margin-top: 0 }
small, .axis, h1 + p { opacity: .7 } small { display: block } a { color: inherit }
.scroll { overflow-x: auto; margin-top: 1.5rem } table { border-collapse: collapse; width: 100% }
th, td { padding: .4rem .6rem; border-bottom: 1px solid var(--line); text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums }
th:first-child, td:first-child { text-align: left; white-space: normal; overflow-wrap: anywhere; padding-left: 0 }
.posts td:first-child { min-width: 12rem }
svg { display: block; width: 100%; height: 11rem; border-bottom: 1px solid var(--line) } td svg { width: 8rem; height: 1.6rem; margin-left: auto }
.a { color: var(--a) } .b { color: var(--b) } rect { fill: currentColor } rect:hover { opacity: .6 }
.axis { display: flex; justify-content: space-between; font-size: .85rem }
.note { border-left: 3px solid var(--b); padding-left: .6rem }`;

interface Series {
  arm: 'a' | 'b';
  values: number[];
}

function text(value: string): string {
  return value.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Bars that start at zero, with the series side by side on each day. `tip` is shown when a bar is pointed at. */
function bars(name: string, series: Series[], tip?: (value: number, day: number) => string): string {
  const top = Math.max(...series.flatMap(({ values }) => values)) || 1;
  const width = 8 / series.length;
  const groups = series.map(({ arm, values }, place) => {
    const rects = values.map((value, day) => {
      const height = Math.max(0, Math.ceil((100 * value) / top));
      const box = `x="${day * 10 + 1 + place * width}" y="${100 - height}" width="${width}" height="${height}"`;
      return height === 0 ? '' : `<rect ${box}>${tip ? `<title>${text(tip(value, day))}</title>` : ''}</rect>`;
    });
    return `<g class="${arm}">${rects.join('')}</g>`;
  });
  const viewBox = `0 0 ${(series[0]?.values.length ?? 0) * 10} 100`;
  return `<svg role="img" aria-label="${name}" viewBox="${viewBox}" preserveAspectRatio="none">${groups.join('')}</svg>`;
}

function chart(name: string, days: string[], series: Series[], show: (value: number) => string): string {
  if (days.length === 0) return '';
  const highest = show(Math.max(...series.flatMap(({ values }) => values)));
  const legend = series.length > 1 ? series.map(({ arm }) => ` <span class="${arm}">■ ${arm}</span>`).join('') : '';
  return `<h2>${name}${legend}</h2><div class="axis">Highest: ${text(highest)}</div>
${bars(name, series, (value, day) => `${days[day]}: ${show(value)}`)}
<div class="axis"><span>${days[0]}</span><span>${days.at(-1)}</span></div>`;
}

/** The cells are HTML already. */
function table(name: string, headings: string[], rows: string[][]): string {
  const row = (tag: string, cells: string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join('')}</tr>`;
  const body = rows.map((cells) => row('td', cells)).join('\n');
  return `<div class="scroll"><table class="${name}"><thead>${row('th', headings.map(text))}</thead><tbody>\n${body}\n</tbody></table></div>`;
}

/** The page has no script and loads nothing, and its policy forbids both. */
function page(title: string, subtitle: string, parts: string[], messages: Message[]): string {
  const notes = messages.map(
    (entry) => `<p class="note">${text(entry.text.replace(/^./, (first) => first.toUpperCase()))}</p>`,
  );
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
${GENERATOR_TAG}<title>${text(title)}</title><style>${STYLE}
</style></head><body>
<h1>${text(title)}</h1><p>${text(subtitle)}</p>
${[...notes, ...parts].join('\n')}
</body></html>
`;
}

export function statsPage({ posts, messages }: StatsReport, period: words.Period): string {
  const counted = posts.filter(isCounted);
  const days = daysFrom(period.start, period.days);
  const views = days.map((_, day) => sum(counted.map(({ trend }) => trend.views[day] ?? 0)));
  const rows = counted.map((post) => {
    const { title, file = '', url, trend } = post;
    const name = text(title || file);
    return [
      `${/^https?:/.test(url) ? `<a dir="auto" href="${text(url)}">${name}</a>` : name}<small>${text(file)}</small>`,
      ...words.figureCells(post).map(text),
      bars('Views by day', [{ arm: 'a', values: trend.views }]),
    ];
  });
  const parts = [
    `<p><strong>${text(words.totalsText(counted, period))}</strong></p>`,
    chart('Views by day', days, [{ arm: 'a', values: views }], words.number),
    table('posts', ['Post', ...words.figureHeadings(period), 'Trend'], rows),
  ];
  return page(`Statistics of ${new URL(counted[0]?.url ?? 'about:').host}`, words.periodText(period), parts, messages);
}

export function experimentPage({ experiment, messages }: ExperimentReport): string {
  const { daily, currency } = experiment;
  const series = (['a', 'b'] as const).map((arm) => ({ arm, values: daily.map((day) => day[arm]) }));
  const days = daily.map(({ date }) => date);
  const parts = [
    `<p><strong>${text(words.verdictText(experiment))}</strong><br>${text(words.differenceText(experiment))}</p>`,
    chart('Earnings by day', days, series, (value) => words.money(value, currency)),
    table(
      'arms',
      words.ARM_HEADINGS,
      words.armRows(experiment).map((row) => row.map(text)),
    ),
  ];
  return page('Ad experiment', words.experimentPeriod(experiment), parts, messages);
}
