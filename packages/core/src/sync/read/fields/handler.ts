import type { Message, TermReport } from '@blog/shared';
import type { Client } from '../../../wordpress/client.ts';
import type { Field } from '../plan/field.ts';
import type { Context, PostFile } from './context.ts';

/** What a file says about its post, given what has been read from the site so far. */
export interface DescribedPost {
  fields: Field[];
  /** Fields for a new post only. */
  defaults: Field[];
  /** An error here fails the post. */
  messages: Message[];
  /** Errors about what the post cannot get. It may be stored without that, but only where no reader sees it. */
  gaps: Message[];
  terms: TermReport[];
  /** The hash of everything that the content is made from. Empty if the body must be rendered on every run. */
  fingerprint: string;
  /** Where ads were placed, if the body was rendered. */
  ads?: string[];
}

/** Turns one group of front matter keys, or the body, into fields. */
export interface FieldHandler {
  /** Reads what `describe` needs from the site, for many files at once. What is cached costs no request. */
  prefetch?: (client: Client, context: Context, postFiles: PostFile[]) => Promise<void>;
  /** Adds the file's fields to `described`. It makes no request. */
  describe: (described: DescribedPost, context: Context, postFile: PostFile) => void | Promise<void>;
}
