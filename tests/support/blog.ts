import { crc32, deflateSync } from 'node:zlib';
import type { Role } from '@blog/sandbox';
import { type SettingsInput, settingsSchema } from '@blog/shared';
import type { PublishOptions } from '../../packages/core/src/sync/write/publish/options.ts';
import { publish } from '../../packages/core/src/sync/write/publish/publish.ts';
import { createProject } from './project.ts';
import { type Json, type Site, startProxy } from './site.ts';

let projects = 0;

/** A post's file. JSON is YAML too. */
export function post(fields: Record<string, unknown>, body = 'Text.'): string {
  const lines = Object.entries(fields).map(([key, value]) => `${key}: ${JSON.stringify(value)}\n`);
  return `---\n${lines.join('')}---\n\n${body}\n`;
}

/** A one-pixel image; another `shade` gives other bytes. */
export function png(shade: number): Buffer {
  const chunk = (type: string, data: Buffer) => {
    const framed = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    framed.writeUInt32BE(data.length);
    framed.writeUInt32BE(crc32(framed.subarray(4, -4)), framed.length - 4);
    return framed;
  };
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', Buffer.from([0, 0, 0, 1, 0, 0, 0, 1, 8, 2, 0, 0, 0])),
    chunk('IDAT', deflateSync(Buffer.from([0, shade & 255, shade >> 8, 0]))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

/** A project with its own id and a `content` folder, published in this process through a counting proxy. */
export async function openBlog(
  site: Site,
  files: Record<string, string | Uint8Array>,
  { role, ads, ...overrides }: Partial<SettingsInput> & { role?: Role; ads?: Json } = {},
) {
  const project = createProject(files);
  const proxy = await startProxy(site);
  const settings = settingsSchema.parse({
    root: project.root,
    cwd: project.root,
    project: `project-${++projects}`,
    content: project.path('content'),
    defaultStatus: 'publish',
    sites: [{ connection: site.connection(role, proxy), ads }],
    ...overrides,
  });
  /** The proxy counts from the start of each call. */
  async function run({ paths = ['content'], ...options }: PublishOptions & { paths?: string[] } = {}) {
    proxy.reset();
    const report = await publish(paths, settings, options);
    return {
      ...report,
      first: report.posts[0] as Json,
      actions: report.posts.map(({ action }) => action),
      codes: [...report.messages, ...report.posts.flatMap(({ messages }) => messages)].map(({ code }) => code),
      of: (name: string) => report.posts.find(({ file, slug }) => file?.endsWith(name) || slug === name) as Json,
    };
  }
  return { ...project, proxy, settings, publish: run };
}

/** A post as stored, with raw strings. */
export async function stored(site: Site, id: number, base = 'posts'): Promise<Json> {
  const found = await site.rest('GET', `/wp/v2/${base}/${id}?context=edit`);
  return {
    ...found,
    title: found.title?.raw,
    content: found.content?.raw,
    excerpt: found.excerpt?.raw,
    html: found.content?.rendered,
  };
}

/** Replaces words in a post's text, as an editor would. */
export async function editText(site: Site, id: number, from: string, to: string): Promise<void> {
  const { content } = await stored(site, id);
  if (!content.includes(from)) throw new Error(`Post ${id} does not say "${from}".`);
  await site.rest('POST', `/wp/v2/posts/${id}`, { content: content.replace(from, to) }, 'editor');
}

/** The IDs of the posts that hold a text, in every status. */
export async function copiesOf(site: Site, text: string): Promise<number[]> {
  const found = await site.rest(
    'GET',
    `/wp/v2/posts?status=any,trash&per_page=100&_fields=id&search=${encodeURIComponent(`"${text}"`)}`,
  );
  return found.map(({ id }: Json) => id);
}

export async function termNames(site: Site, id: number, base: string): Promise<string[]> {
  const terms = await site.rest('GET', `/wp/v2/${base}?post=${id}&per_page=100`);
  return terms.map(({ name }: Json) => name).sort();
}
