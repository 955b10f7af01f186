import type { PostReport, Report } from '@blog/shared';
import { type Line, markedText } from '../output/line.ts';
import { sanitize } from '../output/sanitize.ts';
import { messageLine, postMessageLines, postName } from './messages.ts';
import { actionWord, detailLines, failedWithRun, needsAttention, postLocation } from './post.ts';
import { summarise } from './summary.ts';
import { removedLines } from './terminal.ts';
import { count } from './words.ts';

const FOOTER_BYTES = 200;

/** Escapes line breaks too: a blank line would end the HTML block, and the rest would be read as Markdown. */
export function escapeHtml(text: string): string {
  return sanitize(text).replace(/[&<>"\n]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A code block that none of its lines can end. */
export function fence(lines: Line[], language = ''): string {
  if (lines.length === 0) return '';
  const text = sanitize(lines.map(markedText).join('\n'));
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const marks = '`'.repeat(longest + 1);
  return `${marks}${language}\n${text}\n${marks}\n\n`;
}

function postSection(post: PostReport, { dryRun, posts }: Report): string {
  const action = actionWord(post.action ?? 'unchanged', dryRun);
  const title = `<b>${action}</b> <code>${escapeHtml(postName(post))}</code> ${escapeHtml(postLocation(post))}`;
  const body = fence([...detailLines(post, { dryRun, alone: posts.length === 1 }), ...postMessageLines(post)], 'diff');
  if (body === '') return `<p>${title}</p>\n\n`;
  return `<details${needsAttention(post) ? ' open' : ''}><summary>${title}</summary>\n\n${body}</details>\n\n`;
}

/** The run as Markdown of at most `bytes`. Failures and conflicts come first, so they are the last to be left out. */
export function jobSummary(report: Report, command: string, bytes: number): string {
  const { posts, messages, removed = [] } = report;
  const rank = (post: PostReport): number => (needsAttention(post) ? 0 : post.action === 'unchanged' ? 2 : 1);
  const notable = posts
    .filter((post) => !failedWithRun(post) && (post.action !== 'unchanged' || post.messages.length > 0))
    .sort((a, b) => rank(a) - rank(b));
  const sections = [
    `## blog ${command}\n\n${summarise(report)}\n\n`,
    fence(messages.map((entry) => messageLine(entry))),
    fence(removedLines(removed)),
    ...notable.map((post) => postSection(post, report)),
  ];

  let bytesLeft = bytes - FOOTER_BYTES;
  if (bytesLeft < 0) return '';
  const kept = sections.filter((section) => {
    const size = Buffer.byteLength(section);
    if (size > bytesLeft && size > 0) return false;
    bytesLeft -= size;
    return true;
  });
  const left = sections.length - kept.length;
  if (left > 0) kept.push(`${count(left, 'more item')} would not fit in a job summary. The step's log has them.\n\n`);
  return kept.join('');
}
