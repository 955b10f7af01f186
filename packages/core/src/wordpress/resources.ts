import type { BlogError, Message } from '@blog/shared';

/** A list is sent as `key[]=a&key[]=b`. Empty and undefined values are left out. */
export type Query = Record<string, string | number | string[] | undefined>;

export interface RestRequest {
  /** Namespace and path, such as `wp/v2/posts/12`; `''` is the index. */
  route: string;
  /** GET when absent. `method-forms.ts` says how those other than GET and POST are sent. */
  method?: 'GET' | 'OPTIONS' | 'POST' | 'PUT' | 'DELETE';
  /** Whether WordPress's reply shows that it took a PUT or a DELETE for a POST. */
  methodIgnored?: (json: unknown) => boolean;
  query?: Query;
  body?: unknown;
  file?: FileUpload;
  /** The request must not happen twice. If its reply is lost, it is not retried but fails with a `LostReplyError`. */
  once?: boolean;
  /** The run can do without this route, so a block of it (a 401, a redirect) is only a `RequestError`. */
  optional?: boolean;
  /** Called before the request is sent after a wait for an overloaded site. It may throw to give the request up. */
  afterWait?: () => Promise<void>;
}

export interface FileUpload {
  name: string;
  mimeType: string;
  bytes: Uint8Array;
  /** As a field of a form, or as the whole body. */
  form: 'multipart' | 'raw';
}

export interface RestReply<Json = unknown> {
  status: number;
  /** By lower-case name. */
  headers: Record<string, string | undefined>;
  json: Json;
}

/** Where a post type or a taxonomy lives: `/{namespace}/{base}`. */
export interface Route {
  namespace: string;
  base: string;
}

export interface PostType extends Route {
  name: string;
  hierarchical: boolean;
  /** Names of its taxonomies. */
  taxonomies: string[];
}

export interface Taxonomy extends Route {
  name: string;
  hierarchical: boolean;
  /** Polylang's slug for the language in which terms are read and created. */
  language?: string;
}

export interface Site {
  /** The site's URL, after any redirects. */
  url: string;
  /** An IANA name, or `''` for a site that has only an offset. */
  timezone: string;
  /** The offset from UTC, in hours. */
  gmtOffset: number;
  namespaces: string[];
  /** Names of the registered core blocks. */
  blocks: string[];
  /** The Details block has a `summary` that it does not read from its HTML, as in WordPress 6.3. */
  summaryInComment?: boolean;
  /** Names of the blocks that plugins have WordPress insert by itself (Block Hooks). */
  hookedBlocks: string[];
  user: SiteUser;
}

export interface SiteUser {
  /** 0 if the site blocks the routes of users. */
  id: number;
  name: string;
  email?: string;
  roles: string[];
  /** What the role lists, which is not always what the user may do. See `Rights`. */
  capabilities: Record<string, boolean>;
  /** The site does not show the role, or the role says nothing of what the user may do. */
  unknown?: true;
}

/**
 * A post as stored (`context=edit`). The keys are those of the REST API, but `title`, `content` and `excerpt` are raw
 * strings. Term IDs are under each taxonomy's REST base. A key that the post type lacks is absent.
 */
export interface Post {
  id: number;
  type: string;
  /** As stored: percent-encoded outside ASCII. */
  slug: string;
  status: string;
  link: string;
  date: string;
  date_gmt: string;
  title?: string;
  content: string;
  excerpt?: string;
  parent?: number;
  meta?: Record<string, unknown>;
  /** Ours: it is a synced pattern, whose `type` we call `pattern`. */
  isPattern?: true;
  [key: string]: unknown;
}

/** The few fields of a post that need no permission to edit it. */
export interface PostHead {
  id: number;
  slug: string;
  link: string;
  parent?: number;
}

export interface Page<Item> {
  items: Item[];
  total: number;
  pages: number;
}

