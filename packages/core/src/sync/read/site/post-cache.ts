import { RequestError } from '@blog/shared';
import type { Client } from '../../../wordpress/client.ts';
import {
  readEachPost,
  readListedPosts,
  readPostPage,
  readPosts,
  readPostsById,
  readPostsBySlug,
  searchesStamps,
} from '../../../wordpress/posts.ts';
import { readIdFromPage } from '../../../wordpress/public-pages.ts';
import type { Page, Post, PostQuery, PostType, PostWithoutText } from '../../../wordpress/resources.ts';
import { decodeSlug, withNumbered } from '../../../wordpress/slugs.ts';
import { filtersLists, noteFilteredList } from '../../../wordpress/unlisted.ts';
import { STAMP_PREFIX } from '../stamp/stamp.ts';
import type { HiddenPosts } from './hidden-posts.ts';
import { type History, historyOf, type Revision, readRevisions } from './history.ts';

/** A post in the cache, and the stamp of its last publish. */
export interface CachedPost extends History {
  readonly post: PostWithoutText;
  /** When it came from the site, as from `Date.now()`. */
  readonly readAt?: number;
}

/** A cached post that still has its text. */
export interface SitePost extends CachedPost {
  readonly post: Post;
}

export function hasText(found: CachedPost): found is SitePost {
  return typeof found.post.content === 'string';
}

/** Up to this many slugs or keys are asked for directly, without first seeing whether a listing is cheaper. */
const FEW_SLUGS = 50;
const FEW_KEYS = 3;

/** The posts of one type that have been read from the site. It picks the cheapest requests, and repeats none. */
export class PostCache {
  readonly type: PostType;
  /** REST keys that are fetched beyond the standard ones. */
  readonly fields: string[];
  readonly #posts = new Map<number, CachedPost>();
  readonly #hiddenKeys = new Set<string>();
  readonly #asked = new Set<string>();
  /** By post ID. */
  readonly #revisions = new Map<number, readonly Revision[]>();
  readonly #hidden: HiddenPosts | undefined;
  readonly #unlisted = new Set<number>();
  #forbidden = false;
  #hasEveryPost = false;
  #hasEveryKey = false;
  #everyPost: Promise<void> | undefined;

  constructor(type: PostType, fields: string[], hidden?: HiddenPosts) {
    this.#hidden = hidden;
    this.type = type;
    this.fields = fields;
  }

  get posts(): ReadonlyMap<number, CachedPost> {
    return this.#posts;
  }

  /** The user may not edit this type at all, as an Author may not edit pages. */
  get forbidden(): boolean {
    return this.#forbidden;
  }

  /** Every post that has a stamp has been read. */
  get hasEveryStamp(): boolean {
    return this.#hasEveryKey || this.#hasEveryPost;
  }

  /** Whether a post with this key exists that the user may not see. */
  isHidden(key: string): boolean {
    return this.#hiddenKeys.has(key);
  }

  /** Whether the site leaves this post out of its lists, so that only its ID finds it. */
  isUnlisted(id: number | undefined): boolean {
    return this.#unlisted.has(id ?? 0);
  }

  noteUnlisted(key: string, id: number): void {
    this.#unlisted.add(id);
    this.#hidden?.add(key, id);
  }

