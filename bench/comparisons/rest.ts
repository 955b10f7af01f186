import { request } from 'node:http';
import { text } from 'node:stream/consumers';

const { WORDPRESS_URL, WORDPRESS_USERNAME, WORDPRESS_APP_PASSWORD } = process.env;

/** Sends a GET, or a POST if there is a body. It uses `node:http`, because loading `fetch` would add to the time. */
export function rest<Reply>(
  path: string,
  body?: unknown,
  headers: Record<string, string> = { 'content-type': 'application/json' },
): Promise<Reply> {
  const options = {
    method: body ? 'POST' : 'GET',
    auth: `${WORDPRESS_USERNAME}:${WORDPRESS_APP_PASSWORD}`,
    headers,
  };
  return new Promise((resolve, reject) => {
    request(`${WORDPRESS_URL}/wp-json${path}`, options, async (reply) => {
      const json = await text(reply);
      if ((reply.statusCode ?? 500) < 300) resolve(JSON.parse(json) as Reply);
      else reject(new Error(`${path}: ${json}`));
    })
      .on('error', reject)
      .end(Buffer.isBuffer(body) ? body : JSON.stringify(body));
  });
}
