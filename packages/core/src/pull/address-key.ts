import { percentDecode } from '@blog/shared';

/** The same for all spellings of an address. Old posts often have another scheme or a `www.` more or less. */
export function addressKey(address: string, base?: string): string {
  const url = URL.parse(address, base);
  if (!url || !/^https?:$/.test(url.protocol)) return '';
  return url.host.replace(/^www\./, '') + percentDecode(url.pathname).replace(/\/$/, '') + url.search;
}

export function hostOf(key: string): string {
  return key.replace(/[/?].*/s, '');
}

export function withoutQuery(address: string): string {
  return address.replace(/\?.*/s, '');
}
