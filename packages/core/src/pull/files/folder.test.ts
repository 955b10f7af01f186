import fs, { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Folder, safeName } from './folder.ts';

test('a full disk leaves no part of a new file', ({ onTestFinished }) => {
  const root = mkdtempSync(join(tmpdir(), 'blog-folder-'));
  // Test files share their modules, so `vi.mock` would miss one that another file has loaded.
  const write = vi.spyOn(fs, 'writeFileSync').mockImplementationOnce((path) => {
    fs.appendFileSync(path, '');
    throw Object.assign(new Error(), { code: 'ENOSPC' });
  });
  syncBuiltinESMExports();
  onTestFinished(() => {
    write.mockRestore();
    syncBuiltinESMExports();
  });
  const create = () => new Folder(root, root, false).create(join(root, 'a.md'), 'Text.');
  expect(create).toThrow('a.md cannot be written (ENOSPC)');
  expect(readdirSync(root)).toEqual([]);
  create();
  expect(create).toThrow('EEXIST');
  expect(readdirSync(root)).toEqual(['a.md']);
  rmSync(root, { recursive: true });
});

test.each([
  ['../../etc/passwd', 'etc-passwd'],
  ['..\\a:b', 'a-b'],
  ['.env', 'env'],
  ['..', '7'],
  ['CON', 'CON-7'],
  ['index', 'index-7'],
  ['_drafts', 'drafts'],
  ['안녕-세상', '안녕-세상'],
])('%s is written as %s', (name, safe) => expect(safeName(name, '7')).toBe(safe));

test('any name becomes one short, visible step of a path', () => {
  const property = fc.property(fc.string({ unit: 'binary', maxLength: 300, size: 'max' }), (name) => {
    expect(safeName(name, '7')).toMatch(/^[\p{L}\p{N}\p{M}][\p{L}\p{N}\p{M}_-]*$/u);
    expect(Buffer.byteLength(safeName(name, '7'))).toBeLessThanOrEqual(160);
  });
  fc.assert(property, { seed: 7 });
});
