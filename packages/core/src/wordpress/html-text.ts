import { decodeHTMLStrict } from 'entities/decode';

/** Escapes text for a field that WordPress stores as HTML. Without this, WordPress would strip `<T>` and `%20`. */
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

/** Turns a server's HTML into one line of text, for an error message. */
export function plainText(html: string): string {
  const text = decodeHTMLStrict(html.slice(0, 2000).replace(/<[^<>]*>/g, ''));
  return text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}
