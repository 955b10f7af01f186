import type { Client } from '../client.ts';
import type { Site } from '../contract.ts';

export function hasRankMath(site: Site): boolean {
  return site.namespaces.includes('rankmath/v1');
}

/** An empty value removes its key. No route gives the values back, and this one cannot be batched. */
export async function writeRankMath(client: Client, id: number, meta: Record<string, string>): Promise<void> {
  // Rank Math hands the values to update_metadata(), which takes one level of backslashes off.
  const slashed = Object.fromEntries(Object.entries(meta).map(([key, value]) => [key, value.replaceAll('\\', '\\\\')]));
  const body = { objectType: 'post', objectID: id, meta: slashed };
  await client.request({ route: 'rankmath/v1/updateMeta', method: 'POST', body });
}
