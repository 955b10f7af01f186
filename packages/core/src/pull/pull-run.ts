import type { Settings, SiteSettings } from '@blog/shared';
import type { Comparison, Context, PostFile } from '../sync/read-only.ts';
import type { Client } from '../wordpress/client.ts';
import type { Post, PostType, Site } from '../wordpress/resources.ts';
import type { Folder } from './files/folder.ts';
import type { Names } from './files/names.ts';
import type { LeftBehind } from './left-behind.ts';
import type { Library } from './library-files.ts';
import type { PullOptions } from './options.ts';

/** A post, and its file, which may not exist yet. */
export interface PulledPost {
  post: Post;
  type: PostType;
  /** Absolute. */
  path: string;
  slug: string;
  /** The place of its parent, or the parent's path of slugs if that has no file. */
  parent?: PulledPost | string;
  /** Set when the file exists. */
  postFile?: PostFile;
  /** The folder of the new file says which parent it has. */
  isPlacedByTree?: boolean;
  /** The base by which the file was compared with the post. */
  base?: Comparison['base'];
}

/** What the steps of one pull share. */
export interface Pull {
  client: Client;
  site: Site;
  settings: Settings;
  target: SiteSettings;
  options: PullOptions;
  /** The project's files, matched to their posts. */
  context: Context;
  folder: Folder;
  names: Names;
  library: Library;
  /** The slugs of the synced patterns that the posts use, by ID. */
  patterns: Map<number, string>;
  leftBehind: LeftBehind;
  /** For each thing that `plain` dropped, from how many files. */
  dropped: Map<string, number>;
  /** The places that a link can point at, by the `addressKey` of each address that they have. */
  linkable: Map<string, PulledPost>;
}
