// Callouts, folds, tabs, quotes, and tags that only arrange their contents.

import { findLiterals } from '../../literals/find-literals.ts';
import { replaceRanges } from '../../literals/ranges.ts';
import { readProperties } from '../mdx/javascript.ts';
import { calloutKindOf, container, dedent, link, quote } from '../write.ts';
import { afterClasses, commaSeparated, isClasses, isColour, isLook, isUrl, phrase } from './arguments.ts';
import { argument, type Tag, type TagHandler } from './tag.ts';

export const BOXES = {
  callout,
  fold,
  spoiler: (tag) =>
    tag.isPair && tag.isAlone ? fold(tag) : tag.body || argument(tag.args, 'text') || tag.args.join(' '),
  tabs,
  tab,
  quotation,
  center: ({ body, isPair }) => (isPair ? container('center', '', body) : undefined),
  toc: () => container('toc', '', ''),
  contents,
} satisfies Record<string, TagHandler>;

function contents({ args, body, isPair, isAlone, settings }: Tag): string | undefined {
  if (!isPair) return undefined;
  settings.push(...args.filter(isClasses));
  return isAlone ? `${body}\n` : body;
}

/** The positional arguments that are neither a kind nor a look. */
function words(tag: Tag): string {
  const { language, text } = tag;
  const isKind = (word = ''): boolean => word === word.toLowerCase() && !!calloutKindOf(word);
  const hasCommas = language === 'liquid' && /^[a-z -]*,/.test(text);
  const rest = hasCommas ? commaSeparated(afterClasses(tag)) : phrase(tag);
  if (rest.every((word) => isLook(word) || isKind(word))) return '';
  // Beside other words, the name of a style may be one of them.
  const isOption = (word = ''): boolean => isLook(word) && !/^(?:simple|modern|flat|disabled)$/.test(word);
  if (isKind(rest[0]) && !hasCommas) rest.shift();
  while (isOption(rest[0])) rest.shift();
  while (isOption(rest.at(-1))) rest.pop();
  return language === 'hugo' ? (rest[0] ?? '') : rest.join(hasCommas ? ', ' : ' ');
}

function callout(tag: Tag): string | undefined {
  const { args, name, isPair, language } = tag;
  const given = ['type', 'kind', 'variant', 'style', 'level', 'status', 'context', 'theme', 'color', 0];
  const kind = [...given.map((key) => argument(args, key)?.split(/[\s,]/)[0]), name].map(calloutKindOf).find(Boolean);
  const body = isPair ? tag.body : (argument(args, 'text', 'content', 'body', 'message') ?? words(tag));
  if (!isPair && !body) return undefined;
  const positional = isPair ? words(tag) : '';
  // One word in lower case is the name of an icon.
  const isIcon = language === 'liquid' && /^[a-z-]+$/.test(positional);
  if (isIcon) tag.settings.push(positional);
  const title = argument(args, 'title', 'header', 'heading', 'label') ?? (isIcon ? '' : positional);
  // The LoveIt theme's third argument says whether the box is open.
  const isClosed = argument(args, 'open', 2) === 'false';
  return container(kind ?? 'note', title, body, isClosed ? 'closed' : undefined);
}

