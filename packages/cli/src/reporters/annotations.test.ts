import { createReport, message } from '@blog/shared';
import { expect, it } from 'vitest';
import { annotations } from './annotations.ts';

const folders = { workspace: '/repo', cwd: '/repo/blog' };
const annotate = (file, ...messages) => annotations(createReport([{ file, messages }]), folders);

it('puts a problem on its line, by the path from the workspace', () => {
  expect(annotate('posts/a.md', message('warning', 'missing-alt', 'no alt', 9), message('info', 'x', 'note'))).toEqual([
    '::warning file=blog/posts/a.md,line=9,title=missing-alt::no alt',
  ]);
});

it('escapes the path and the text', () => {
  expect(annotate('a,line=2::b%.md', message('error', 'x', '100%0A\r\n::add-mask::a \x1b[2J'))).toEqual([
    '::error file=blog/a%2Cline=2%3A%3Ab%25.md,line=1,title=x::100%250A%0A: :add-mask::a \\u001b[2J',
  ]);
});

it('names a file outside the workspace in the text', () => {
  expect(annotate('../../a.md', message('error', 'x', 'bad', 3))).toEqual(['::error title=x::../../a.md: bad']);
});

it('annotates a problem of the whole run', () => {
  const report = createReport([], [message('error', 'dns', 'no such host')]);
  expect(annotations(report, folders)).toEqual(['::error title=dns::no such host']);
});
