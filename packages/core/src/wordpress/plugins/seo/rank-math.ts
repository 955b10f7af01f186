import { type Client, ignoreRefusal } from '../../client.ts';
import type { Site } from '../../resources.ts';
import { addSlashes } from '../slashes.ts';
import type { SeoPart, SeoPlugin, SeoValues } from './seo-plugin.ts';

const KEYS = { title: 'rank_math_title', description: 'rank_math_description', keyword: 'rank_math_focus_keyword' };

export const rankMath: SeoPlugin = { name: 'Rank Math', namespace: 'rankmath/v1', metaKeys: KEYS, write };

export const RANK_MATH_WIZARD = 'Rank Math takes no fields until you finish or skip its setup wizard in wp-admin.';

/**
 * Whether Rank Math is active but has not registered its routes, as before its setup wizard. Only an administrator may
 * list the plugins.
 */
export async function awaitsRankMathWizard(client: Client, site: Site): Promise<boolean> {
  if (site.namespaces.includes(rankMath.namespace) || !site.user.capabilities.activate_plugins) return false;
  const request = { route: 'wp/v2/plugins', query: { _fields: 'plugin,status' } };
  const reply = await client.request<Array<{ plugin: string; status: string }>>(request).catch(ignoreRefusal);
  const plugins = Array.isArray(reply?.json) ? reply.json : [];
  return plugins.some(({ plugin, status }) => /\/rank-math$/.test(plugin) && status !== 'inactive');
}

/** The reply says nothing of the values. */
async function write(client: Client, id: number, values: SeoValues): Promise<void> {
  const meta = Object.fromEntries(Object.entries(values).map(([part, value]) => [KEYS[part as SeoPart], value]));
  const body = { objectType: 'post', objectID: id, meta: addSlashes(meta) };
  await client.request({ route: 'rankmath/v1/updateMeta', method: 'POST', body });
}
