import { RequestError } from '@blog/shared';
import type { Client } from '../../client.ts';
import { plainText } from '../../html-text.ts';
import type { RestRequest } from '../../resources.ts';

export type SeoPart = 'title' | 'description' | 'keyword';
export type SeoValues = Partial<Record<SeoPart, string>>;

export interface SeoPlugin {
  name: string;
  /** The REST namespace by which a site shows that the plugin is active. */
  namespace: string;
  /**
   * The meta key of each part, if the plugin keeps its values in meta. A key that the site shows over REST is written with
   * the post, and can be read back.
   */
  metaKeys?: Record<SeoPart, string>;
  /** Writes values through the plugin's own routes, which cannot be batched. An empty one is removed. */
  write(client: Client, id: number, values: SeoValues): Promise<void>;
  /** Why `write` cannot work for this user on this site, if a read can tell. */
  findObstacle?(client: Client): Promise<string | undefined>;
}

/** Sends a write to a plugin's route, and throws unless the reply confirms it. Some report a failure with status 200. */
export async function sendConfirmed<Reply>(
  client: Client,
  request: RestRequest,
  confirms: (reply: Reply) => unknown,
): Promise<void> {
  const { json, status } = await client.request<Reply>({ method: 'POST', ...request, optional: true });
  if (confirms(json)) return;
  const reply = plainText(client.http.redact(JSON.stringify(json)));
  throw new RequestError('refused', `its reply does not confirm the write: ${reply}`, status);
}
