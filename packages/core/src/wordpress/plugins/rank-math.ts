import type { Client } from '../client.ts';
import type { Site } from '../contract.ts';
import { slashed } from './slashes.ts';

export function hasRankMath(site: Site): boolean {
  return site.namespaces.includes('rankmath/v1');
}

/** An empty value removes its key. No route gives the values back, and this one cannot be batched. */
export async function writeRankMath(client: Client, id: number, meta: Record<string, string>): Promise<void> {
  const body = { objectType: 'post', objectID: id, meta: slashed(meta) };
  await client.request({ route: 'rankmath/v1/updateMeta', method: 'POST', body });
}
