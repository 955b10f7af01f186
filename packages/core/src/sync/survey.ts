import { RequestError } from '@blog/shared';
import type { Client } from '../wordpress/client.ts';
import type { Page, Post, PostQuery, PostType } from '../wordpress/contract.ts';
import { readPostPage, readPosts, readPostsById, readPostsBySlug } from '../wordpress/posts.ts';
import type { SitePost } from './match.ts';
import { STAMP_PREFIX } from './stamp.ts';
import { findStamp } from './stamp-markup.ts';

/** Up to this many slugs or keys are asked for directly, without first seeing whether a listing is cheaper. */
const FEW_SLUGS = 50;
const FEW_KEYS = 3;

/** What is known of one type's posts, and the cheapest way to learn more. Nothing is asked twice. */
export class Survey {
  readonly posts: Map<number, SitePost> = new Map();
  /** Keys of posts that exist but that this user may not see. */
  readonly hiddenKeys: Set<string> = new Set();
  readonly type: PostType;
  /** REST keys that are fetched beyond the standard ones. */
  readonly fields: string[];
  /** The user may not edit this type at all, as an Author may not edit pages. */
  barred = false;
  readonly #asked = new Set<string>();
  #listed = false;
  #everyKey = false;

  constructor(type: PostType, fields: string[]) {
    this.type = type;
    this.fields = fields;
  }

  add(post: Post): SitePost {
    const found = { post, stamp: findStamp(post.content) };
    this.posts.set(post.id, found);
    return found;
  }

  /** `project` also asks for every post that carries its hash. */
  async readSlugs(client: Client, slugs: string[], project?: string): Promise<void> {
    try {
      if (!this.barred) await this.#readSlugs(client, slugs, project);
    } catch (error) {
      if (!isBarred(error)) throw error;
      this.barred = this.#listed = this.#everyKey = true;
    }
  }

  async #readSlugs(client: Client, slugs: string[], project: string | undefined): Promise<void> {
    const fresh = this.#listed ? [] : this.#unasked(slugs, 'slug');
    if (fresh.length > FEW_SLUGS) {
      const first = await this.#firstPage(client, {});
      if (first.pages <= 2 * Math.ceil(fresh.length / 100) + 2) {
        this.#everyKey = await this.#readAll(client, {}, first);
        this.#listed = true;
      }
    }
    if (this.#listed) return;
    const ours = project && this.#unasked([project], 'project').length > 0 && this.#search(client, `.${project}.`);
    const bySlug = fresh.length > 0 ? readPostsBySlug(client, this.type, fresh, this.fields) : [];
    for (const post of (await Promise.all([bySlug, ours]))[0]) this.add(post);
  }

  async readKeys(client: Client, keys: string[]): Promise<void> {
    const fresh = this.#everyKey ? [] : this.#unasked(keys, 'key');
    if (fresh.length > FEW_KEYS) {
      const query = { search: STAMP_PREFIX };
      const first = await this.#firstPage(client, query);
      this.#everyKey = first.pages <= fresh.length && (await this.#readAll(client, query, first));
    }
    if (this.#everyKey) return;
    const search = async (key: string): Promise<void> => {
      if (!(await this.#search(client, `.${key}.`))) this.hiddenKeys.add(key);
    };
    await Promise.all(fresh.map(search));
  }

  async readIds(client: Client, ids: number[]): Promise<void> {
    const fresh = this.#listed ? [] : ids.filter((id) => !this.posts.has(id));
    if (fresh.length > 0) await this.reread(client, fresh);
  }

  /** A post that is gone by now is forgotten. */
  async reread(client: Client, ids: number[]): Promise<void> {
    const posts = await readPostsById(client, this.type, ids, this.fields);
    for (const id of ids) this.posts.delete(id);
    for (const post of posts) this.add(post);
  }

  #unasked(values: string[], kind: string): string[] {
    const fresh = [...new Set(values)].filter((value) => !this.#asked.has(`${kind} ${value}`));
    for (const value of fresh) this.#asked.add(`${kind} ${value}`);
    return fresh;
  }

  async #search(client: Client, search: string): Promise<boolean> {
    return this.#readAll(client, { search }, await this.#firstPage(client, { search }));
  }

  #firstPage(client: Client, query: PostQuery): Promise<Page<Post>> {
    return readPostPage(client, this.type, { ...query, fields: this.fields }, 1);
  }

  /** False when the site counted posts that it did not show: WordPress counts before it applies the user's rights. */
  async #readAll(client: Client, query: PostQuery, first: Page<Post>): Promise<boolean> {
    const posts = await readPosts(client, this.type, { ...query, fields: this.fields }, first);
    for (const post of posts) this.add(post);
    return posts.length >= first.total;
  }
}

function isBarred(error: unknown): boolean {
  return error instanceof RequestError && /rest_forbidden_(status|context)/.test(JSON.stringify(error.reply));
}
