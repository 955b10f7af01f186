import { percentDecode } from '@blog/shared';
import type { HttpResponse } from '../http/request.ts';
import type { Client } from './client.ts';
import type { PostType } from './resources.ts';

// What the pages that readers see tell, and the REST API does not.

const MAX_REDIRECTS = 3;

async function readPublicPage(client: Client, url: URL): Promise<HttpResponse | undefined> {
  if (client.address.hosted) return undefined;
  const request = { url, method: 'GET', headers: { accept: 'text/html' } } as const;
  return client.http.sendRaw(request, { withCredentials: true }).catch(() => undefined);
}

/** The ID of the public post with this slug, from its page's `Link` header. Most filters of lists spare that page. */
export async function readIdFromPage(client: Client, type: PostType, slug: string): Promise<number | undefined> {
  const query = new URLSearchParams(type.name === 'page' ? { pagename: slug } : { name: slug, post_type: type.name });
  let url = new URL(`${client.address.site}/?${query}`);
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const { link = '', location } = (await readPublicPage(client, url))?.headers ?? {};
    const id = new RegExp(`(?:/${type.base}/|[?&]p=)(\\d+)>`).exec(percentDecode(link))?.[1];
    const next = location ? URL.parse(location, url.href) : undefined;
    // For a slug that it lacks, WordPress redirects to one that begins alike.
    if (
      id ||
      next?.origin !== url.origin ||
      !percentDecode(next.href)
        .split(/[/=&.]/)
        .includes(slug)
    )
      return Number(id) || undefined;
    url = next;
  }
  return undefined;
}

/** The site's language, such as `de-DE`. The REST API tells it only to an administrator. */
export function readSiteLanguage(client: Client): Promise<string> {
  return client.remember('language', async () => {
    const page = await readPublicPage(client, new URL(`${client.address.site}/`));
    return /<html\b[^<>]*?\slang=["']([\w-]+)/i.exec(page?.bytes.toString() ?? '')?.[1] ?? '';
  });
}
