import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { PullOptions } from '../../packages/core/src/pull/options.ts';
import { pullPosts } from '../../packages/core/src/pull/pull.ts';
import { openBlog } from './blog.ts';
import type { Json, Site } from './site.ts';

/** A blog that can also pull. The proxy counts from the start of each call. */
export async function openPuller(...given: Parameters<typeof openBlog>) {
  const blog = await openBlog(...given);
  async function pull({ folder, ...options }: PullOptions & { folder?: string } = {}) {
    blog.proxy.reset();
    const report = await pullPosts(folder, blog.settings, options);
    return {
      ...report,
      first: report.posts[0] as Json,
      files: report.posts.map(({ file }) => file),
      codes: [...report.messages, ...report.posts.flatMap(({ messages }) => messages)].map(({ code }) => code),
    };
  }
  /** Every file under `content`, as a clone would get them. */
  function files(): Record<string, Buffer> {
    const found = readdirSync(blog.path('content'), { recursive: true, withFileTypes: true });
    const paths = found.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
    return Object.fromEntries(paths.map((path) => [relative(blog.root, path), readFileSync(path)]));
  }
  return {
    ...blog,
    pull,
    files,
    /** A file without its `pulled` key. */
    text: (name: string) => blog.read(name).replace(/^ *"?pulled"? ?[:=].*\r?\n/m, ''),
    edit: (name: string, from: string, to: string) => blog.write(name, blog.read(name).replace(from, to)),
  };
}

export function paragraphs(...texts: string[]): string {
  return texts.map((text) => `<!-- wp:paragraph -->\n<p>${text}</p>\n<!-- /wp:paragraph -->`).join('\n\n');
}

/** A published post, as somebody makes it in wp-admin. */
export function write(site: Site, fields: Record<string, unknown>, base = 'posts'): Promise<Json> {
  return site.rest('POST', `/wp/v2/${base}`, { status: 'publish', content: paragraphs('Text.'), ...fields });
}

/** An attachment, as somebody uploads it in wp-admin. */
export async function upload(site: Site, name: string, bytes: Buffer, type = 'image/png'): Promise<Json> {
  const { username, password } = site.account();
  const headers = {
    authorization: `Basic ${btoa(`${username}:${password}`)}`,
    'content-type': type,
    'content-disposition': `attachment; filename="${name}"`,
  };
  const reply = await fetch(`${site.url}/wp-json/wp/v2/media`, {
    method: 'POST',
    headers,
    body: new Uint8Array(bytes),
  });
  return reply.json();
}
