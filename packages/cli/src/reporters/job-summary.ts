import type { PostReport, Report } from '@blog/shared';
import { defuse } from '../output/defuse.ts';
import { type Line, plainText } from '../output/line.ts';
import { messageLine, postMessageLines, postName } from './messages.ts';
import { actionWord, detailLines, isTroubled, wasCutOff, whereabouts } from './post.ts';
import { summarise } from './summary.ts';
import { removedLines } from './terminal.ts';
import { count } from './words.ts';

const ROOM_FOR_LAST_WORDS = 200;

/** On one line, so that the HTML block around it cannot end and let Markdown in. */
function escapeHtml(text: string): string {
  return defuse(text).replace(/[&<>"\n]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function fence(lines: Line[], language = ''): string {
  if (lines.length === 0) return '';
  const text = defuse(lines.map(plainText).join('\n'));
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const marks = '`'.repeat(longest + 1);
  return `${marks}${language}\n${text}\n${marks}\n\n`;
}

function postSection(post: PostReport, { dryRun, posts }: Report): string {
  const action = actionWord(post.action ?? 'unchanged', dryRun);
  const title = `<b>${action}</b> <code>${escapeHtml(postName(post))}</code> ${escapeHtml(whereabouts(post))}`;
  const body = fence([...detailLines(post, { dryRun, alone: posts.length === 1 }), ...postMessageLines(post)], 'diff');
  if (body === '') return `<p>${title}</p>\n\n`;
  return `<details${isTroubled(post) ? ' open' : ''}><summary>${title}</summary>\n\n${body}</details>\n\n`;
}

/** The run as Markdown of at most `bytes`. Trouble comes first, so it is the last to be left out. */
export function jobSummary(report: Report, command: string, bytes: number): string {
  const { posts, messages, removed = [] } = report;
  const rank = (post: PostReport): number => (isTroubled(post) ? 0 : post.action === 'unchanged' ? 2 : 1);
  const notable = posts
    .filter((post) => !wasCutOff(post) && (post.action !== 'unchanged' || post.messages.length > 0))
    .sort((a, b) => rank(a) - rank(b));
  const sections = [
    `## blog ${command}\n\n${summarise(report)}\n\n`,
    fence(messages.map((entry) => messageLine(entry))),
    fence(removedLines(removed)),
    ...notable.map((post) => postSection(post, report)),
  ];

  let room = bytes - ROOM_FOR_LAST_WORDS;
  if (room < 0) return '';
  const kept = sections.filter((section) => {
    const size = Buffer.byteLength(section);
    if (size > room && size > 0) return false;
    room -= size;
    return true;
  });
  const left = sections.length - kept.length;
  if (left > 0) kept.push(`${count(left, 'more item')} would not fit in a job summary. The step's log has them.\n\n`);
  return kept.join('');
}
