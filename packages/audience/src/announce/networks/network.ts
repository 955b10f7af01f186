import type { AnnouncedPost, DownloadSettings, NetworkVariables } from '@blog/shared';

export interface NetworkOptions extends Pick<DownloadSettings, 'proxy' | 'timeout'> {
  signal?: AbortSignal;
  log?: (line: string) => void;
}

/** How a network counts a text, and what it makes of it. */
export interface TextRules {
  limit: number;
  length(text: string): number;
  /** The link is shown as a card, so it need not be in the text. */
  hasCards?: boolean;
  /** An `@name` in a text is only text. */
  ignoresMentions?: boolean;
  /** It refuses a text with more than one `$WORD`, which it takes for a stock symbol. */
  limitsCashtags?: boolean;
}

export interface Picture {
  bytes: Uint8Array;
  mimeType: string;
  alt: string;
  width: number;
  height: number;
}

/** What identifies one announcement. It is the same in every attempt, from any clone. */
export interface DraftKey {
  /** Hexadecimal. */
  hash: string;
  /** The post's date, in seconds since 1970. */
  date: number;
}

export interface Draft {
  key: DraftKey;
  post: AnnouncedPost;
  text: string;
  /** This is the announcement, or the reply, that links to the post. */
  hasLink: boolean;
  /** The ID of the announcement that this answers. */
  replyTo?: string;
  /** `ref` is what `upload` gave. */
  picture?: Picture & { ref: unknown };
}

export interface Posted {
  id: string;
  url?: string;
}

export interface Search {
  key: DraftKey;
  since: Date;
  /** Whether one of the account's posts is the one that is looked for. Its links must be written out. */
  matches(text: string): boolean;
}

/** One account on one network. */
export interface Network {
  name: string;
  /** The server. A plugin's is not known. */
  url?: URL;
  /** The network itself keeps two drafts with one key from becoming two posts. */
  isIdempotent: boolean;
  hasReplies: boolean;
  /** It needs no login, so that a dry run costs nothing. */
  textRules(): Promise<TextRules>;
  /** Checks the credentials, and gives the account's name. It is called before any of the following. */
  logIn(): Promise<string>;
  pictures?: { maxBytes: number; upload(picture: Picture): Promise<unknown> };
  /** Sends the draft once. Only a `RefusedError` says that nothing was posted. */
  post(draft: Draft): Promise<Posted>;
  /** Looks for an announcement whose reply was lost. It throws if it cannot be sure that there is none. */
  find?(search: Search): Promise<Posted | undefined>;
}

export type CreateNetwork = (variables: NetworkVariables, options: NetworkOptions) => Network;
