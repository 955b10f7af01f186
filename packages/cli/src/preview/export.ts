import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { type Message, message, type PostReport, UsageError } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { escapeHtml } from '../reporters/job-summary.ts';
import { postName } from '../reporters/messages.ts';

/** Tells an earlier export, which may be replaced, from the user's own files. */
const MARK = '<meta name="generator" content="blog preview --export">';
const RELOAD_SCRIPT = /<script\b[^<>]*\/mu-plugins\/preview\/reload\.js[^<>]*>\s*<\/script>/;
const CSS_ADDRESS = /(?:url\(\s*["']?|@import\s+["'])([^"')]+)/g;
const STATIC_FILE = /^\/wp-(?:content|includes)\/.*\.(?!php$)\w+$/;

/** The pages of one local WordPress, and what they load. */
interface SiteCopy {
  origin: string;
  folder: string;
  /** File names, by the address of the page. */
  pages: Map<string, string>;
  /** The paths of the images, styles and fonts. It grows while they are copied. */
  assets: Set<string>;
}

/** Returns the folder's full path. */
export function checkExportFolder(cwd: string, given: string): string {
  const folder = resolve(cwd, given);
  const index = join(folder, 'index.html');
  const isEmpty = !existsSync(folder) || (statSync(folder).isDirectory() && readdirSync(folder).length === 0);
  if (isEmpty || (existsSync(index) && readFileSync(index, 'utf8').includes(MARK))) return folder;
  throw new UsageError(
    'export-folder',
    `--export: ${given} is neither empty nor an earlier export. Name a new folder.`,
  );
}

/** Writes the posts of the local sites as pages that open from disk, and an index. Returns what could not be copied. */
export async function exportPosts(posts: PostReport[], folder: string, signal: AbortSignal): Promise<Message[]> {
  const links = new Map<PostReport, string>();
  const missing: string[] = [];
  // The index comes first, so that an export that was stopped is still known as one.
  save(join(folder, 'index.html'), indexPage([], links));
  rmSync(join(folder, 'pages'), { recursive: true, force: true });

  const shown = posts.filter(({ url, type }) => url && type !== 'pattern' && type !== 'wp_block');
  const sites = [...groupBy(shown, ({ url = '' }) => new URL(url).origin)];
  for (const [index, [origin, group]] of sites.entries()) {
    const place = `pages/${index + 1}`;
    const copy: SiteCopy = { origin, folder: join(folder, place), pages: new Map(), assets: new Set() };
    for (const post of group) {
      const name = `${post.id}-${
        post.slug
          ?.match(/[\p{L}\p{N}]+/gu)
          ?.join('-')
          .slice(0, 50) ?? 'post'
      }.html`;
      copy.pages.set(new URL(post.url ?? '').href, name);
      links.set(post, `${place}/${name}`);
    }
    missing.push(...(await copySite(copy, signal)));
  }
  save(
    join(folder, 'index.html'),
    indexPage(
      posts.filter((post) => links.has(post) || !post.url),
      links,
    ),
  );
  return missing.map((path) => message('warning', 'not-exported', `the local WordPress did not serve ${path}.`));
}

/** Returns the paths that were not served. */
async function copySite(copy: SiteCopy, signal: AbortSignal): Promise<string[]> {
  const missing: string[] = [];
  const read = async (url: URL): Promise<Buffer | undefined> => {
    const reply = await fetch(url, { signal });
    const bytes = Buffer.from(await reply.arrayBuffer());
    if (!reply.ok) missing.push(url.pathname + url.search);
    return reply.ok ? bytes : undefined;
  };
  for (const [address, name] of copy.pages) {
    const html = await read(new URL(address));
    if (html) save(join(copy.folder, name), withLocalAddresses(String(html).replace(RELOAD_SCRIPT, ''), copy));
  }
  for (const path of copy.assets) {
    const url = new URL(path, copy.origin);
    const bytes = await read(url);
    // The site has served it, so the path is that of a file inside the site.
    if (bytes) save(join(copy.folder, decodeURIComponent(path)), bytes);
    for (const [, address = ''] of path.endsWith('.css') ? String(bytes).matchAll(CSS_ADDRESS) : [])
      if (URL.canParse(address, url.href)) addAsset(new URL(address, url), copy);
  }
  return missing;
}

function addAsset({ origin, pathname }: URL, copy: SiteCopy): boolean {
  const isAsset = origin === copy.origin && STATIC_FILE.test(pathname) && !/%2f|%5c/i.test(pathname);
  if (isAsset) copy.assets.add(pathname);
  return isAsset;
}

/** WordPress writes whole addresses, except in a style sheet that it puts into the page. */
function withLocalAddresses(html: string, copy: SiteCopy): string {
  const start = `${copy.origin.replaceAll('.', '\\.')}(?!\\d)|(?<=url\\(["']?)(?=/wp-)`;
  return html.replace(new RegExp(`(?:${start})((?:(?!&quot;|&#0?39;)[^\\s"'<>()\\\\])*)`, 'g'), (_, path: string) => {
    const url = new URL(`${copy.origin}/${path.replace(/^\//, '').replace(/&(?:amp|#0?38);/g, '&')}`);
    if (addAsset(url, copy)) return `.${url.pathname}${url.hash}`;
    const page = copy.pages.get(url.origin + url.pathname + url.search);
    return page ? `./${page}${url.hash}` : '../../index.html';
  });
}

function indexPage(posts: PostReport[], links: Map<PostReport, string>): string {
  const items = posts.map((post) => {
    const [link, title] = [links.get(post), escapeHtml(post.title || postName(post))];
    const facts = escapeHtml([post.file, post.site, post.status].filter(Boolean).join(', '));
    const problems = post.messages
      .filter(({ level }) => level !== 'info')
      .map(({ level, text, line }) => `<br>${line ? `line ${line}: ` : ''}${level}: ${escapeHtml(text)}`);
    return `<li>${link ? `<a href="${link}">${title}</a>` : title}<br><small>${facts}${problems.join('')}</small></li>\n`;
  });
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
${MARK}
<title>Preview</title>
<style>body { font: 1.1rem/1.5 system-ui; max-width: 45rem; margin: 2rem auto; padding: 0 1rem } li { margin: .7em 0 }</style>
<h1>Preview</h1>
<ul>
${items.join('')}</ul>
<p>A link to any other page of the site leads back here.</p>
`;
}

function save(path: string, content: string | Buffer): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}
