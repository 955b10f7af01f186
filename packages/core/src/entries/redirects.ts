// `redirects`.

export { formatRedirects, type RedirectFormat } from '../redirects/formats.ts';
export { listRedirects } from '../redirects/list-redirects.ts';
