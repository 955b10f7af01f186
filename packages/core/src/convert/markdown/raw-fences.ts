import { isLocal } from '../../render/address.ts';
import { blockPattern } from '../../render/block-markup.ts';
import { AS_HTML, asRawFence, type Fence } from '../../render/wordpress-syntax/raw-fence.ts';
import { type Addresses, mapAddresses } from '../content/addresses.ts';
import type { Chunk } from '../content/chunks.ts';
import { hasFragileCode, isCode } from '../content/literals.ts';
import { fenceFor } from './escape.ts';

const SHORTCODE_BLOCK = blockPattern('shortcode');
const WHOLE_BLOCK = /^<!-- wp:(shortcode|preformatted) -->\n([\s\S]*)\n<!-- \/wp:\1 -->$/;
/** A relative address that names no file to upload. */
const PAGE = /^[^.]*$|\.(?:html?|php)(?:[?#]|$)/i;
/** An entity or an escape, which Markdown decodes in the text after a fence's backticks. */
const DECODED_IN_INFO = /&#?\w+;|\\[!-/:-@[-`{-~]/;

/** Whether a plugin may depend on every byte of the chunk, as on those of a shortcode of several lines. */
export function isLiteral({ name, source, literal }: Chunk): boolean {
  if (literal || name === 'preformatted') return true;
  const hasLongShortcode = [...source.matchAll(SHORTCODE_BLOCK)].some(([, , text = '']) => /^\n.*\n(?!$)/.test(text));
  return hasLongShortcode || (!!name && name !== 'code' && hasFragileCode(source));
}

/** The fence that is published as this chunk. Only a block may have none. */
export function literalFence({ name, source }: Chunk, { local, mention }: Addresses): string | undefined {
  const markup = name ? WHOLE_BLOCK.exec(source)?.[2] : source;
  if (markup === undefined) return undefined;
  const mapped = mapAddresses(
    markup,
    (url, use) => (use === 'link' && isLocal(url) && PAGE.test(url) ? url : local(url, use)),
    mention,
  );
  const found = asRawFence(mapped, isCode(mapped));
  const fence = found && !DECODED_IN_INFO.test(found.info) ? found : undefined;
  return fence ? writeFence(fence) : name ? undefined : asHtmlFence(mapped);
}

export function asHtmlFence(html: string): string {
  return writeFence({ info: AS_HTML, lines: html });
}

function writeFence({ info, lines }: Fence): string {
  const fence = fenceFor(lines, 3);
  return `${fence}${info}\n${lines}${lines && '\n'}${fence}`;
}
