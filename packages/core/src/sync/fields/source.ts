import type { Message, TermReport } from '@blog/shared';
import type { Client } from '../../wordpress/client.ts';
import type { Field } from '../field.ts';
import type { Job, Run } from '../run.ts';

/** What a file says about its post, as far as the site is known. */
export interface Draft {
  fields: Field[];
  /** For a new post only. */
  defaults: Field[];
  /** An error here fails the post. */
  messages: Message[];
  terms: TermReport[];
  fingerprint: string;
}

/** One group of front matter keys. */
export interface FieldSource {
  /** Reads what `describe` needs from the site, for many files at once. What is known already costs no request. */
  look?: (client: Client, run: Run, jobs: Job[]) => Promise<void>;
  /** Adds the file's fields to the draft. It sends nothing. */
  describe: (draft: Draft, run: Run, job: Job) => void | Promise<void>;
}
