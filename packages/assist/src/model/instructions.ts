import { resolve } from 'node:path';
import { realPath } from '@blog/core/assist';
import { isInside, readText } from '@blog/core/source';
import { BlogError, type Message, message, type Settings } from '@blog/shared';
import { CONTEXT_TOKENS, estimateTokens } from './tokens.ts';

/** With more than this, the smallest useful request no longer fits the context. */
const MAX_TOKENS = 1800;

/** The instruction files of a command, joined in the config's order. */
export function readInstructions(
  { root, instructions }: Settings,
  command: 'suggest' | 'translate',
): { text: string; messages: Message[] } {
  const messages: Message[] = [];
  const skip = (file: string, problem: string): string[] => {
    messages.push(message('warning', 'missing-instructions', `instructions: ${file} is left out: ${problem}`));
    return [];
  };
  const texts = (instructions?.[command] ?? []).flatMap((file) => {
    const path = realPath(resolve(root, file));
    if (!path) return skip(file, 'there is no such file. Create it, or correct blog.config.yaml.');
    // The config is committed, so it must not be able to send `.env` or a file from elsewhere.
    if (!isInside(realPath(root) ?? root, path) || !/\.(?:md|markdown|txt)$/i.test(path))
      return skip(file, 'only a .md or .txt file inside the project is sent. Move it there.');
    try {
      return readText(path).trim();
    } catch (error) {
      if (error instanceof BlogError) return skip(file, error.message);
      throw error;
    }
  });
  const text = texts.join('\n\n');
  const tokens = estimateTokens(text);
  if (tokens > MAX_TOKENS) {
    const advice = `the instructions have about ${tokens} tokens, so requests will not fit a context of ${CONTEXT_TOKENS}. Shorten them, or make sure that the server's context is larger.`;
    messages.push(message('warning', 'long-instructions', advice));
  }
  return { text, messages };
}
