import { BlogError, message, type Settings } from '@blog/shared';
import { readText } from './decode.ts';
import { type BrokenFile, type Document, isDocument, isWithheld, type WithheldFile } from './document.ts';
import { Includes } from './includes/read-includes.ts';
import type { CommitDates } from './origin/git-dates.ts';
import { inferDate } from './origin/infer-date.ts';
import { parseDocument } from './parse-document.ts';
import { relativePath } from './paths.ts';
import { Namesakes } from './slugs/namesakes.ts';
import { isStandardInput } from './standard-input.ts';
import { TreePages } from './trees/tree-pages.ts';
import { whyWithheld } from './withhold/withhold.ts';

/** Reads the file at an absolute path, without parsing its body. A withheld file never becomes a `Document`. */
export interface Reader {
  (path: string): Document | BrokenFile;
  /** Set if the config has `trees`. */
  readonly trees?: TreePages;
}

/** A reader for one run. It keeps what it has learnt of the project's other files, and of git. */
export function createReader(settings: Settings): Reader {
  const parsed = new Map<string, Document | BrokenFile>();
  const commitDates = new Map<string, Map<string, CommitDates>>();
  const parseOnce: Reader = (path) => {
    const read = parsed.get(path) ?? readFile(path, settings);
    parsed.set(path, read);
    return read;
  };
  const namesakes = new Namesakes(settings, parseOnce);
  const includes = new Includes(settings, parseOnce);
  const trees = settings.trees && new TreePages(settings, parseOnce);
  const place = (document: Document): Document =>
    trees?.place(document, () => namesakes.tellApart(document)) ?? namesakes.tellApart(document);
  const complete: Reader = (path) => {
    const read = parseOnce(path);
    if (isDocument(read)) return includes.addTo(inferDate(place(read), commitDates));
    return isWithheld(read) && read.outline ? { ...read, outline: place(read.outline) } : read;
  };
  const completed = new Map<string, Document | BrokenFile>();
  const readOnce: Reader = (path) => {
    const read = completed.get(path) ?? trees?.generated(path) ?? complete(path);
    completed.set(path, read);
    return read;
  };
  return Object.assign(readOnce, { trees });
}

function readFile(path: string, settings: Settings): Document | BrokenFile | WithheldFile {
  const file = relativePath(settings.cwd, path);
  const parse = (load: () => string): Document | BrokenFile => {
    try {
      return parseDocument(load(), path, file, settings);
    } catch (error) {
      if (!(error instanceof BlogError)) throw error;
      return { path, file, messages: [error.toMessage()] };
    }
  };
  let text = '';
  const read = parse(() => {
    text = isStandardInput(path, settings) ? (settings.standardInput ?? '') : readText(path);
    return text;
  });
  // A fault in a withheld file is nobody's concern, and must not make its post look as if it had no file.
  const document = isDocument(read) ? read : soundLines(text, (source) => parse(() => source));
  const withheld = whyWithheld(path, settings, isDocument(document) ? document.entries : []);
  if (!withheld) return read;
  const messages = [message('error', 'withheld', `the file is withheld by ${withheld.by}.`, withheld.line)];
  return { path, file, messages, withheld, outline: isDocument(document) ? { ...document, withheld } : undefined };
}

/** What those lines of a broken file's front matter say that can be read by themselves. */
function soundLines(text: string, parse: (text: string) => Document | BrokenFile): Document | BrokenFile {
  const [, fence = '---', inner = ''] = /^\s*(---|\+\+\+)[^\n]*\n([\s\S]{0,4000}?)(?:\n\1|$)/.exec(text) ?? [];
  const fileOf = (lines: string[]): string => [fence, ...lines, fence, ''].join('\n');
  const lines = inner.split('\n').filter((line) => /^[\w-]+ *[:=] /.test(line) && isDocument(parse(fileOf([line]))));
  return parse(fileOf(lines));
}

/** For one file. To read several, use `createReader`. */
export function readDocument(path: string, settings: Settings): Document | BrokenFile {
  return createReader(settings)(path);
}
