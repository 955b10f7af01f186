import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rename, rm, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { BlogError } from '@blog/shared';

const STAGING = 'staging-';
const DAY = 24 * 60 * 60 * 1000;

function cacheFolder(): string {
  const { BLOG_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (BLOG_CACHE_DIR) return resolve(BLOG_CACHE_DIR);
  if (XDG_CACHE_HOME) return resolve(XDG_CACHE_HOME, 'blog');
  if (process.platform === 'win32' && LOCALAPPDATA) return join(LOCALAPPDATA, 'blog', 'Cache');
  return join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'blog');
}

/** Removes what killed runs left. A younger folder may belong to a run that is still going. */
async function sweep(cache: string): Promise<void> {
  for (const name of await readdir(cache)) {
    const info = name.startsWith(STAGING) ? await stat(join(cache, name)).catch(() => undefined) : undefined;
    if (info && Date.now() - info.mtimeMs > DAY) await rm(join(cache, name), { recursive: true, force: true });
  }
}

async function createStaging(cache: string): Promise<string> {
  try {
    await mkdir(cache, { recursive: true });
    await sweep(cache);
    return await mkdtemp(join(cache, STAGING));
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code;
    throw new BlogError('sandbox-cache', `cannot write to ${cache} (${cause}). Set BLOG_CACHE_DIR to another folder.`);
  }
}

/**
 * Gives the folder `name` in the user's cache. If it is not there, `fill` gets an empty folder to work in and returns
 * the one to keep. That is moved in whole, so an entry is never half made, and of two runs at once the first wins.
 */
export async function cached(name: string, fill: (staging: string) => Promise<string>): Promise<string> {
  const cache = cacheFolder();
  const entry = join(cache, name);
  if (existsSync(entry)) return entry;
  const staging = await createStaging(cache);
  try {
    await rename(await fill(staging), entry);
  } catch (error) {
    if (!existsSync(entry)) throw error;
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
  return entry;
}
