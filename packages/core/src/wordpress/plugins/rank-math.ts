import type { Client } from '../client.ts';
import type { Site } from '../contract.ts';
import { addSlashes } from './slashes.ts';

export function hasRankMath(site: Site): boolean {
  return site.namespaces.includes('rankmath/v1');
}

/**
 * Writes a post's Rank Math values; an empty one removes its key. No route reads them back, and this one cannot be
 * batched.
 */
export async function writeRankMath(client: Client, id: number, meta: Record<string, string>): Promise<void> {
  const body = { objectType: 'post', objectID: id, meta: addSlashes(meta) };
  await client.request({ route: 'rankmath/v1/updateMeta', method: 'POST', body });
}
