import type { BlockChange, FieldChange } from '@blog/shared';
import { type Line, paint } from '../output/line.ts';
import { diffLines } from './diff.ts';
import { count } from './words.ts';

/** The most lines of one diff, and the most blocks of one post. */
export const DIFF_LINES = { alone: 400, amongMany: 40 } as const;
const MAX_BLOCKS = 40;

/** One field's difference, and which side changed. The new text has (+); in a conflict, that is the file's. */
export function sideBySideLines(
  { field, site = '', file, blocks, changedBy, conflict }: FieldChange,
  alone: boolean,
): Line[] {
  const maxLines = alone ? DIFF_LINES.alone : DIFF_LINES.amongMany;
  const lines = (change: BlockChange): Line[] => {
    const [before, after] = change.changedBy === 'site' ? [change.file, change.site] : [change.site, change.file];
    return [heading(field, change), ...diffLines(before, after, maxLines)];
  };
  if (!blocks) return lines({ site, file, changedBy: changedBy ?? (conflict ? 'both' : 'file') });
  // With too many to show, the conflicts matter most.
  const conflicts = blocks.filter((block) => block.changedBy === 'both');
  const shown = (blocks.length > MAX_BLOCKS && conflicts.length > 0 ? conflicts : blocks).slice(0, MAX_BLOCKS);
  const rest = blocks.length - shown.length;
  return [
    ...shown.flatMap(lines),
    ...(rest > 0 ? [paint(`… ${count(rest, 'more change')}; --json has them all`, 'dim')] : []),
    ...(blocks.length === 0
      ? [[paint(`${field}:`, 'bold'), ' only its markup differs; `blog publish --dry-run --verbose` shows it']]
      : []),
  ];
}

function heading(field: string, change: BlockChange): Line {
  return [
    paint(`${field}:`, 'bold'),
    ' ',
    change.changedBy === 'both' ? paint(describe(change), 'yellow') : describe(change),
  ];
}

function describe({ changedBy, site, file }: BlockChange): string {
  if (changedBy === 'file') return `${verb(site, file)} in the file`;
  if (changedBy === 'site') return `${verb(file, site)} on the site`;
  if (!site) return 'conflict: the file has this (+), and the site does not';
  return file
    ? 'conflict: the site (-) and the file (+) disagree'
    : 'conflict: the site has this (-), and the file does not';
}

function verb(before: string, after: string): string {
  return !before ? 'added' : after ? 'changed' : 'removed';
}
