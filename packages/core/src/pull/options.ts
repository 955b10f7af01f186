import type { SiteOptions } from '../wordpress/connect.ts';

export interface PullOptions extends SiteOptions {
  /** Posts and pages when absent. */
  type?: string[];
  /** Every status but the trash when absent. */
  status?: string[];
  /** Published or changed on or after this date. */
  since?: string;
  search?: string;
  category?: string[];
  tag?: string[];
  id?: number[];
  /** Only the posts that have a file. The paths are then those files, or folders or globs of them. */
  existing?: boolean;
  dryRun?: boolean;
  /** New files are plain Markdown: layout that Markdown cannot express is dropped, and the report says what. */
  plain?: boolean;
  /** The site's version replaces changes that only the file has. */
  force?: boolean;
  /** Where both sides changed the same thing, the file gets both versions, between conflict markers. */
  merge?: boolean;
  /** Where both sides changed the same thing, the site's version wins. The file's other changes stay. */
  preferSite?: boolean;
  /** Adds to the config in `root` that a file in `folder` is a page. Returns whether it could. */
  setPagesDefault?: (root: string, folder: string) => boolean;
  onProgress?: (done: number, total: number) => void;
}