  withSlug(slug: string, parent: number | undefined): CachedPost | undefined {
    return [...this.#posts.values()].find(({ post }) => post.parent === parent && decodeSlug(post.slug) === slug);
  }

  /** The post with this ID, unless its text was dropped. */
  withText(id: number | undefined): SitePost | undefined {
    const found = this.#posts.get(id ?? 0);
    return found && hasText(found) ? found : undefined;
  }

  set(post: Post): SitePost {
    const found = { post, ...historyOf(post, this.#revisions.get(post.id)), readAt: Date.now() };
    this.#posts.set(post.id, found);
    return found;
  }

  delete(id: number): void {
    this.#posts.delete(id);
  }

  /** Frees the memory of a post's text. A run of thousands of posts cannot keep them all. */
  dropText({ post: { content: _content, ...post }, stamp, carried, setBack }: CachedPost): CachedPost {
    // The revisions go too, unless only they have the stamp of the last write.
    if (stamp === carried) this.#revisions.delete(post.id);
    const found = { post, stamp, carried, setBack };
    this.#posts.set(post.id, found);
    return found;
  }

  readSlugs(client: Client, slugs: string[]): Promise<void> {
    return this.#unlessForbidden(async () => {
      const fresh = this.#hasEveryPost ? [] : this.#notYetAsked(slugs, 'slug');
      if (fresh.length > FEW_SLUGS) {
        const first = await this.#firstPage(client, {});
        if (first.pages <= 2 * Math.ceil(fresh.length / 100) + 2) {
          this.#hasEveryKey = await this.#readAll(client, {}, first);
          this.#hasEveryPost = true;
        }
      }
      const wanted = fresh.length > FEW_SLUGS ? fresh : withNumbered(fresh);
      if (!this.#hasEveryPost) this.#addNew(await readPostsBySlug(client, this.type, wanted, this.fields));
    });
  }

  /** Reads every post whose stamp has this project hash. */
  readProject(client: Client, project: string): Promise<void> {
    return this.#unlessForbidden(async () => {
      if (!this.#hasEveryPost && this.#notYetAsked([project], 'project').length > 0)
        await this.#searchProject(client, `.${project}.`);
      await this.#readHidden(client);
    });
  }

  async #searchProject(client: Client, search: string): Promise<void> {
    if (!searchesStamps(client)) return this.#readEveryPost(client);
    const expected = [...this.#posts.values()].filter(hasText).filter(({ post }) => post.content.includes(search));
    const posts = await readPosts(client, this.type, { search, fields: this.fields });
    this.#addNew(posts);
    // A search that misses a post with its text has been turned off, or limited to titles or to other types.
    const found = new Set(posts.map(({ id }) => id));
    if (expected.every(({ post }) => found.has(post.id))) return;
    noteFilteredList(client);
    await this.readEveryList(client);
  }

  async #unlessForbidden(read: () => Promise<void>): Promise<void> {
    try {
      if (!this.#forbidden) await read();
    } catch (error) {
      if (!isForbidden(error)) throw error;
      this.#forbidden = this.#hasEveryPost = this.#hasEveryKey = true;
    }
  }

  /** Reads all posts in both ways, since a filter often applies only with a search, or only without one. */
  async readEveryList(client: Client): Promise<void> {
    const queries = [{}, { search: STAMP_PREFIX }].map((query) => ({ ...query, fields: this.fields }));
    this.#addNew((await Promise.all(queries.map((query) => readPosts(client, this.type, query)))).flat());
  }

  async readKeys(client: Client, keys: string[]): Promise<void> {
    await this.#searchKeys(client, keys);
    if (keys.length > 0) await this.#readHidden(client, keys);
  }

  /** Reads the posts that an earlier run found to be hidden, unless a list has shown them. */
  async #readHidden(client: Client, keys?: string[]): Promise<void> {
    await this.#readUnlisted(client, this.#hidden?.ids(keys) ?? []);
  }

  async #readUnlisted(client: Client, wanted: number[]): Promise<void> {
    const ids = this.#unknown(wanted);
    await this.readEach(client, ids);
    for (const id of ids.filter((each) => this.#posts.has(each))) {
      this.#unlisted.add(id);
      noteFilteredList(client);
    }
  }

