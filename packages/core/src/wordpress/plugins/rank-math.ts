import { type Client, ignoreRefusal } from '../client.ts';
import type { Site } from '../resources.ts';
import { addSlashes } from './slashes.ts';

export const RANK_MATH_WIZARD = 'Rank Math takes no fields until you finish or skip its setup wizard in wp-admin.';

export function hasRankMath(site: Site): boolean {
  return site.namespaces.includes('rankmath/v1');
}

/**
 * Whether Rank Math is active but has not registered its routes, as before its setup wizard. Only an administrator may
 * list the plugins.
 */
export async function awaitsRankMathWizard(client: Client, site: Site): Promise<boolean> {
  if (hasRankMath(site) || !site.user.capabilities.activate_plugins) return false;
  const request = { route: 'wp/v2/plugins', query: { _fields: 'plugin,status' } };
  const reply = await client.request<Array<{ plugin: string; status: string }>>(request).catch(ignoreRefusal);
  const plugins = Array.isArray(reply?.json) ? reply.json : [];
  return plugins.some(({ plugin, status }) => /\/rank-math$/.test(plugin) && status !== 'inactive');
}

/**
 * Writes a post's Rank Math values; an empty one removes its key. No route reads them back, and this one cannot be
 * batched.
 */
export async function writeRankMath(client: Client, id: number, meta: Record<string, string>): Promise<void> {
  const body = { objectType: 'post', objectID: id, meta: addSlashes(meta) };
  await client.request({ route: 'rankmath/v1/updateMeta', method: 'POST', body });
}
