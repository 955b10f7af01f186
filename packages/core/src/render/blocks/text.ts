import type { Comment, Element } from 'hast';
import { block } from '../block-markup.ts';
import type { Context } from '../context.ts';
import { escapeAttribute } from '../html/escape.ts';
import { attributeOf, hasOnly } from '../html/tree.ts';
import { isBlockComment } from '../layout/server-blocks.ts';
import { embed, loneMedia } from './media.ts';
import { richText } from './rich-text.ts';

/** `[name ...]`, or from `[name ...]` to `[/name]`. Words in brackets, with no `=` among them, are prose. */
const SHORTCODE = /^\[([a-z][\w-]+)(?: [^\]=]*=[^\]]*| ?\/)?\](?:.*\[\/\1\])?$/s;

export function paragraph(node: Element, context: Context): string | undefined {
  if (!hasOnly(node, 'id')) return undefined;
  const id = attributeOf(node, 'id');
  const special = id === undefined ? (loneMedia(node, context) ?? embed(node)) : undefined;
  if (special) return special;
  const html = richText(node.children);
  if (html === undefined || (html === '' && id === undefined)) return html;
  if (id === undefined && SHORTCODE.test(html)) {
    return block(
      'shortcode',
      {},
      html.replace(/^[^\]]*/, (tag) => tag.replaceAll('&amp;', '&')),
    );
  }
  return block('paragraph', anchor(id, context), `<p${idAttribute(id)}>${html}</p>`);
}

export function heading(node: Element, context: Context): string | undefined {
  const html = hasOnly(node, 'id') ? richText(node.children) : undefined;
  if (html === undefined) return undefined;
  const { tagName } = node;
  const id = attributeOf(node, 'id');
  const level = tagName === 'h2' ? undefined : Number(tagName[1]);
  const className = context.features.modern ? ' class="wp-block-heading"' : '';
  return block(
    'heading',
    { level, ...anchor(id, context) },
    `<${tagName}${idAttribute(id)}${className}>${html}</${tagName}>`,
  );
}

function anchor(id: string | undefined, context: Context): { anchor?: string | undefined } {
  return context.features.modern ? { anchor: id || undefined } : {};
}

function idAttribute(id: string | undefined): string {
  return id ? ` id="${escapeAttribute(id)}"` : '';
}

export function separator(node: Element): string | undefined {
  return hasOnly(node)
    ? block('separator', {}, '<hr class="wp-block-separator has-alpha-channel-opacity"/>')
    : undefined;
}

/** The block for `<!--more-->` or `<!--nextpage-->`, or the comment itself if it is a block. */
export function marker(node: Comment): string | undefined {
  const comment = node.value;
  if (isBlockComment(node)) return `<!--${comment}-->`;
  if (comment === 'nextpage') return block('nextpage', {}, '<!--nextpage-->');
  const more = /^more(?: ([^<>&]+))?$/.exec(comment);
  return more ? block('more', { customText: more[1] }, `<!--${comment}-->`) : undefined;
}
