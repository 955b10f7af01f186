import { decodeHTMLAttribute, decodeHTMLStrict } from 'entities/decode';
import { DATA_IMAGE, mayBeInProject, readAddress, readWikiLink, SPACED_FILE, SRCSET_ADDRESS } from './address.ts';
import { anyOf, inOrder } from './literals/patterns.ts';
import type { Reference } from './options.ts';

const TAG = String.raw`\{\{[^\n]{0,500}?\}\}|\{%[^\n]{0,500}?%\}`;
const DESTINATION = new RegExp(String.raw`<((?:\\.|[^<>\n\\]){0,2000})>|((?:${TAG}|[^ \t\n]){1,2000})`, 'y');
const BEFORE_DESTINATION = /\]([(:])[ \t]*(?:\n[ \t>]*)?/g;
const ATTRIBUTE = new RegExp(
  String.raw`\b(href|src|srcset|poster|link)\s*=\s*(?:"((?:${TAG}|[^"]){0,4000})|'((?:${TAG}|[^']){0,4000})|([^\s>]{1,2000}))`,
  'gi',
);
const BARE_URL = /https?:\/\/[^\s<>"'`()[\]]{1,2000}/g;
const WIKI_LINK = /(\\?!)?\[\[([^[\]\n]+)\]\]/g;
const SPACED_LINK = inOrder('g', /\]\((?!\{)/, SPACED_FILE, /(?: "[^"\n]*")?\)/);
const POST_TAG = /\{%-?\s*post_(?:link|path)\s+(?:"([^"\n]+)"|'([^'\n]+)'|([^\s%]+))/g;
/** A template tag or a directive, and in MDX a component, an import or a `require`. */
const ANY_TAG = anyOf(
  'gm',
  /\{(?:%|\{[<%]|\{\s*\w+\()(?:(?!\{[{%])[^}]){0,3000}/,
  /::[a-z-]+[[{].{0,999}/,
  /<[A-Z][^<>]{0,3000}|^import .{0,500}|(?:require|useBaseUrl)\([^()]{0,500}/,
);
const WORD = /"([^"\n]*)"|'([^'\n]*)'|([^\s"'`=,()[\]{}]+)/g;
/** Media and documents, but not the templates and code that a tag includes. */
const FILE = anyOf(
  'i',
  /\.(?:png|jpe?g|gif|webp|avif|svg|bmp|heic|tiff?)$/,
  /\.(?:mp[34]|m4[av]|wav|og[agv]|opus|flac|webm|mov)$/,
  /\.(?:pdf|zip|epub|docx?|xlsx?|pptx?)$/,
);
const LINK_TAG = /\{%-?\s*(?:post_url|link)\s[^{}]*\}|\{\{[<%]\s*(?:rel)?ref\s[^{}]*\}\}/g;
const NAMED_BLOCK = /::(pattern|block)\{(?:.{0,999}?\s)??name\s*=\s*(?:"([^"\n]*)"|'([^'\n]*)'|([^\s}]+))/g;

/** The names that a body's `::pattern` or `::block` directives may give. */
export function scanNames(body: string, directive: 'pattern' | 'block'): string[] {
  const found = [...body.matchAll(NAMED_BLOCK)].filter(([, name]) => name === directive);
  return found.map(([, , ...value]) => decodeHTMLAttribute(value.join('')));
}

/**
 * Finds every reference that rendering could meet, and maybe more, such as links in code. It uses no parser, so a run
 * can recognise an unchanged post without loading one.
 */
export function scanReferences(body: string, oldHosts: readonly string[] = []): Reference[] {
  const found = new Map<string, Reference>();
  const add = (use: Reference['use'], { style, target }: Omit<Reference, 'use'>): void => {
    const wanted = style === 'url' ? mayBeInProject(target, oldHosts) : target !== '' && !target.startsWith('#');
    if (wanted) found.set(`${use} ${style} ${target}`, { use, style, target });
  };
  // Only a parser can tell an image from a link, so if the body has any image, each URL is listed as both.
  const uses: Reference['use'][] = body.includes('![') ? ['link', 'embed'] : ['link'];

  for (const match of body.matchAll(BEFORE_DESTINATION)) {
    DESTINATION.lastIndex = match.index + match[0].length;
    const [, bracketed, bare = ''] = DESTINATION.exec(body) ?? [];
    const written = bracketed ?? (match[1] === '(' ? untilUnbalanced(bare) : bare);
    for (const use of uses) add(use, readAddress(unescapeMarkdown(written)));
  }
  for (const [, name = '', double, single, bare] of body.matchAll(ATTRIBUTE)) {
    const value = decodeHTMLAttribute(double ?? single ?? bare ?? '').trim();
    const addresses = /srcset/i.test(name) ? (value.match(SRCSET_ADDRESS) ?? []) : [value];
    for (const address of addresses) add(/href|link/i.test(name) ? 'link' : 'embed', readAddress(address));
  }
  for (const [, bang, inside = ''] of body.includes('[[') ? body.matchAll(WIKI_LINK) : []) {
    const target = { style: 'wiki', target: readWikiLink(inside).target } as const;
    if (bang !== '!') add('link', target);
    if (bang) add('embed', target);
  }
  for (const [, spaced = ''] of body.matchAll(SPACED_LINK)) for (const use of uses) add(use, readAddress(spaced));
  for (const [, double, single, bare] of body.matchAll(POST_TAG))
    add('link', { style: 'post-url', target: double ?? single ?? bare ?? '' });
  // A tag that we do not know may show or link any file that it names.
  for (const [tag] of body.matchAll(ANY_TAG)) {
    for (const [, double, single, bare] of tag.matchAll(WORD)) {
      const target = double ?? single ?? bare ?? '';
      if (!FILE.test(target)) continue;
      add('link', { style: 'url', target });
      add('embed', { style: 'url', target });
    }
  }
  for (const target of scanNames(body, 'pattern')) add('embed', { style: 'pattern', target });
  for (const [target] of body.matchAll(DATA_IMAGE))
    found.set(`embed url ${target}`, { use: 'embed', style: 'url', target });
  for (const [tag] of body.matchAll(LINK_TAG)) add('link', readAddress(tag));
  for (const [url] of oldHosts.length > 0 ? body.matchAll(BARE_URL) : []) {
    for (const target of [url, url.replace(/[?!.,:;*_~]{1,9}$/, '')]) add('link', { style: 'url', target });
  }
  return [...found.values()];
}

function untilUnbalanced(text: string): string {
  let depth = 0;
  for (const { 0: mark, index } of text.matchAll(/\\.|[()]/g)) {
    if (mark === '(') depth++;
    else if (mark === ')' && depth-- === 0) return text.slice(0, index);
    // The Markdown parser also stops at 32 nested parentheses.
    if (depth > 32) return '';
  }
  return text;
}

function unescapeMarkdown(text: string): string {
  return text.replace(/\\([!-/:-@[-`{-~])|&#?\w+;/g, (entity, escaped?: string) => escaped ?? decodeHTMLStrict(entity));
}
