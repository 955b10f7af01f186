import { decodeHTMLStrict } from 'entities/decode';

/** Text for a field that WordPress stores as HTML, and from which it would strip `<T>` and `%20`. */
export function toStoredHtml(text: string): string {
  return text
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replace(/%(?=[\da-f]{2})/gi, '&#037;');
}

export function fromStoredHtml(html: string): string {
  return decodeHTMLStrict(html);
}

/** A server's words, fit for one line of a message. */
export function plainText(html: string): string {
  const text = decodeHTMLStrict(html.slice(0, 2000).replace(/<[^<>]*>/g, ''));
  return text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}
