import { decodeHTMLAttribute } from 'entities/decode';

import { type Context, countLines, fileLine } from '../context.ts';
import { outsideCode } from './code-shortcodes.ts';
import { type ChangeMention, isPathMention, mapFileMentions, SITE_SCHEME } from './file-mentions.ts';

const IMAGE_TAG = /<[a-z][^<>]*\bwp-image-(\d+)[^<>]*>/gi;
const IMAGE_URL = /\ssrc=(?:"([^"]*)"|'([^']*)')|url\((?:["']|&quot;)?(.*?)(?:["']|&quot;)?\)/i;
/** An ID that goes with an image: in its class, in another attribute, or in its block's comment. */
const IMAGE_ID =
  /(?<=\bwp-image-|\sdata-(?:attachment-)?id="|"(?:id|\w{1,40}I[dD])":"?|"ids":\[[\d",]{0,2000}(?<!\d))\d+/g;
/** The ID of the image that comes next, in the caption or the link around it. */
const ID_AROUND =
  /(?<=\[caption\b[^\]]{0,200}\bid="attachment_|\bwp-att-)\d+(?=(?:(?!<\/a>|\[\/caption\])[\s\S]){0,2000}?\bwp-image-)/g;
/** A quick test that most paragraphs fail. */
const MAY_MENTION = /=|\[\/|":[["]|<style/;
const SITE_LINK = new RegExp(`(?<=\\shref=["'])${SITE_SCHEME}(?=/)`, 'g');

/**
 * Gives a finished block the URLs and IDs that its files have on this site. `source` is the body, in which the line of
 * a missing file is looked up.
 */
export function resolveAttachments(context: Context, markup: string, source: string): string {
  return MAY_MENTION.test(markup) ? outsideCode(markup, (shown) => resolveMentions(context, shown, source)) : markup;
}

function resolveMentions(context: Context, markup: string, source: string): string {
  let hasPathForId = false;
  const resolve =
    (wanted: 'url' | 'id'): ChangeMention =>
    (target, kind) => {
      if (!isPathMention(target)) return target;
      hasPathForId ||= kind === 'id';
      if (kind !== wanted) return target;
      const line = fileLine(context, countLines(source.slice(0, Math.max(source.indexOf(target), 0))) + 1);
      // A plugin's attribute may name a file on the server. Only what `pull` writes is sure to mean one of the project.
      const optional = kind === 'url' && !/(?:^|\/)(?:images|files)\//.test(target);
      const resolution = context.options.resolve?.({ use: 'link', style: 'url', target, line, optional });
      if (resolution?.kind !== 'media') return target;
      if (kind === 'url') context.media.set(resolution.url, { id: resolution.id, size: resolution.size ?? 'full' });
      return kind === 'id' ? String(resolution.id) : resolution.url;
    };
  // The IDs for paths come last, so that none of them is taken for an ID of the former site.
  const withUrls = withOwnIds(context, mapFileMentions(markup, resolve('url')));
  const resolved = hasPathForId ? mapFileMentions(withUrls, resolve('id')) : withUrls;
  if (!resolved.includes(SITE_SCHEME)) return resolved;
  const siteUrl = siteUrlOf(context);
  const onSite = (url: string): string =>
    url.startsWith(`${SITE_SCHEME}/`) ? siteUrl + url.slice(SITE_SCHEME.length) : url;
  return mapFileMentions(resolved, onSite).replace(SITE_LINK, () => siteUrl);
}

/** Resolves the `site:` links in the JSON of a post's footnotes. */
export function resolveNoteLinks(context: Context, json: string): string {
  return json.replaceAll(` href=\\"${SITE_SCHEME}/`, () => ` href=\\"${siteUrlOf(context)}/`);
}

function siteUrlOf({ options }: Context): string {
  return options.siteUrl?.replace(/\/$/, '') ?? '';
}

/** Markup that was pulled has the IDs of the site that it came from. Each follows the image whose class has it. */
function withOwnIds({ media }: Context, markup: string): string {
  if (media.size === 0 || !markup.includes('wp-image-')) return markup;
  const images = [...markup.matchAll(IMAGE_TAG)].map(({ 0: tag, 1: written, index }) => {
    const url = IMAGE_URL.exec(tag)?.slice(1).join('') ?? '';
    return { written, end: index + tag.length, id: media.get(decodeHTMLAttribute(url))?.id };
  });
  const following = (candidates: typeof images, at: number): number | undefined =>
    (candidates.find(({ end }) => end > at) ?? candidates.at(-1))?.id;
  const either = new RegExp(`(${ID_AROUND.source})|${IMAGE_ID.source}`, 'g');
  return markup.replace(either, (id, around: string | undefined, at: number) =>
    String(following(around ? images : images.filter(({ written }) => written === id), at) ?? id),
  );
}
