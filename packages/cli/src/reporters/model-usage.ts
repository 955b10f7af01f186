import type { Usage } from '@blog/assist/suggest';
import type { Line } from '../output/line.ts';
import { count } from './words.ts';

/** What a run sent to the model, or what a dry run would send. */
export function usageLines(usage: Usage | undefined, dryRun = false): Line[] {
  if (!usage || (usage.requests === 0 && !dryRun)) return [];
  const { url, name, requests, inputTokens, outputTokens, estimated } = usage;
  const where = url ? `${name} at ${url}` : 'a model (BLOG_MODEL_URL is not set)';
  const tokens = `${estimated ? 'about ' : ''}${count(inputTokens, 'token')} in, ${outputTokens} out`;
  return [`${dryRun ? 'Would send' : 'Sent'} ${count(requests, 'request')} to ${where}: ${tokens}.`];
}
