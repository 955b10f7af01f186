/** @module-tag long */
import { readdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { png } from './support/blog.ts';
import { newPage } from './support/browser.ts';
import { createProject, needs } from './support/index.ts';
import { post } from './support/preview.ts';

it.runIf(needs('browser'))('exports pages that open from disk, and replaces only its own export', async () => {
  const project = createProject({
    'content/trip.md': post('A <b> & trip', '![Sand](sand.png)\n\nOn to [the next](여행.md#far).'),
    'content/여행.md': post('여행', '## Far', 'status: draft'),
    'content/broken.md': post('Broken', '![Lost](lost.png)'),
    'content/sand.png': png(9),
  });
  const refused = await project.run(['preview', '--export', 'content']);
  expect([refused.code, refused.stderr]).toEqual([2, expect.stringContaining('Name a new folder')]);

  const { code, stdout } = await project.run(['preview', '--export', 'out']);
  expect([code, stdout]).toEqual([1, expect.stringContaining('Exported 2 posts. Open out/index.html')]);
  const page = await newPage();
  const failed: string[] = [];
  page.on('requestfailed', (request) => request.resourceType() !== 'script' && failed.push(request.url()));
  await page.goto(pathToFileURL(project.path('out/index.html')).href);
  expect(await page.innerText('ul')).toMatch(/broken\.md.*lost\.png/s);
  await page.getByRole('link', { name: 'A <b> & trip' }).click();
  await page.waitForLoadState('networkidle');
  expect(await page.evaluate("document.querySelector('img[alt=Sand]').naturalWidth")).toBeGreaterThan(0);
  expect(await page.evaluate("[...document.fonts].some(({ status }) => status === 'loaded')")).toBe(true);
  expect(await page.content()).not.toMatch(/127\.0\.0\.1|reload\.js/);
  await page.getByRole('link', { name: 'the next' }).click();
  expect(await page.innerText('h2:target')).toBe('Far');
  expect(failed).toEqual([]);

  project.write('out/mine.txt', 'Mine.');
  const { json } = await project.run(['preview', 'content/여행.md', '--export', 'out', '--json']);
  expect(json).toMatchObject({ exported: 'out/index.html', messages: [] });
  expect(readdirSync(project.path('out'), { recursive: true }).join()).not.toMatch(/trip|sand/);
  expect(project.read('out/mine.txt')).toBe('Mine.');
});
