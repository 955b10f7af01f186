import { createReport } from '@blog/shared';
import { expect, it } from 'vitest';
import { plainText } from '../output/line.ts';
import { pullLines } from './pull.ts';

it('sums up a large pull by folder, and names only the files that need attention', () => {
  const created = (type: string, status: string, length: number) =>
    Array.from({ length }, (_, index) => ({
      file: `content/${type}s/${status}-${index}.md`,
      action: 'created',
      type,
      status,
      messages: [],
    }));
  const failed = {
    file: 'content/posts/bad.md',
    action: 'failed',
    messages: [{ level: 'error', code: 'x', text: 'why' }],
  };
  const posts = [
    ...created('post', 'publish', 300),
    ...created('post', 'draft', 2),
    ...created('page', 'publish', 1),
    failed,
  ];
  expect(pullLines(createReport(posts)).map(plainText)).toEqual([
    '302 files created in content/posts: 300 publish, 2 draft',
    '1 file created in content/pages: 1 publish',
    'failed    content/posts/bad.md',
    '  error: why',
    'Files: 303 created, 1 failed.',
  ]);
});
