import { percentDecode } from '@blog/shared';
import type { Listing } from '../files/listing.ts';

/**
 * The project's file for a path from the top of a disk, such as `C:\me\blog\pics\a.png`. The project lies elsewhere on
 * every machine, so the longest end of the path that exists under one of `folders` counts. A bare name is not enough,
 * unless the folder before it has the name of that folder: it would likely be another picture.
 */
export function findByMachinePath(written: string, folders: string[], listing: Listing): string | undefined {
  const steps = percentDecode(written.replace(/^file:/i, ''))
    .split(/[\\/]/)
    .filter((step) => step !== '' && step !== '.');
  if (steps.includes('..') || steps.length > 64) return undefined;
  for (let start = 0; start < steps.length; start++) {
    const isBare = start === steps.length - 1;
    const fitting = folders.filter((folder) => !isBare || folder.split(/[\\/]/).at(-1) === steps[start - 1]);
    const found = fitting.map((folder) => listing.findFile(folder, steps.slice(start).join('/'))).find(Boolean);
    if (found) return found;
  }
  return undefined;
}
