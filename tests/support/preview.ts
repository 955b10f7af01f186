import type { Project } from './index.ts';

export const post = (title: string, body: string, more = 'status: publish') =>
  `---\ntitle: ${title}\n${more}\n---\n\n${body}\n`;
export const read = async (url: string) => (await fetch(url)).text();

export async function startPreview(
  project: Project,
  args: string[] = [],
  options: Parameters<Project['spawn']>[1] = {},
) {
  const running = await project.spawn(['preview', ...args], options);
  await running.waitFor(/Watching for changes/);
  const [, url = '', username, password] = await running.waitFor(/_URL=(\S+).*?_USERNAME=(\S+).*?_PASSWORD=(\S+)/s);
  return {
    ...running,
    url,
    env: { WORDPRESS_URL: url, WORDPRESS_USERNAME: username, WORDPRESS_APP_PASSWORD: password },
  };
}
