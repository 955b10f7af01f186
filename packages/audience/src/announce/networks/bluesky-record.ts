import { firstGraphemes, LINK } from '../text/cut.ts';
import type { Draft, DraftKey } from './network.ts';

const TID_DIGITS = '234567abcdefghijklmnopqrstuvwxyz';
const HASHTAG = /(?<=^|\s)#(?![\p{N}_]+(?![\p{L}\p{M}\p{N}_]))[\p{L}\p{M}\p{N}_]+/gu;
const MAX_TAG = 64;

/** A record's key must be a TID: a time in microseconds and ten more bits. The hash gives all below the second. */
export function recordKey({ hash, date }: DraftKey): string {
  const tid = BigInt(Math.max(0, date)) * 1_024_000_000n + (BigInt(`0x${hash}`) % 1_024_000_000n);
  return [...tid.toString(32).padStart(13, '0')].map((digit) => TID_DIGITS[Number.parseInt(digit, 32)]).join('');
}

/** Bluesky finds no links or hashtags by itself. A facet marks each, by offsets in UTF-8 bytes. */
export function facetsOf(text: string): object[] {
  const facet = ({ 0: found, index }: RegExpExecArray, feature: object): object => {
    const byteStart = Buffer.byteLength(text.slice(0, index));
    return { index: { byteStart, byteEnd: byteStart + Buffer.byteLength(found) }, features: [feature] };
  };
  const links = [...text.matchAll(LINK)].filter(([uri]) => URL.canParse(uri));
  const tags = [...text.matchAll(HASHTAG)].filter(([tag]) => tag.length <= MAX_TAG);
  return [
    ...links.map((match) => facet(match, { $type: 'app.bsky.richtext.facet#link', uri: new URL(match[0]).href })),
    ...tags.map((match) => facet(match, { $type: 'app.bsky.richtext.facet#tag', tag: match[0].slice(1) })),
  ];
}

/** A post has one embed: the link's card, which holds the picture, or else the picture by itself. */
export function embedOf({ post, hasLink, picture }: Draft): object | undefined {
  if (hasLink) {
    const external = { uri: post.url, title: post.title, description: firstGraphemes(post.excerpt, 300) };
    return { $type: 'app.bsky.embed.external', external: { ...external, thumb: picture?.ref } };
  }
  if (!picture) return undefined;
  const { ref: image, alt, width, height } = picture;
  return { $type: 'app.bsky.embed.images', images: [{ image, alt, aspectRatio: { width, height } }] };
}
