import * as z from 'zod';

export const announceSettingsSchema = z
  .strictObject({
    since: z
      .union([z.iso.date(), z.iso.datetime({ local: true, offset: true })], 'a date such as 2026-01-01')
      .describe('Posts from this date on are announced. Without it, only files that are named.'),
    text: z.string().min(1).describe('A template with {{title}}, {{excerpt}}, {{url}} and {{tags}}.'),
    link: z.enum(['append', 'reply', 'none']).describe('Where the link goes. Default: append.'),
    image: z.boolean().describe('Send the featured image along. Default: true.'),
  })
  .partial();
export type AnnounceSettings = z.infer<typeof announceSettingsSchema>;

/** The networks' variables, and whether each is a secret. */
export const NETWORK_VARIABLES = {
  X_API_KEY: true,
  X_API_SECRET: true,
  X_ACCESS_TOKEN: true,
  X_ACCESS_SECRET: true,
  X_URL: false,
  BLUESKY_HANDLE: false,
  BLUESKY_APP_PASSWORD: true,
  BLUESKY_URL: false,
  MASTODON_URL: false,
  MASTODON_TOKEN: true,
} as const;
export type NetworkVariable = keyof typeof NETWORK_VARIABLES;
export type NetworkVariables = Partial<Record<NetworkVariable, string>>;

/** A live post as its readers see it. All values are plain text. */
export interface AnnouncedPost {
  id: number;
  slug: string;
  url: string;
  title: string;
  excerpt: string;
  tags: string[];
  /** A BCP 47 tag. Absent if the project does not say. */
  language?: string;
  /** The featured image. */
  image?: { url: string; alt: string };
}

/** A plugin's network. It posts `text`, and gives the announcement's address. To throw means that nothing was posted. */
export type Announcer = (announcement: {
  post: AnnouncedPost;
  text: string;
}) => Promise<{ url?: string } | undefined> | { url?: string } | undefined;

/** In the report. In a dry run it has no `url`. */
export interface Announcement {
  network: string;
  text: string;
  url?: string;
  /** With `link: reply`, this is the reply that holds the link. */
  reply?: true;
}
