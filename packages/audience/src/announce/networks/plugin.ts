import { type Announcer, BlogError } from '@blog/shared';
import { RefusedError } from './api.ts';
import type { Network, Posted } from './network.ts';

/** The names and codes of the errors with which `fetch` and `node:http` give up on a request that may have arrived. */
const LOST_REPLY =
  /^(?:TimeoutError|AbortError|ECONNRESET|EPIPE|ETIMEDOUT|UND_ERR_(?:SOCKET|HEADERS_TIMEOUT|BODY_TIMEOUT))$/;

function mayHavePosted(error: unknown): boolean {
  const { name, code, cause, mayHavePosted: saysSo } = Object(error);
  return saysSo ?? [name, code, cause?.code].some((word) => LOST_REPLY.test(String(word)));
}

/** A plugin's announcer as a network. It has no limit on a text, and no way to look for an announcement. */
export function pluginNetwork(name: string, announcer: Announcer): Network {
  return {
    name,
    isIdempotent: false,
    hasReplies: false,
    textRules: async () => ({ limit: Number.POSITIVE_INFINITY, length: (text) => text.length }),
    logIn: async () => name,
    async post({ post, text }): Promise<Posted> {
      try {
        const url = (await announcer({ post: structuredClone(post), text }))?.url;
        return { id: '', url: typeof url === 'string' ? url : undefined };
      } catch (error) {
        const cause = (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');
        throw new (mayHavePosted(error) ? BlogError : RefusedError)('plugin-failed', `the plugin failed: ${cause}.`);
      }
    },
  };
}
