import { BlogError, RequestError } from '@blog/shared';
import type { HttpClient } from './http-client.ts';
import { explainNetworkError } from './network-errors.ts';
import type { HttpResponse } from './request.ts';

const MAX_REDIRECTS = 5;
const MAX_ATTEMPTS = 3;

interface DownloadOptions {
  /** What a relative address is resolved against. */
  base?: string;
  /** Asked for each URL, since a redirect may lead to another host. */
  maySendCredentials(url: URL): boolean;
}

/** Gets a file, and follows redirects. A failed download does not stop the client's other requests. */
export async function download(http: HttpClient, address: string, options: DownloadOptions): Promise<Uint8Array> {
  const failure = (reason: string, status = 0): RequestError =>
    new RequestError('download-failed', http.redact(`cannot download ${address}: ${reason}`), status);
  const get = async (url: URL): Promise<HttpResponse> => {
    const request = { url, method: 'GET', headers: { accept: '*/*' } } as const;
    try {
      return await http.throttle.run(() => http.sendRaw(request, { withCredentials: options.maySendCredentials(url) }));
    } catch (cause) {
      throw cause instanceof BlogError ? cause : failure(explainNetworkError(cause, url, http.advice).error.message);
    }
  };
  let url = URL.parse(address, options.base);
  for (let attempt = 1, redirects = 0; redirects <= MAX_REDIRECTS; ) {
    if (!url || !/^https?:$/.test(url.protocol)) throw failure('it is not a web address.');
    const { status, headers, bytes } = await get(url);
    if (status === 200) return bytes;
    if (status === 503 && options.maySendCredentials(url)) http.pace.slowDown();
    if (status >= 300 && status < 400 && headers.location) {
      url = URL.parse(headers.location, url.href);
      redirects++;
    } else if ((status === 429 || status >= 500) && attempt < MAX_ATTEMPTS) await http.backOff(attempt++);
    else throw failure(`the server answered ${status}.`, status);
  }
  throw failure('it redirects in a loop.');
}
