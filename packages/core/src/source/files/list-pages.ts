import type { Document } from '../document.ts';
import { valueOfKey } from '../front-matter/entry.ts';

const LIST_LAYOUT = /(?:^|\/)(?:archives?|categories|tags|search|list|posts|home|blog)(?:\.\w+)?$/i;
const LOOP_OVER_POSTS = /\{%-?\s*for \w+ in (?:site\.(?:posts|tags|categories)|paginator\.|collections\.)/;
const SHOWS_CODE = /`|~~~|\{%-?\s*(?:raw|highlight)/;

/** Why a generator's file is no post although it lies among them: its theme fills the page. The end of a note. */
export function whyNoPost({ origin, entries = [], fields, body, tree }: Document): string | undefined {
  if (tree?.folder) return undefined;
  // These have their content in fields, or stand for a post that the site has.
  if (!origin || fields.acf || fields.meta || fields.pulled || valueOfKey(entries, 'imported')) return undefined;
  if (!/\S/.test(body.replace(/<!--(?! wp:)[\s\S]*?-->/g, ''))) return 'the file has no text. Name it to publish it.';
  const isList =
    valueOfKey(entries, 'pagination.data') ||
    (!fields.date && LIST_LAYOUT.test(String(valueOfKey(entries, 'layout'))) && !origin.isGuess && body.length < 500) ||
    (LOOP_OVER_POSTS.test(body) && !fields.date && !SHOWS_CODE.test(body));
  return isList ? `${origin.generator.name} fills this page with a list of posts. Name it to publish it.` : undefined;
}
