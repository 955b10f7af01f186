import { fromStoredHtml } from '@blog/core/announce';
import { jsonBody } from '@blog/core/audience';
import { BlogError, type NetworkVariables } from '@blog/shared';
import * as z from 'zod';
import { countGraphemes, firstGraphemes, LINK } from '../text/cut.ts';
import { createApi, multipart, RefusedError, required, serviceUrl } from './api.ts';
import type { Network, NetworkOptions, Posted, TextRules } from './network.ts';

/** The most statuses that one request gives. */
const PAGE = 40;
const limits = z.object({
  max_characters: z.number().default(500),
  characters_reserved_per_url: z.number().default(23),
});
const instance = z.object({ configuration: z.object({ statuses: limits.prefault({}) }).prefault({}) });
const account = z.object({ id: z.string(), username: z.string() });
const status = z.object({ id: z.string(), url: z.string().nullish() });
const statuses = z.array(status.extend({ content: z.string(), created_at: z.string() }));

/** Mastodon takes for a link only what has a domain name. */
function isLink(address: string): boolean {
  return /\.[a-z][\w-]+$/.test(URL.parse(address)?.hostname ?? '');
}

export function createMastodon(variables: NetworkVariables, options: NetworkOptions): Network {
  const set = required(variables, 'mastodon', 'MASTODON_URL', 'MASTODON_TOKEN');
  const url = serviceUrl(set.MASTODON_URL, 'MASTODON_URL');
  const authorize = (): string => `Bearer ${set.MASTODON_TOKEN}`;
  const api = createApi({ name: 'mastodon', label: 'Mastodon', url, urlVariable: 'MASTODON_URL', authorize }, options);
  let accountId = '';
  return {
    name: 'mastodon',
    url,
    // A key lasts for an hour at most. By then, `find` sees the status.
    isIdempotent: true,
    hasReplies: true,
    async textRules(): Promise<TextRules> {
      const { configuration } = await api('api/v2/instance', instance).catch((error: unknown) => {
        // Before version 4, and on some compatible servers, there is only the first version.
        if (error instanceof RefusedError && error.code === 'network-refused') return api('api/v1/instance', instance);
        throw error;
      });
      const { max_characters: limit, characters_reserved_per_url: perLink } = configuration.statuses;
      const counted = (link: string): string => (isLink(link) ? 'x'.repeat(perLink) : link);
      return { limit, length: (text) => countGraphemes(text.replace(LINK, counted)) };
    },
    async logIn(): Promise<string> {
      const { id, username } = await api('api/v1/accounts/verify_credentials', account);
      accountId = id;
      return `@${username}@${url.host}`;
    },
    pictures: {
      // The lowest limit that a release has had.
      maxBytes: 8_000_000,
      async upload(picture): Promise<string> {
        const body = multipart({ description: firstGraphemes(picture.alt, 1500) }, 'file', picture);
        const media = await api('api/v2/media', status, { body });
        // Before version 4 a picture is processed in the background, and has no `url` until that is done.
        for (let tries = 0, { url: ready } = media; !ready; tries++) {
          if (tries === 10) throw new BlogError('network-reply', 'Mastodon is still processing it.');
          await new Promise((resolve) => setTimeout(resolve, 1000));
          ready = (await api(`api/v1/media/${media.id}`, status)).url;
        }
        return media.id;
      },
    },
    async post({ key, post, text, replyTo, picture }): Promise<Posted> {
      // It takes an ISO 639 code, without a region.
      const language = post.language?.split('-')[0];
      const body = jsonBody({ status: text, language, in_reply_to_id: replyTo, media_ids: picture && [picture.ref] });
      const made = await api('api/v1/statuses', status, { body, headers: { 'idempotency-key': key.hash } });
      return { id: made.id, url: made.url ?? undefined };
    },
    async find({ since, matches }): Promise<Posted | undefined> {
      const query: Record<string, string> = { limit: String(PAGE), exclude_reblogs: 'true' };
      for (let pages = 0; pages < 10; pages++) {
        const page = await api(`api/v1/accounts/${accountId}/statuses`, statuses, { query });
        const recent = page.filter(({ created_at }) => new Date(created_at) >= since);
        const textOf = (html: string): string =>
          fromStoredHtml(html.replace(/<br|<\/p/g, ' $&').replace(/<[^<>]*>/g, ''));
        const found = recent.findLast(({ content }) => matches(textOf(content)));
        if (found || recent.length < PAGE) return found && { id: found.id, url: found.url ?? undefined };
        query.max_id = page.at(-1)?.id ?? '';
      }
      throw new BlogError('network-reply', 'the account has posted too much since.');
    },
  };
}
