import { createReport, message } from '@blog/shared';
import { expect, it } from 'vitest';
import { jobSummary } from './job-summary.ts';

const MEBIBYTE = 1024 * 1024;
const update = (file, text) => ({
  file,
  action: 'updated',
  messages: [],
  changes: [{ field: 'content', site: 'Old', file: text }],
});

it('gives the counts and each change as a diff', () => {
  const report = createReport([update('a.md', 'New'), { file: 'b.md', action: 'unchanged', messages: [] }], [], true);
  expect(jobSummary(report, 'publish', MEBIBYTE)).toMatchInlineSnapshot(`
    "## blog publish

    Dry run, nothing written: 0 to create, 1 to update, 1 unchanged, 0 conflicts, 0 new terms, 0 uploads.

    <details><summary><b>would update</b> <code>a.md</code> </summary>

    \`\`\`diff
    content:
    - Old
    + New
    \`\`\`

    </details>

    "
  `);
});

it('lets neither a name nor a text out of its place', () => {
  const post = { ...update('</code>\n\n<img src=x>.md', 'New'), messages: [message('error', 'x', 'a\n````\n# b')] };
  const summary = jobSummary(createReport([post], [], true), 'publish', MEBIBYTE);
  expect(summary).toContain('<code>&#60;/code&#62;&#10;&#10;&#60;img src=x&#62;.md</code>');
  expect(summary).toMatch(/\n`{5}diff\n.*\n`{4}\n# b\n`{5}\n/s);
});

it('stays within its bytes, keeps the trouble, and says what it left out', () => {
  const posts = Array.from({ length: 1000 }, (_, index) => update(`${index}.md`, '한'.repeat(900)));
  const failed = { file: 'last.md', action: 'failed', messages: [message('error', 'x', 'broken')] };
  const summary = jobSummary(createReport([...posts, failed], [], true), 'publish', MEBIBYTE);
  expect(Buffer.byteLength(summary)).toBeLessThanOrEqual(MEBIBYTE);
  expect(summary).toContain('last.md: error: broken');
  const shown = summary.match(/<\/details>/g).length;
  expect(summary).toContain(`${1001 - shown} more items would not fit`);
});
