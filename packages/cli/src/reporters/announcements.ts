import type { Announcement, PostReport, Report } from '@blog/shared';
import { hasError } from '@blog/shared/message';
import { type Line, paint } from '../output/line.ts';
import { postMessageLines, postName, unnamedMessageLines } from './messages.ts';
import { count } from './words.ts';

function entryLines({ network, text, url = '', reply }: Announcement): Line[] {
  const heading = ['  ', paint(reply ? `${network}, in a reply` : network, 'green'), url && `  ${url}`];
  return [heading, ...text.split('\n').map((line) => `    ${line}`)];
}

function postLines(post: PostReport): Line[] {
  if (!post.announcements?.length) return postMessageLines(post);
  const messages = unnamedMessageLines(post).map((line): Line => ['  ', ...[line].flat()]);
  return [paint(postName(post), 'bold'), ...post.announcements.flatMap(entryLines), ...messages, ''];
}

/** Each announcement with its address and its exact text. */
export function announcementLines({ posts, messages, dryRun }: Report): Line[] {
  const announced = posts.filter(({ announcements }) => announcements?.length).length;
  const isUpToDate = !hasError(messages) && posts.every((post) => post.messages[0]?.code === 'already-announced');
  const done = dryRun
    ? `${count(announced, 'post')} to announce. Nothing was posted.`
    : `${count(announced, 'post')} announced.`;
  return [
    ...posts.flatMap(postLines),
    announced > 0 ? done : isUpToDate ? 'Nothing to announce.' : 'Nothing was announced.',
  ];
}
