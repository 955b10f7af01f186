import { extname } from 'node:path';
import type { Fields } from '@blog/shared';
import { type Entry, valueOfKey } from '../front-matter/entry.ts';
import type { SourcePost } from '../generators/generator.ts';
import { relativePath } from '../paths.ts';
import type { Origin } from './recognise.ts';

/** A file as its generator's data expects it. */
export function sourcePost(path: string, origin: Origin, entries: Entry[], fields: Fields): SourcePost {
  return {
    path: relativePath(origin.folder, path.slice(0, path.length - extname(path).length)).normalize('NFC'),
    title: fields.title,
    date: fields.date,
    categories: (fields.categories ?? []).flatMap((term) =>
      typeof term === 'string' ? term : 'name' in term ? term.name : [],
    ),
    text(key: string): string | undefined {
      const value = valueOfKey(entries, key);
      return (typeof value === 'string' && value.trim()) || undefined;
    },
  };
}
