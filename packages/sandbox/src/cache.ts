import { existsSync, renameSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rm, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { BlogError, retryWhileHeld } from '@blog/shared';

const STAGING_PREFIX = 'staging-';
const DAY_MS = 24 * 60 * 60 * 1000;

function cacheFolder(): string {
  const { BLOG_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (BLOG_CACHE_DIR) return resolve(BLOG_CACHE_DIR);
  if (XDG_CACHE_HOME) return resolve(XDG_CACHE_HOME, 'blog');
  if (process.platform === 'win32' && LOCALAPPDATA) return join(LOCALAPPDATA, 'blog', 'Cache');
  return join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'blog');
}

/** Removes the staging folders of killed runs. One that is less than a day old may still be in use. */
async function removeOldStaging(cache: string): Promise<void> {
  for (const name of await readdir(cache)) {
    const info = name.startsWith(STAGING_PREFIX) ? await stat(join(cache, name)).catch(() => undefined) : undefined;
    if (info && Date.now() - info.mtimeMs > DAY_MS) await rm(join(cache, name), { recursive: true, force: true });
  }
}

async function createStaging(cache: string): Promise<string> {
  try {
    await mkdir(cache, { recursive: true });
    await removeOldStaging(cache);
    return await mkdtemp(join(cache, STAGING_PREFIX));
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code;
    throw new BlogError('sandbox-cache', `cannot write to ${cache} (${cause}). Set BLOG_CACHE_DIR to another folder.`);
  }
}

/**
 * Returns the path of the folder `name` in the user's cache. On a cache miss, `fill` works in an empty staging folder
 * and returns the folder to keep. One rename moves that into the cache, so an entry is never incomplete. If two runs
 * fill an entry at the same time, the first to finish wins.
 */
export async function cached(name: string, fill: (staging: string) => Promise<string>): Promise<string> {
  const cache = cacheFolder();
  const entry = join(cache, name);
  if (existsSync(entry)) return entry;
  const staging = await createStaging(cache);
  try {
    const filled = await fill(staging);
    // A virus scanner takes its time over thousands of new files.
    retryWhileHeld(() => existsSync(entry) || renameSync(filled, entry), { seconds: 60 });
  } catch (error) {
    if (!existsSync(entry)) throw error;
  } finally {
    await rm(staging, { recursive: true, force: true, maxRetries: 10 });
  }
  return entry;
}
