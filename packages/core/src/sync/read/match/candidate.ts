import type { Identity } from '../../../project/identity.ts';
import type { Language } from '../../../wordpress/plugins/polylang.ts';
import type { CachedPost } from '../site/post-cache.ts';
import type { Checkout } from '../stamp/checkout.ts';
import type { PulledKey } from '../stamp/pulled-key.ts';
import type { Stamp } from '../stamp/stamp.ts';
import { pulledKeyFor } from './pulled-from.ts';

export interface SiteLanguages {
  multilingual: boolean;
  /** Absent offline, and for a site without languages. */
  languages?: Language[];
}

/** The keys under which an identity's post may be stamped. They depend on the site's languages. */
export interface LanguageKeys {
  readonly key: string;
  /** The site's slug for the file's language; absent where the site lacks that language. */
  readonly language?: string;
  /** The key on a site without languages. A post from before Polylang was installed has it. */
  readonly plainKey: string;
  /** The keys of the same type and slugs in other languages. */
  readonly otherKeys: string[];
}

/** The post that matching found for a candidate. */
export interface Match {
  readonly found: CachedPost;
  /** The post has the file's slug, but nothing shows that it was published from this file. */
  readonly matchedBySlugOnly?: boolean;
  /** Other posts with the same key. */
  readonly twins?: CachedPost[];
}

/** A file, or a parent that no file describes, and the post that matching found for it. */
export interface MatchCandidate extends LanguageKeys, Partial<Match> {
  readonly identity: Identity;
  readonly parent?: MatchCandidate;
  /** From `renamedFrom`. */
  readonly former: Array<{ key: string; slug: string }>;
  /** It may come from another site. `pulledKeyOf` gives the key that holds here. */
  readonly pulled?: PulledKey;
}

export interface MatchOptions extends SiteLanguages {
  project: string;
  /** The candidates are all of the project's files, so a post that none of them matches has lost its file. */
  coversProject: boolean;
  checkout?: Checkout;
  /** The project's file that has this key. */
  fileOf: (key: string) => Identity | undefined;
}

/** Whether a stamp is this project's. Without a project id on either side, it may be. */
export function isOurs(stamp: Stamp | undefined, project: string): stamp is Stamp {
  return !!stamp && (!stamp.project || !project || stamp.project === project);
}

/** How many parents a candidate has. */
export function depthOf(candidate: MatchCandidate): number {
  return candidate.parent ? depthOf(candidate.parent) + 1 : 0;
}

/** Whether the file was pulled from this post. */
export function isPulledFrom({ pulled }: MatchCandidate, found: CachedPost): boolean {
  return !!pulledKeyFor(pulled, found);
}

/** The file's `pulled` key, if it was pulled from the post that matching found. */
export function pulledKeyOf({ pulled, found }: MatchCandidate): PulledKey | undefined {
  return pulledKeyFor(pulled, found);
}
