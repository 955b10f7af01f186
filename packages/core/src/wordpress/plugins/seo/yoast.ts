import { type Client, ignoreRefusal } from '../../client.ts';
import { type SeoPlugin, type SeoValues, sendConfirmed } from './seo-plugin.ts';

/** The route of its bulk editor. Yoast shows its meta over REST for posts only, so other types need this. */
const ROUTE = 'yoast/v1/bulk_editor/update_search';

export const yoast: SeoPlugin = {
  name: 'Yoast SEO',
  namespace: 'yoast/v1',
  metaKeys: { title: '_yoast_wpseo_title', description: '_yoast_wpseo_metadesc', keyword: '_yoast_wpseo_focuskw' },
  write,
  findObstacle,
};

function write(client: Client, id: number, { title, description, keyword }: SeoValues): Promise<void> {
  const items = [{ id, seo_title: title, meta_description: description, focus_keyphrase: keyword }];
  type Reply = { results?: Array<{ success?: boolean }> };
  return sendConfirmed<Reply>(client, { route: ROUTE, body: { items } }, ({ results }) => results?.[0]?.success);
}

/** OPTIONS gives a route's methods, and in `Allow` those that this user may use. */
async function findObstacle(client: Client): Promise<string | undefined> {
  const request = { route: ROUTE, method: 'OPTIONS', query: { _envelope: 1 }, optional: true } as const;
  const reply = await client.request<{ methods?: string[] }>(request).catch(ignoreRefusal);
  if (!reply || reply.headers.allow?.includes('POST')) return undefined;
  return reply.json.methods
    ? 'outside posts, Yoast SEO takes these only from an Administrator or an SEO Manager. Publish as one, or register its keys as meta for this type.'
    : 'this Yoast SEO takes none for this type over REST. Update it to 28.3 or later.';
}
