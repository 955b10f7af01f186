import { RequestError } from '@blog/shared';
import { isRecord } from './reply.ts';
import type { PostBody, PostWrite, WriteResult } from './resources.ts';

// Tables in MySQL's old `utf8` (utf8mb3) cannot hold a character of four bytes, such as 🚀, 𠮷 or the 𝐱 of a formula.
// WordPress turns some emoji in a post's text into entities by itself, and refuses the rest. REST does not tell which
// kind of table a site has. Entities and JSON's escapes leave the hashes in a stamp as they are.

const FOUR_BYTES = /[\u{10000}-\u{10FFFF}]/gu;
const NOT_HTML = /(<!--\s+wp:[\s\S]*?-->|<script\b[\s\S]*?<\/script>|<style\b[\s\S]*?<\/style>)/i;

type Escape = (text: string) => string;

const hex = (character: string): string => (character.codePointAt(0) ?? 0).toString(16);
const inHtml: Escape = (text) => text.replace(FOUR_BYTES, (character) => `&#x${hex(character)};`);
const inCss: Escape = (text) => text.replace(FOUR_BYTES, (character) => `\\${hex(character)} `);
const inJson: Escape = (text) => text.replace(/[\uD800-\uDFFF]/g, (half) => `\\u${hex(half)}`);

const eachInItsSyntax: Escape = (text) =>
  text
    .split(NOT_HTML)
    .map((part, index) => (index % 2 === 0 ? inHtml : /^<style/i.test(part) ? inCss : inJson)(part))
    .join('');

/**
 * For a user without `unfiltered_html`, WordPress writes block attributes again without JSON's escapes, and 7.1 decodes
 * entities in HTML attributes. Anchors, addresses and formulas have escapes of their own, which it leaves alone.
 */
const pastTheFilter: Escape = (text) =>
  inHtml(
    text
      .replace(/(?: (?:id|href|src)=|"anchor":)"[^"]*"/g, (value) => value.replace(FOUR_BYTES, encodeURIComponent))
      .replace(/ data-latex="[^"]*"/g, (value) =>
        value.replace(FOUR_BYTES, (character) => `{\\char${character.codePointAt(0)}}`),
      ),
  );

/** The escapes to try after a refusal, in order. */
const FALLBACKS: Escape[] = [eachInItsSyntax, inHtml, pastTheFilter];

/**
 * Sends the writes, and again with escapes those that the database refuses. That refusal stores nothing.
 * Footnotes are always escaped, because meta is refused only after the post is stored.
 */
export async function fittingUtf8mb3(
  writes: PostWrite[],
  send: (writes: PostWrite[]) => Promise<WriteResult[]>,
): Promise<WriteResult[]> {
  const first = writes.map((write) => withBody(write, escapeFootnotes));
  const results = await send(first);
  for (const fallback of FALLBACKS) {
    const refused = [...first.entries()].filter(([index, write]) => isRefusedText(write, results[index]));
    if (refused.length === 0) break;
    const again = await send(refused.map(([, write]) => withBody(write, (body) => escapeTexts(body, fallback))));
    for (const [at, [index]] of refused.entries()) results[index] = again[at] as WriteResult;
  }
  return results.map((result, index) => (isRefusedText(first[index], result) ? { error: doesNotFit() } : result));
}

function doesNotFit(): RequestError {
  const text =
    "the site's database refused the post, and stored nothing. If its tables are utf8mb3, an alt text or other " +
    'attribute has a character that they cannot hold. Remove it, publish as an Editor, or convert the tables to utf8mb4.';
  return new RequestError('refused', text, 500);
}

function withBody(write: PostWrite, change: (body: PostBody) => PostBody): PostWrite {
  return 'body' in write ? { ...write, body: change(write.body) } : write;
}

function escapeFootnotes(body: PostBody): PostBody {
  const { meta } = body;
  if (!isRecord(meta) || typeof meta.footnotes !== 'string') return body;
  return { ...body, meta: { ...meta, footnotes: inJson(meta.footnotes) } };
}

function escapeTexts(body: PostBody, escapeText: Escape): PostBody {
  const escaped = { ...body };
  for (const key of ['title', 'excerpt', 'content']) {
    if (typeof body[key] === 'string') escaped[key] = escapeText(body[key]);
  }
  return escaped;
}

function isRefusedText(write: PostWrite | undefined, result: WriteResult | undefined): boolean {
  const error = result && 'error' in result ? result.error : undefined;
  if (!(error instanceof RequestError) || !/^db_(?:insert|update)_error$/.test(error.reply.code ?? '')) return false;
  return !!write && 'body' in write && JSON.stringify(write.body).search(FOUR_BYTES) !== -1;
}
