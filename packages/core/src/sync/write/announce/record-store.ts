import { BlogError } from '@blog/shared';
import { askRight } from '../../../wordpress/ask-rights.ts';
import { type Client, ignoreRefusal } from '../../../wordpress/client.ts';
import { PostChangedError, writePosts } from '../../../wordpress/post-writes.ts';
import { readPostsById, readRevisions } from '../../../wordpress/posts.ts';
import type { Post, PostType, Recheck } from '../../../wordpress/resources.ts';
import { rightsOf } from '../../../wordpress/rights.ts';
import { readSite } from '../../../wordpress/site.ts';
import { wouldStrip } from '../../read/plan/plan-messages.ts';
import { type Announced, mergeAnnounced } from '../../read/stamp/announced.ts';
import { findAnnounced, withAnnounced } from '../../read/stamp/announced-markup.ts';
import { findStamp } from '../../read/stamp/stamp-markup.ts';

/** The most that one request gives. */
const REVISIONS = 100;
const ATTEMPTS = 3;

export interface StoredRecord {
  post: Post;
  record: Announced;
  /** How many revisions were read. */
  revisions: number;
}

/** Reads and writes one post's record of announcements. Its writes are no edits, so they stay out of the journal. */
export class RecordStore {
  readonly #client: Client;
  readonly #type: PostType;
  readonly #id: number;

  constructor(client: Client, type: PostType, id: number) {
    this.#client = client;
    this.#type = type;
    this.#id = id;
  }

  /**
   * The revisions count too: a restore or an overlapping write takes the record out of the content, but not out of
   * them. They are merged oldest first, so of two runs that claim at once, every reader sees the same one win.
   */
  async read(): Promise<StoredRecord> {
    const revisions = (await readRevisions(this.#client, this.#type, this.#id, REVISIONS).catch(ignoreRefusal)) ?? [];
    // The post is read last, so that a write which follows rests on the freshest text.
    const [post] = await readPostsById(this.#client, this.#type, [this.#id]);
    if (!post) throw new BlogError('not-found', `post ${this.#id} is no longer on the site, or may not be edited.`);
    const record = mergeAnnounced([...revisions.toReversed(), post.content].map(findAnnounced)) ?? {};
    return { post, record, revisions: revisions.length };
  }

  /** Throws if writing the record would harm the post. */
  async checkWritable(post: Post): Promise<void> {
    if (findStamp(post.content)?.newer)
      throw new BlogError('newer-stamp', `post ${post.id} was published by a newer version of blog. Upgrade blog.`);
    const { blocks, user } = await readSite(this.#client);
    const objection = wouldStrip(post, blocks, 'since an announcement has to be recorded in the post');
    if (!objection) return;
    await askRight(this.#client, 'unfiltered_html', this.#type, post.id);
    if (!rightsOf(this.#client).can(user, 'unfiltered_html')) throw new BlogError(objection.code, objection.text);
  }

  /** Merges the entries that `change` gives into the post's record. It writes only if that changes the content. */
  async update(change: (stored: StoredRecord) => Announced): Promise<void> {
    for (let attempt = 1; ; attempt++) {
      const stored = await this.read();
      const { post } = stored;
      const content = withAnnounced(post.content, mergeAnnounced([stored.record, change(stored)]));
      if (content === post.content) return;
      await this.checkWritable(post);
      const recheck: Recheck = (current) =>
        current.content === post.content ? 'send' : current.content === content ? 'landed' : 'changed';
      const write = { kind: 'update', id: post.id, body: { content }, recheck } as const;
      const [result] = await writePosts(this.#client, this.#type, [write]);
      if (!result || 'post' in result) return;
      if (!(result.error instanceof PostChangedError) || attempt === ATTEMPTS) throw result.error;
    }
  }
}
