// Callouts, folds, tabs, quotes, and tags that only arrange their contents.

import { readProperties } from '../mdx/javascript.ts';
import { calloutKindOf, container, dedent, link, quote } from '../write.ts';
import { commaSeparated, isUrl } from './arguments.ts';
import { argument, type Tag, type TagRows } from './tag.ts';

export const BOXES: TagRows = {
  'admonition alert aside callout notice hint note subnote noteblock message infobox': callout,
  'tip info warning danger caution important success error': callout,
  'details detail folding fold hideToggle hideBlock collapse collapsible expand accordion accordionItem toggle': fold,
  spoiler: (tag) =>
    tag.isPair && tag.isAlone ? fold(tag) : tag.body || argument(tag.args, 'text') || tag.args.join(' '),
  'tabs subtabs subsubtabs tabpane tabGroup codeGroup codeTabs timeline': tabs,
  'tab tabItem tabPanel codeGroupItem codeTab timenode': tab,
  'blockquote quote pullquote epigraph': quotation,
  'center centerquote cq': ({ body, isPair }) => (isPair ? container('center', '', body) : undefined),
  'toc tableOfContents TOCInline inlineToc': () => container('toc', '', ''),
  'gallery grouppicture gp columns column grid cardGrid cards steps btns lead wideContainer references': contents,
  'fragment clientOnly browserOnly rawhtml unsafe markdown md': contents,
  '': contents,
};

/** Words that only choose a look, in the tags of Hexo's themes. */
const LOOK = /^(?:simple|modern|flat|disabled|no-icon|open|true|false|#[\da-f]{3,8}|fa[a-z]?[ -].*|\w+:\S+|[\w-]+=.*)$/;

function contents({ body, isPair, isAlone }: Tag): string | undefined {
  if (!isPair) return undefined;
  return isAlone ? `${body}\n` : body;
}

/** The positional arguments that are neither a kind nor a look. */
function words({ args, language, text }: Tag): string {
  const isLook = (word: string | undefined): boolean =>
    word !== undefined && (LOOK.test(word) || (word === word.toLowerCase() && !!calloutKindOf(word)));
  const hasCommas = language === 'liquid' && /^[a-z -]*,/.test(text);
  const rest = hasCommas ? commaSeparated(text).slice(1) : [...args];
  while (isLook(rest[0])) rest.shift();
  while (LOOK.test(rest.at(-1) ?? '')) rest.pop();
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
  const positional = name.startsWith('hide') ? commaSeparated(text)[0] : words(tag);
  const title = summary ?? jsx ?? argument(args, 'summary', 'title', 'label', 'header', 'text') ?? positional;
  const isOpen = argument(args, 'open') === 'true' || /^(?:[a-z]+ )?open\b/.test(text.trim());
  return container('details', title, rest === undefined ? tag.body : dedent(rest), isOpen ? 'open' : undefined);
}

/** Hexo's themes mark each tab with comments. Docusaurus may list the labels on the outer tag. */
function tabs({ body, text, isPair }: Tag): string | undefined {
  if (!isPair) return undefined;
  const [name = ''] = commaSeparated(text);
  let [count, isOpen] = [0, false];
  const marked = body.replace(
    /[ \t]{0,99}<!--\s*(end)?(?:tab|timeline|node)\b(.{0,300}?)-->[ \t]*/g,
    (_, end?: string, title = '') => {
      const closing = isOpen ? '\n{% endtab %}\n' : '';
      isOpen = !end;
      if (end) return closing;
      count++;
      const label = title.replace(/@\s*[\w -]*$/, '').trim() || `${name} ${count}`;
      return `${closing}\n{% tab title="${label.replaceAll('"', '\\"')}" %}\n`;
    },
  );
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

function quotation({ args, body, isPair, isAlone, name, language, text }: Tag): string | undefined {
  if (!isPair) return undefined;
  if (!isAlone && !body.includes('\n')) return `<q>${body.trim()}</q>`;
  // Hexo: `author, source link title`. The argument of its pull quote is a class.
  const written = language === 'liquid' && name !== 'pullquote' && !/\w=/.test(text) ? text : '';
  const [before = '', address, ...after] = written.split(/\s*(https?:\/\/\S+)\s*/);
  const url = argument(args, 'url', 'link', 'href') ?? address ?? args.find(isUrl);
  const work = argument(args, 'source', 'title', 'cite') ?? after.join('');
  const credit = [argument(args, 'author', 'by', 'name') ?? before, url ? link(work, url) : work].filter(Boolean);
  return quote(credit.length > 0 ? `${body}\n\n— ${credit.join(', ')}` : body);
}
