import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { cached } from './cache.ts';

let cache: string;

beforeEach(() => {
  cache = mkdtempSync(join(tmpdir(), 'blog-cache-'));
  vi.stubEnv('BLOG_CACHE_DIR', cache);
  return () => rmSync(cache, { recursive: true });
});

const fillWith = (text: string) => async (staging: string) => {
  mkdirSync(join(staging, 'made'));
  writeFileSync(join(staging, 'made/file'), text);
  return join(staging, 'made');
};

test('an entry is made once', async () => {
  await cached('entry', fillWith('first'));
  const again = vi.fn(fillWith('second'));
  expect(readFileSync(join(await cached('entry', again), 'file'), 'utf8')).toBe('first');
  expect(again).not.toHaveBeenCalled();
});

test('of two first runs at once, both get the one whole entry', async () => {
  const slow = await cached('entry', async (staging) => {
    await cached('entry', fillWith('quick'));
    return fillWith('slow')(staging);
  });
  expect(readFileSync(join(slow, 'file'), 'utf8')).toBe('quick');
  expect(readdirSync(cache)).toEqual(['entry']);
});

test('what a killed run left is removed once it is old', async () => {
  for (const name of ['staging-old', 'staging-busy']) mkdirSync(join(cache, name));
  utimesSync(join(cache, 'staging-old'), 0, 0);
  await cached('entry', fillWith(''));
  expect(readdirSync(cache)).toEqual(['entry', 'staging-busy']);
});

test('a cache that cannot be written names the way out', async () => {
  writeFileSync(join(cache, 'file'), '');
  vi.stubEnv('BLOG_CACHE_DIR', join(cache, 'file/below'));
  await expect(cached('entry', fillWith(''))).rejects.toThrow('Set BLOG_CACHE_DIR');
});
