import { RequestError } from '@blog/shared';
import type { Client } from '../../client.ts';
import { type SeoPlugin, type SeoValues, sendConfirmed } from './seo-plugin.ts';

/** It keeps its values in a table of its own. */
export const allInOne: SeoPlugin = { name: 'All in One SEO', namespace: 'aioseo/v1', write };

/** These two routes change only what they are given. `POST aioseo/v1/post` would reset the post's other settings. */
async function write(client: Client, postId: number, { keyword, ...texts }: SeoValues): Promise<void> {
  const post = (path: string, values: object): Promise<void> =>
    sendConfirmed<{ success?: boolean }>(
      client,
      { route: `aioseo/v1/${path}`, body: { postId, ...values } },
      ({ success }) => success,
    );
  if (Object.keys(texts).length > 0) await post('posts-list/update-details-column', texts);
  if (keyword !== undefined) await post('keyphrases', { keyphrases: await withFocus(client, postId, keyword) });
}

/** The focus keyphrase is stored in one value with the additional ones, which must stay. */
async function withFocus(client: Client, postId: number, keyphrase: string): Promise<object> {
  type Reply = { data?: { currentPost?: { keyphrases?: { focus?: object } } } };
  const { json, status } = await client.request<Reply>({ route: 'aioseo/v1/post', query: { postId }, optional: true });
  const held = json.data?.currentPost?.keyphrases;
  if (!held) throw new RequestError('refused', "it does not show the post's present keyphrases.", status);
  return { ...held, focus: { ...held.focus, keyphrase } };
}
