import { decodeInput } from '@blog/core/source';
import type { Settings } from '@blog/shared';
import { BlogError, UsageError } from '@blog/shared/errors';
import type { Context } from './context.ts';

/** The settings, with the post on standard input if `-` is among the paths. */
export async function settingsWithInput(context: Context, paths: string[]): Promise<Settings> {
  const settings = await context.settings();
  if (!paths.includes('-')) return settings;
  if (process.stdin.isTTY)
    throw new UsageError('usage', '"-" reads a post from standard input, but nothing is piped in. Name a file.');
  try {
    return { ...settings, standardInput: await decodeInput(process.stdin) };
  } catch (error) {
    throw error instanceof BlogError ? new BlogError(error.code, `standard input: ${error.message}`) : error;
  }
}