function fold(tag: Tag): string | undefined {
  if (!tag.isPair) return undefined;
  const { args, name, text } = tag;
  const [, summary, rest] = /^\s*<summary>(.*?)<\/summary>(.*)$/s.exec(tag.body) ?? [];
  const jsx = /\bsummary=\{\s*<summary>(.*?)<\/summary>/s.exec(text)?.[1];
  // Butterfly: `title, background, colour`.
  const parts = commaSeparated(text).filter((part, index) => index === 0 || !(isLook(part) || isColour(part)));
  if (name.startsWith('hide')) tag.settings.push(...commaSeparated(text).filter(isLook));
  const positional = name.startsWith('hide') ? parts.join(', ') : words(tag);
  const title = summary ?? jsx ?? argument(args, 'summary', 'title', 'label', 'header', 'text') ?? positional;
  const isOpen = argument(args, 'open') === 'true' || /^(?:[a-z]+ )?open\b/.test(text.trim());
  return container('details', title, rest === undefined ? tag.body : dedent(rest), isOpen ? 'open' : undefined);
}

const TAB_COMMENT = /^<!--\s*(end)?(?:tab|timeline|node)\b(.{0,300}?)-->$/;
const TAB_END = String.raw`(?:<!--\s*end|\{\{[<%]\s*/tab)`;
const NESTED_TABS = /^\{[{%][<%-]?\s*(end|\/\s*)?(?:(?:sub)*tabs|timeline)\b/;
const BARE_TAB = /^(\{\{[<%]\s*tab)\s*([>%]\}\})$/;

/** Hexo's themes mark each tab with comments. Hugo's and Docusaurus may list the labels on the outer tag. */
function tabs({ args, body, text, isPair, language, settings }: Tag): string | undefined {
  if (!isPair) return undefined;
  const [name = ''] = commaSeparated(text);
  const quoted = (label: string): string => `"${label.replaceAll('"', '\\"')}"`;
  // In Hexo, and where it stands alone, the first argument only tells one set of tabs from another.
  if (language === 'liquid' || args.length === 1) settings.push(name);
  let [count, depth, isOpen] = [0, 0, false];
  // Where the marks are indented, that is for the eye, as in MDX.
  const isForEye = new RegExp(`^[ \\t]+${TAB_END}`, 'm').test(body) && !new RegExp(`^${TAB_END}`, 'm').test(body);
  const marks = findLiterals(body, { mdx: isForEye }).filter(({ kind }) => kind === 'html-comment' || kind === 'tag');
  const marked = replaceRanges(body, marks, ({ start, end }) => {
    const source = body.slice(start, end);
    const [nested, isEnd] = NESTED_TABS.exec(source) ?? [];
    if (nested) depth += isEnd ? -1 : 1;
    if (depth > 0) return source;
    const [, opener, closer] = BARE_TAB.exec(source) ?? [];
    if (opener && args[count]) return `${opener} ${quoted(args[count++] ?? '')} ${closer}`;
    const [comment, ends, title = ''] = TAB_COMMENT.exec(source) ?? [];
    if (!comment) return source;
    const closing = isOpen ? '\n{% endtab %}\n' : '';
    isOpen = !ends;
    if (ends) return closing;
    count++;
    return `${closing}\n{% tab title=${quoted(title.replace(/@\s*[\w -]*$/, '').trim() || `${name} ${count}`)} %}\n`;
  });
  const labels = new Map(
    (text.match(/\{[^{}]*\}/g) ?? [])
      .map((item) => new Map(readProperties(item)))
      .map((item) => [item.get('value'), item.get('label')]),
  );
  const labelled = marked.replace(/<TabItem value=["']([^"']*)["'](?=>)/g, (opening, value: string) =>
    labels.get(value) ? `${opening} label={${JSON.stringify(labels.get(value))}}` : opening,
  );
  return `${labelled}${isOpen ? '\n{% endtab %}' : ''}\n`;
}

function tab({ args, body, isPair, language }: Tag): string | undefined {
  const positional = language === 'liquid' ? args.join(' ') : args[0];
  const title = argument(args, 'label', 'title', 'name', 'header', 'tabName', 'value') ?? positional;
  return isPair ? container('tab', title, body) : undefined;
}

function quotation({ args, body, isPair, isAlone, name, language, text, settings }: Tag): string | undefined {
  if (!isPair) return undefined;
  if (!isAlone && !body.includes('\n')) return `<q>${body.trim()}</q>`;
  // Hexo: `author, source link title`. The argument of its pull quote is a class.
  const written = language === 'liquid' && name !== 'pullquote' && !/\w=/.test(text) ? text : '';
  if (name === 'pullquote') settings.push(...args.filter(isClasses));
  const [before = '', address, ...after] = written.split(/\s*(https?:\/\/\S+)\s*/);
  const url = argument(args, 'url', 'link', 'href') ?? address ?? args.find(isUrl);
  const work = argument(args, 'source', 'title', 'cite') ?? after.join('');
  const credit = [argument(args, 'author', 'by', 'name') ?? before, url ? link(work, url) : work].filter(Boolean);
  return quote(credit.length > 0 ? `${body}\n\n— ${credit.join(', ')}` : body);
}
