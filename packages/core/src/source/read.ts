import { BlogError, type Settings } from '@blog/shared';
import { readText } from './decode.ts';
import { type BrokenFile, type Document, isDocument } from './document.ts';
import type { CommitDates } from './origin/git-dates.ts';
import { inferDate } from './origin/infer-date.ts';
import { parseDocument } from './parse-document.ts';
import { relativePath } from './paths.ts';
import { Namesakes } from './slugs/namesakes.ts';

/** Reads the file at an absolute path, without parsing its body. */
export type Reader = (path: string) => Document | BrokenFile;

/** A reader for one run. It keeps what it has learnt of the project's other files, and of git. */
export function createReader(settings: Settings): Reader {
  const parsed = new Map<string, Document | BrokenFile>();
  const commitDates = new Map<string, Map<string, CommitDates>>();
  const parse: Reader = (path) => {
    const file = relativePath(settings.cwd, path);
    try {
      return parseDocument(readText(path), path, file, settings);
    } catch (error) {
      if (!(error instanceof BlogError)) throw error;
      return { path, file, messages: [error.toMessage()] };
    }
  };
  const parseOnce: Reader = (path) => {
    const read = parsed.get(path) ?? parse(path);
    parsed.set(path, read);
    return read;
  };
  const namesakes = new Namesakes(settings, parseOnce);
  return (path) => {
    const read = parseOnce(path);
    return isDocument(read) ? inferDate(namesakes.tellApart(read), commitDates) : read;
  };
}

/** For one file. To read several, use `createReader`. */
export function readDocument(path: string, settings: Settings): Document | BrokenFile {
  return createReader(settings)(path);
}