export interface PostQuery {
  /** By default every status, including the trash. */
  status?: string[];
  search?: string;
  /** 100 when absent. */
  perPage?: number;
  /** Further REST parameters, such as `after`, `categories` or `orderby`. Ordered by rising id unless given. */
  params?: Record<string, string | number | Array<string | number>>;
  /**
   * REST keys to fetch beyond the standard ones: custom taxonomies' bases, `acf`, `lang`. A standard key with a
   * minus is left out: `-excerpt` spares WordPress from rendering each post that has no excerpt of its own.
   */
  fields?: string[];
}

export type PostBody = Record<string, unknown>;

/**
 * Judges a post that was read again because its update was delayed or got no reply. `send`: the update is still right.
 * `landed`: an earlier attempt was stored. `changed`: somebody has edited the post, so the update must not be sent.
 */
export type Recheck = (current: Post) => 'send' | 'landed' | 'changed';

export type PostWrite =
  /** `marker` is a text that only this post's content contains. If the reply is lost, the post is looked up by it. */
  | { kind: 'create'; body: PostBody; marker: string; query?: Record<string, string> }
  /** `saveRevision` first saves the site's current version as a revision. If that fails, nothing is written. */
  | { kind: 'update'; id: number; body: PostBody; saveRevision?: boolean; recheck?: Recheck }
  | { kind: 'trash'; id: number }
  /** Deletes permanently. Only for a copy that has never been more than an unedited draft. */
  | { kind: 'erase'; id: number };

/**
 * `repeated` is set when a create was sent more than once, so an earlier attempt may still make a duplicate.
 * `readLater` is set when the post comes from a read after a lost reply, so it may hold somebody's edit too.
 * `recovered` is set for any post that was looked up after a lost reply: PHP may have died before it was whole.
 * `revisions` is how many the post has after an update with `saveRevision`.
 * `saved` is the post as it is now, if WordPress saved its row before the error.
 */
export type WriteResult =
  | { post: Post; repeated?: boolean; readLater?: boolean; recovered?: boolean; revisions?: number }
  | { error: BlogError; saved?: Post };

export interface Term {
  id: number;
  /** Plain text: entities are decoded. */
  name: string;
  /** Percent-decoded. */
  slug: string;
  /** 0 at the top and in flat taxonomies. */
  parent: number;
  description?: string;
}

export interface NewTerm {
  name: string;
  slug?: string;
  parent?: number;
  description?: string;
}

/** `existed` is set when WordPress answered that it already has the term. */
export type TermResult = { id: number; existed: boolean } | { error: BlogError };

export interface Media {
  id: number;
  slug: string;
  url: string;
  alt: string;
  /** URLs by size name. Only `readMediaById` sets it. */
  sizes?: Record<string, string>;
  /** Set if `url` is a copy that WordPress scaled down: the uploaded file's URL, and the size of the copy. */
  scaled?: { originalUrl: string; width: number; height: number };
  /** What `uploadMedia` could not store with the file. */
  warning?: Message;
}

export interface Upload {
  /** Different for different bytes. If the reply is lost, the upload is looked up by it. */
  slug: string;
  fileName: string;
  mimeType: string;
  bytes: Uint8Array;
  title: string;
  alt: string;
}

export interface Comment {
  id: number;
  /** As REST shows it: `approved`, `hold`, `spam`, `trash`, `post-trashed`. */
  status: string;
}

export interface User {
  id: number;
  name: string;
  slug: string;
  /** These two are set only if the logged-in user may list users. */
  username?: string;
  email?: string;
}

/** A JSON Schema as WordPress gives it. */
export interface Schema {
  type?: string | string[];
  properties?: Record<string, Schema>;
  items?: Schema;
  required?: boolean | string[];
  default?: unknown;
  readonly?: boolean;
  [key: string]: unknown;
}

/** A post whose text may have been dropped to save memory. No function that builds a write accepts this type. */
export type PostWithoutText = { [Key in keyof Post as Exclude<Key, 'content'>]: Post[Key] };
