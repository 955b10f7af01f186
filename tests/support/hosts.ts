import { randomBytes } from 'node:crypto';
import type { ProxyRequest } from '@blog/sandbox/proxy';
import { type Connection, type Report, settingsSchema } from '@blog/shared';
import { expect } from 'vitest';
import { publish } from '../../packages/core/src/sync/write/publish/publish.ts';
import { createProject } from './project.ts';
import type { Site } from './site.ts';

const PIXEL = Buffer.from('R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7', 'base64');

const COUNT = `
  global $wpdb;
  $like = $input . '%';
  return [
    'posts' => $wpdb->get_col($wpdb->prepare("SELECT post_name FROM $wpdb->posts WHERE post_type = 'post' AND post_title LIKE %s AND post_content LIKE '%%Text of%%' ORDER BY 1", $like)),
    'terms' => $wpdb->get_col($wpdb->prepare("SELECT name FROM $wpdb->terms WHERE name LIKE %s ORDER BY 1", $like)),
    'images' => (int) $wpdb->get_var($wpdb->prepare("SELECT COUNT(*) FROM $wpdb->posts WHERE post_type = 'attachment' AND guid LIKE %s", '%/' . $like)),
  ];`;

export function isWrite({ method }: ProxyRequest): boolean {
  return method === 'POST';
}

/** The codes of a report's errors, the run's before the posts'. */
export function errorCodes(report: Report): string[] {
  const messages = [...report.messages, ...report.posts.flatMap((post) => post.messages)];
  // `run-ended` only repeats the run's error in each post.
  return messages.filter(({ level, code }) => level === 'error' && code !== 'run-ended').map(({ code }) => code);
}

/** Posts, terms and an image that no other test's share a name with, so that many tests can use one site. */
export function createBlog(site: Site, size = 3) {
  const id = `b${randomBytes(4).toString('hex')}`;
  const slugs = Array.from({ length: size }, (_, index) => `${id}-${String(index).padStart(3, '0')}`);
  const post = (slug: string, text = '') =>
    `---\ntitle: ${slug}\nstatus: publish\ntags: [${id}-x, ${id}-y]\n---\n\nText of ${slug}. ${text}\n\n![Dot](${id}.gif)\n`;
  // The palette makes the image this blog's own.
  const image = Buffer.concat([PIXEL.subarray(0, 13), randomBytes(6), PIXEL.subarray(19)]);
  const project = createProject({
    [`${id}.gif`]: image,
    ...Object.fromEntries(slugs.map((slug) => [`${slug}.md`, post(slug)])),
  });
  const held = () => site.php(COUNT, id);
  return {
    ...project,
    slugs,
    held,
    edit: (index: number, text: string) => project.write(`${slugs[index]}.md`, post(slugs[index] as string, text)),
    publish(connection: Partial<Connection>, options: Parameters<typeof publish>[2] = {}): Promise<Report> {
      const sites = [{ connection: { ...site.connection(), ...connection } }];
      return publish(['.'], settingsSchema.parse({ root: project.root, cwd: project.root, sites }), options);
    },
    async expectOneCopy(report: Report): Promise<void> {
      expect(
        [...report.messages, ...report.posts.flatMap((entry) => entry.messages)].filter(
          ({ level }) => level === 'error',
        ),
      ).toEqual([]);
      expect(report.posts.map((entry) => entry.status)).toEqual(slugs.map(() => 'publish'));
      expect(await held()).toEqual({ posts: slugs, terms: [`${id}-x`, `${id}-y`], images: 1 });
    },
  };
}
