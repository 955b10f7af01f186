import { type ExperimentReport, isCounted, type StatsReport, sum } from '@blog/audience/stats';
import { type Line, paint } from '../output/line.ts';
import { postMessageLines } from '../reporters/messages.ts';
import { tableLines } from '../reporters/table.ts';
import { count } from '../reporters/words.ts';
import * as words from './wording.ts';

const BARS = '▁▂▃▄▅▆▇█';
const MAX_BARS = 14;

/** Each bar is the mean of its days. The lowest bar is kept for no views at all. */
function sparkline(values: number[]): string {
  const bars = Math.min(MAX_BARS, values.length);
  const edge = (bar: number): number => Math.round((bar * values.length) / bars);
  const means = Array.from({ length: bars }, (_, bar) => values.slice(edge(bar), edge(bar + 1))).map(
    (days) => sum(days) / days.length,
  );
  const top = Math.max(...means) || 1;
  return means.map((mean) => BARS[Math.ceil((mean / top) * (BARS.length - 1))]).join('');
}

export function statsLines({ posts, period, messages }: StatsReport): Line[] {
  const notes = posts.flatMap(postMessageLines);
  if (!period)
    return messages.some(({ level }) => level === 'error') ? notes : [...notes, 'No file has a public post.'];
  const counted = posts.filter(isCounted);
  const figures = [words.figureHeadings(period), ...counted.map(words.figureCells)];
  const widths = figures.reduce<number[]>(
    (widest, row) => row.map((cell, at) => Math.max(cell.length, widest[at] ?? 0)),
    [],
  );
  const [headings, ...rows] = figures.map((row) => row.map((cell, at) => cell.padStart(widths[at] ?? 0)).join('  '));
  const others = posts.length - counted.length;
  return [
    paint(`${words.periodText(period)}.`, 'dim'),
    paint(`${headings}  ${'Trend'.padEnd(Math.min(MAX_BARS, period.days))}  File`, 'bold'),
    ...counted.map(({ trend, file }, index) => `${rows[index]}  ${sparkline(trend.views).padEnd(5)}  ${file}`),
    ...notes,
    paint(words.totalsText(counted, period), 'bold'),
    ...(others > 0 ? [paint(`Left out: ${count(others, 'file')} with no public post.`, 'dim')] : []),
  ];
}

export function experimentLines({ experiment }: ExperimentReport): Line[] {
  return [
    paint(`${words.experimentPeriod(experiment)}.`, 'dim'),
    ...tableLines(words.ARM_HEADINGS, words.armRows(experiment)),
    '',
    words.differenceText(experiment),
    paint(words.verdictText(experiment), experiment.winner ? 'green' : 'bold'),
  ];
}