  async #searchKeys(client: Client, keys: string[]): Promise<void> {
    const fresh = this.#hasEveryKey ? [] : this.#notYetAsked(keys, 'key');
    if (fresh.length > 0 && !searchesStamps(client)) return this.#readEveryPost(client);
    if (fresh.length > FEW_KEYS) {
      const query = { search: STAMP_PREFIX };
      const first = await this.#firstPage(client, query);
      this.#hasEveryKey = first.pages <= fresh.length && (await this.#readAll(client, query, first));
    }
    if (this.#hasEveryKey) return;
    const search = async (key: string): Promise<void> => {
      if (!(await this.#search(client, `.${key}.`))) this.#hiddenKeys.add(key);
    };
    await Promise.all(fresh.map(search));
  }

  async readIds(client: Client, ids: number[]): Promise<void> {
    this.#addNew(await readPostsById(client, this.type, this.#unknown(ids), this.fields));
  }

  /**
   * For IDs that may be another site's. They are asked for one by one only if the site filters its lists, and with
   * `sample` one of them is tried to find that out.
   */
  async readLikelyIds(client: Client, ids: number[], sample: boolean): Promise<void> {
    if (!this.#hasEveryPost) this.#addNew(await readListedPosts(client, this.type, this.#unknown(ids), this.fields));
    const [first, ...others] = this.#unknown(ids);
    if (!first || !(filtersLists(client) ? this.#hasEveryPost : sample)) return;
    await this.readEach(client, [first]);
    if (this.#posts.has(first)) noteFilteredList(client);
    if (filtersLists(client)) await this.readEach(client, others);
  }

  /** Looks for public posts through their pages. The first slug is a sample: the others follow if the site hides posts. */
  async readPublicPages(client: Client, slugs: string[]): Promise<void> {
    const read = async (chosen: string[]): Promise<void> => {
      const ids = await Promise.all(chosen.map((slug) => readIdFromPage(client, this.type, slug)));
      await this.#readUnlisted(
        client,
        ids.flatMap((id) => id ?? []),
      );
    };
    const shown = new Set([...this.#posts.values()].map(({ post }) => decodeSlug(post.slug)));
    const open = this.#forbidden ? [] : slugs.filter((slug) => !shown.has(slug));
    await read(open.slice(0, 1));
    if (filtersLists(client)) for (const slug of open.slice(1)) await read([slug]);
  }

  /** Reads each post by its own route, which no filter reaches. */
  async readEach(client: Client, ids: number[]): Promise<void> {
    this.#addNew(await readEachPost(client, this.type, this.#unknown(ids), this.fields));
  }

  #unknown(ids: number[]): number[] {
    return [...new Set(ids)].filter((id) => !this.#posts.has(id));
  }

  /** Gives a post its revisions, and with them the stamp of its last publish. It asks once for each post. */
  async readRevisions(client: Client, { post: { id } }: CachedPost): Promise<void> {
    if (this.#notYetAsked([String(id)], 'revisions').length === 0) return;
    const revisions = await readRevisions(client, this.type, id);
    const current = this.withText(id);
    this.#revisions.set(id, revisions);
    if (current) this.#posts.set(id, { ...current, ...historyOf(current.post, revisions) });
  }

  /** Reads posts again. A post that no longer exists leaves the cache. */
  async reread(client: Client, ids: number[]): Promise<void> {
    const posts = await readPostsById(client, this.type, ids, this.fields);
    for (const id of ids) this.#posts.delete(id);
    for (const post of posts) this.set(post);
  }

  /** A list leaves known posts as they are, because plans may have been made from them. */
  #addNew(posts: Post[]): void {
    for (const post of posts) if (!this.#posts.has(post.id)) this.set(post);
  }

  #notYetAsked(values: string[], kind: string): string[] {
    const fresh = [...new Set(values)].filter((value) => !this.#asked.has(`${kind} ${value}`));
    for (const value of fresh) this.#asked.add(`${kind} ${value}`);
    return fresh;
  }

  async #readEveryPost(client: Client): Promise<void> {
    if (this.#hasEveryPost) return;
    this.#everyPost ??= readPosts(client, this.type, { fields: this.fields }).then((posts) => this.#addNew(posts));
    await this.#everyPost;
    this.#hasEveryPost = true;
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
    this.#addNew(posts);
    return posts.length >= first.total;
  }
}

function isForbidden(error: unknown): boolean {
  return error instanceof RequestError && /rest_forbidden_(status|context)/.test(JSON.stringify(error.reply));
}
