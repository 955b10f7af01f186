// Matches a link's `#fragment` to the headings of a post, without rendering it.

import { percentDecode } from '@blog/shared';
import { slug } from 'github-slugger';
import { type Document, fullText } from '../document.ts';
import { plainText } from '../heading.ts';

const HEADING = /^[ >]*#{1,6} +(.+?)[ #]*$|^(\S.*)(?=\n(?:=+|-+) *$)/gm;
/** A line that may give the post an anchor in another way. */
const MAY_NAME = /\b(?:id|name) *=|\{:? *#|\^\w|<h\d|\{[{%]|#{2}/i;

/**
 * Editors and generators name a heading by its text, or keep its capitals: `#Second%20Part`. That becomes the heading's
 * anchor here. `isDead` is set only if nothing in the post can be that anchor.
 */
export function matchFragment(fragment: string, post: Document): { fragment: string; isDead?: true } {
  const wanted = percentDecode(fragment.slice(1)).normalize('NFC');
  // Browsers know `#top` and text fragments, and WordPress adds the others.
  if (/^(?:$|top$|:~:|fn|comment|respond$|more)/i.test(wanted) || post.syntax === 'html') return { fragment };
  const text = fullText(post);
  const letters = (words: string): string => words.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  const headings = [...text.matchAll(HEADING)].map(([, atx, setext]) => plainText(atx ?? setext ?? '', text));
  const others = text.split('\n').filter((line) => MAY_NAME.test(line));
  const isGiven = ['"', "'", '#', '=', '^'].some((mark) => others.some((line) => line.includes(mark + wanted)));
  if (isGiven || headings.some((heading) => slug(heading) === wanted)) return { fragment };
  const heading = headings.find((each) => letters(each) === letters(wanted) && !/[{:<]\S/.test(each));
  if (heading) return { fragment: `#${slug(heading)}` };
  const stem = letters(wanted.replace(/-\d+$/, ''));
  return [...headings, ...others].some((line) => letters(line).includes(stem))
    ? { fragment }
    : { fragment, isDead: true };
}
