import { jsonBody } from '@blog/core/audience';
import type { NetworkVariables } from '@blog/shared';
import * as z from 'zod';
import { countGraphemes } from '../text/cut.ts';
import { createApi, RefusedError, required, serviceUrl } from './api.ts';
import { embedOf, facetsOf, recordKey } from './bluesky-record.ts';
import type { Network, NetworkOptions, Posted } from './network.ts';

const COLLECTION = 'app.bsky.feed.post';
const sessionReply = z.object({ did: z.string(), handle: z.string(), accessJwt: z.string() });
const reference = z.object({ uri: z.string(), cid: z.string() });
const uploaded = z.object({ blob: z.looseObject({}) });

export function createBluesky(variables: NetworkVariables, options: NetworkOptions): Network {
  const set = required(variables, 'bluesky', 'BLUESKY_HANDLE', 'BLUESKY_APP_PASSWORD');
  const url = serviceUrl(variables.BLUESKY_URL ?? 'https://bsky.social', 'BLUESKY_URL');
  let session = { did: '', handle: '', accessJwt: '' };
  const authorize = (): string | undefined => (session.accessJwt ? `Bearer ${session.accessJwt}` : undefined);
  const api = createApi({ name: 'bluesky', label: 'Bluesky', url, urlVariable: 'BLUESKY_URL', authorize }, options);
  const place = (rkey: string): Record<string, string> => ({ repo: session.did, collection: COLLECTION, rkey });
  const read = (rkey: string): Promise<z.infer<typeof reference>> =>
    api('xrpc/com.atproto.repo.getRecord', reference, { query: place(rkey) });
  const posted = (id: string): Posted => ({ id, url: `https://bsky.app/profile/${session.handle}/post/${id}` });
  const unless = (reason: string) => (error: unknown) => {
    if (!(error instanceof RefusedError && error.reason === reason)) throw error;
  };
  return {
    name: 'bluesky',
    url,
    isIdempotent: true,
    hasReplies: true,
    textRules: async () => ({
      limit: 300,
      // There is a second limit of 3,000 bytes, which a text of long emoji reaches first.
      length: (text) => Math.max(countGraphemes(text), Buffer.byteLength(text) / 10),
      hasCards: true,
      ignoresMentions: true,
    }),
    async logIn(): Promise<string> {
      const body = jsonBody({ identifier: set.BLUESKY_HANDLE.replace(/^@/, ''), password: set.BLUESKY_APP_PASSWORD });
      session = await api('xrpc/com.atproto.server.createSession', sessionReply, { body });
      return `@${session.handle}`;
    },
    pictures: {
      maxBytes: 1_000_000,
      upload: async ({ mimeType: type, bytes }) =>
        (await api('xrpc/com.atproto.repo.uploadBlob', uploaded, { body: { type, bytes } })).blob,
    },
    async post(draft): Promise<Posted> {
      const { text, replyTo } = draft;
      const rkey = recordKey(draft.key);
      const parent = replyTo ? await read(replyTo) : undefined;
      const record = {
        $type: COLLECTION,
        text,
        createdAt: new Date().toISOString(),
        langs: draft.post.language && [draft.post.language],
        facets: facetsOf(text),
        embed: embedOf(draft),
        reply: parent && { root: parent, parent },
      };
      // With `swapRecord: null` the server writes only where there is no record yet.
      const body = jsonBody({ ...place(rkey), record, swapRecord: null });
      await api('xrpc/com.atproto.repo.putRecord', reference, { body }).catch(unless('InvalidSwap'));
      return posted(rkey);
    },
    async find({ key }): Promise<Posted | undefined> {
      const rkey = recordKey(key);
      return (await read(rkey).catch(unless('RecordNotFound'))) ? posted(rkey) : undefined;
    },
  };
}
