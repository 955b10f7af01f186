import type { Message, PostReport, Report } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { message } from '@blog/shared/message';
import { count } from './words.ts';

// What a person is shown of a report. `--json` has all of it, as it is.

/** Warnings that tell what has happened on the site, which is news although the post was not written. */
const NEWS = [
  'edited-on-site',
  'duplicate-post',
  'still-public',
  'still-scheduled',
  'stale-checkout',
  'term-description',
];

function mapPosts<Result extends Report>(report: Result, change: (post: PostReport) => PostReport): Result {
  return { ...report, posts: report.posts.map(change), ...(report.removed && { removed: report.removed.map(change) }) };
}

export function withoutIgnored<Result extends Report>(report: Result, codes: string[] = []): Result {
  const isShown = ({ level, code }: Message): boolean => level === 'error' || !codes.includes(code);
  const shown = mapPosts(report, (post) => ({ ...post, messages: post.messages.filter(isShown) }));
  return { ...shown, messages: report.messages.filter(isShown) };
}

/** One note stands for the warnings of posts that did not change, and a warning that several posts share comes once. */
export function withoutRepeatedWarnings<Result extends Report>(report: Result): Result {
  const isWarning = ({ level }: Message): boolean => level === 'warning';
  const isUnchanged = ({ action, state }: PostReport): boolean => (state ?? action) === 'unchanged';
  const old = report.posts
    .filter(isUnchanged)
    .flatMap(({ messages }) => messages.filter((each) => isWarning(each) && !NEWS.includes(each.code)));
  const left = new Set(old);
  const warnings = report.posts.flatMap((post) =>
    post.messages.filter((each) => isWarning(each) && !left.has(each)).map((entry) => ({ entry, post })),
  );
  const counted = new Map<Message, Message>();
  for (const [first, ...others] of groupBy(warnings, ({ entry, post }) => `${post.site} ${entry.text}`).values()) {
    const elsewhere = others.filter(({ post }) => post !== first?.post);
    if (!first || elsewhere.length === 0) continue;
    const posts = count(new Set(elsewhere.map(({ post }) => post)).size, 'more post');
    counted.set(first.entry, { ...first.entry, text: `${first.entry.text} (Also in ${posts}.)` });
    for (const { entry } of elsewhere) left.add(entry);
  }
  const shown = (each: Message): Message[] => (left.has(each) ? [] : [counted.get(each) ?? each]);
  const kinds = [...new Set(old.map(({ code }) => code))].join(', ');
  const note = `${count(old.length, 'warning')} of unchanged posts not shown (${kinds}); --verbose shows all.`;
  return {
    ...mapPosts(report, (post) => ({ ...post, messages: post.messages.flatMap(shown) })),
    messages: [...report.messages, ...(old.length > 0 ? [message('info', 'old-warnings', note)] : [])],
  };
}

export function withReadableAddresses<Result extends Report>(report: Result): Result {
  const inText = (entry: Message): Message => ({
    ...entry,
    text: entry.text.replace(/https?:\/\/\S+/g, readableAddress),
  });
  const shown = mapPosts(report, (post) => ({
    ...post,
    ...(post.url && { url: readableAddress(post.url) }),
    messages: post.messages.map(inText),
  }));
  return { ...shown, messages: report.messages.map(inText) };
}

/** As a browser shows it: letters are decoded, and whatever is invisible or has a meaning in an address is not. */
export function readableAddress(url: string): string {
  return url.replace(/(?:%[89a-f][\da-f])+/gi, (encoded) => {
    try {
      return decodeURIComponent(encoded).replace(/[\p{C}\p{Z}\p{DI}]/gu, encodeURIComponent);
    } catch {
      // It is not UTF-8.
      return encoded;
    }
  });
}
