import { commands } from './commands.ts';
import { SCRIPTS } from './completion-scripts.ts';

const SHARED_FLAGS = ['--json', '--verbose', '--help'];

/** The words that can finish the last word of a command line. */
export function complete(line: string): string[] {
  const words = line.trimStart().split(/\s+/).slice(1);
  const current = words.pop() ?? '';
  return candidatesAfter(words, current).filter((word) => word.startsWith(current));
}

function candidatesAfter(before: string[], current: string): string[] {
  const nameOf = ({ usage }: { usage: string }): string => usage.replace(/ .*/, '');
  const name = before.find((word) => !word.startsWith('-'));
  const options = commands.find((spec) => nameOf(spec) === name)?.options ?? [];
  const awaitingValue = options.find(({ long, required }) => required && long === before.at(-1));
  if (awaitingValue) return awaitingValue.argChoices ?? [];
  if (current.startsWith('-')) return [...options.flatMap(({ long }) => long ?? []), ...SHARED_FLAGS];
  if (name === 'completion') return [...SCRIPTS.keys()];
  return name === undefined || name === 'help' ? commands.map(nameOf) : [];
}
