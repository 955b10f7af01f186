import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Message, message } from '@blog/shared';
import { isRecord } from '../../../wordpress/reply.ts';

const VERSION = 1;
const CAUSE =
  'A theme or plugin filters the lists of the REST API, usually in `pre_get_posts`. Limit that filter to `$query->is_main_query()`';

export function hiddenPost(id: number): Message {
  const text = `the site hides post ${id} from its lists, so another copy of the project may not find it. ${CAUSE}.`;
  return message('warning', 'post-hidden', text);
}

export function hiddenSlug(type: string, slug: string): Message {
  const text = `the site has a ${type} with the slug "${slug}" but hides it, so no second one is published. ${CAUSE}, or fetch the ${type} with \`blog pull --id ID\`, or give the file another slug.`;
  return message('error', 'post-hidden', text);
}

/**
 * The IDs of posts that a site leaves out of its lists, by key, in `.blog/hidden-posts.json`. They only save a later run
 * the search: each post is read and matched like any other, and a run without the file finds it again or stops.
 */
export class HiddenPosts {
  readonly #file: string;
  readonly #list: string;

  constructor(root: string, siteUrl: string, type: string) {
    this.#file = join(root, '.blog', 'hidden-posts.json');
    this.#list = `${siteUrl} ${type}`;
  }

  /** Without `keys`, all of them. */
  ids(keys?: string[]): number[] {
    const known = this.#known(this.#read());
    return (keys?.map((key) => known[key]) ?? Object.values(known)).filter((id) => typeof id === 'number');
  }

  add(key: string, id: number): void {
    const lists = this.#read();
    lists[this.#list] = { ...this.#known(lists), [key]: id };
    try {
      mkdirSync(dirname(this.#file), { recursive: true });
      writeFileSync(join(dirname(this.#file), '.gitignore'), '*\n');
      writeFileSync(this.#file, JSON.stringify({ version: VERSION, lists }));
    } catch {
      // The next run searches again.
    }
  }

  #known(lists: Record<string, unknown>): Record<string, unknown> {
    const list = lists[this.#list];
    return isRecord(list) ? list : {};
  }

  #read(): Record<string, unknown> {
    try {
      const { version, lists } = JSON.parse(readFileSync(this.#file, 'utf8'));
      return version === VERSION && isRecord(lists) ? lists : {};
    } catch {
      return {};
    }
  }
}
