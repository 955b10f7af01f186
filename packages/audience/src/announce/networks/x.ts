import { fromStoredHtml } from '@blog/core/announce';
import { jsonBody } from '@blog/core/audience';
import { BlogError, type NetworkVariables } from '@blog/shared';
import * as z from 'zod';
import { firstGraphemes } from '../text/cut.ts';
import { type Api, createApi, multipart, RefusedError, required, serviceUrl } from './api.ts';
import type { Network, NetworkOptions, Posted, TextRules } from './network.ts';
import { type OAuthKeys, oauthHeader } from './oauth1.ts';

const created = z.object({ data: z.object({ id: z.string() }) });
const me = z.object({ data: z.object({ id: z.string(), username: z.string() }) });
const link = z.object({ url: z.string(), expanded_url: z.string().optional(), media_key: z.string().optional() });
const tweet = z.object({
  id: z.string(),
  text: z.string(),
  entities: z.object({ urls: z.array(link).optional() }).optional(),
});
const timeline = z.object({ data: z.array(tweet).optional(), meta: z.object({ next_token: z.string().optional() }) });

export function xUrl({ X_URL = 'https://api.x.com' }: NetworkVariables): URL {
  return serviceUrl(X_URL, 'X_URL');
}

export function xApi(url: URL, keys: OAuthKeys, options: NetworkOptions, more?: Record<string, string>): Api {
  return createApi(
    { name: 'x', label: 'X', url, urlVariable: 'X_URL', authorize: (to) => oauthHeader(to.method, to.url, keys, more) },
    options,
  );
}

/** X shortens every link, adds one for a picture, and escapes `&`, `<` and `>`. */
function textAsSent({ text, entities }: z.infer<typeof tweet>): string {
  const expand = (all: string, { url, expanded_url = url, media_key }: z.infer<typeof link>): string =>
    all.replace(url, () => (media_key ? '' : expanded_url));
  return (entities?.urls ?? []).reduce(expand, fromStoredHtml(text));
}

export function createX(variables: NetworkVariables, options: NetworkOptions): Network {
  const set = required(variables, 'x', 'X_API_KEY', 'X_API_SECRET', 'X_ACCESS_TOKEN', 'X_ACCESS_SECRET');
  const app = { consumerKey: set.X_API_KEY, consumerSecret: set.X_API_SECRET };
  const api = xApi(xUrl(variables), { ...app, token: set.X_ACCESS_TOKEN, tokenSecret: set.X_ACCESS_SECRET }, options);
  let user = { id: '', username: '' };
  const posted = (id: string): Posted => ({
    id,
    url: `https://x.com/${user.username}/status/${id}`,
  });
  return {
    name: 'x',
    url: xUrl(variables),
    isIdempotent: false,
    hasReplies: true,
    async textRules(): Promise<TextRules> {
      const { default: twitter } = await import('twitter-text');
      return { limit: 280, length: (text) => twitter.parseTweet(text).weightedLength, limitsCashtags: true };
    },
    async logIn(): Promise<string> {
      user = (await api('2/users/me', me)).data;
      return `@${user.username}`;
    },
    pictures: {
      maxBytes: 5_000_000,
      async upload(picture): Promise<string> {
        const body = multipart({ media_category: 'tweet_image' }, 'media', picture);
        const { id } = (await api('2/media/upload', created, { body })).data;
        const metadata = { alt_text: { text: firstGraphemes(picture.alt, 1000) } };
        if (picture.alt) await api('2/media/metadata', z.unknown(), { body: jsonBody({ id, metadata }) });
        return id;
      },
    },
    async post({ text, replyTo, picture }): Promise<Posted> {
      const media = picture && { media_ids: [picture.ref] };
      const body = jsonBody({ text, media, reply: replyTo ? { in_reply_to_tweet_id: replyTo } : undefined });
      try {
        return posted((await api('2/tweets', created, { body })).data.id);
      } catch (error) {
        const isDuplicate = error instanceof RefusedError && /duplicate/i.test(error.reason);
        throw isDuplicate
          ? new RefusedError('network-duplicate', 'X says that the account has this text already.')
          : error;
      }
    },
    async find({ since, matches }): Promise<Posted | undefined> {
      const start_time = since.toISOString().replace(/\.\d+/, '');
      const query = { start_time, max_results: '100', 'tweet.fields': 'entities' };
      const { data = [], meta } = await api(`2/users/${user.id}/tweets`, timeline, { query });
      const found = data.findLast((each) => matches(textAsSent(each)));
      if (!found && meta.next_token) throw new BlogError('network-reply', 'the account has posted too much since.');
      return found && posted(found.id);
    },
  };
}
