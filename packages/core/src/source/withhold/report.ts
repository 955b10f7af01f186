import { type Message, message, type Report } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import type { WithheldFile } from '../document.ts';

/** Says why each file that was named is withheld, and counts the others by cause. */
export function withheldMessages(files: WithheldFile[], named: ReadonlySet<string>): Message[] {
  const reasons = files
    .filter(({ path }) => named.has(path))
    .map(({ file, withheld }) => message('warning', 'withheld', `${file} is withheld by ${withheld.by}.`));
  const others = files.filter(({ path }) => !named.has(path));
  if (others.length === 0) return reasons;
  const causes = [...groupBy(others, ({ withheld }) => withheld.by)].map(([by, group]) => `${group.length} by ${by}`);
  const amount = others.length === 1 ? '1 file is' : `${others.length} files are`;
  return [...reasons, message('info', 'withheld', `${amount} withheld: ${causes.join('; ')}.`)];
}

export function listWithheld(files: WithheldFile[]): Pick<Report, 'withheld'> {
  return files.length > 0 ? { withheld: files.map(({ file, withheld }) => ({ file, by: withheld.by })) } : {};
}
