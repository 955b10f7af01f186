import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Folder, safeName } from './folder.ts';

vi.mock('node:fs', { spy: true });

test('a full disk leaves no part of a new file', async () => {
  const real = await vi.importActual<typeof import('node:fs')>('node:fs');
  const root = mkdtempSync(join(tmpdir(), 'blog-folder-'));
  vi.mocked(writeFileSync).mockImplementationOnce((path) => {
    real.writeFileSync(path, '');
    throw Object.assign(new Error(), { code: 'ENOSPC' });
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
