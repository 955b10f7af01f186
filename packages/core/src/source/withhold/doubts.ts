import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Message, message, type Settings } from '@blog/shared';
import type { Document } from '../document.ts';
import { valueOfKey } from '../front-matter/entry.ts';
import { readBoolean } from '../front-matter/values.ts';
import { relativePath } from '../paths.ts';
import { matchesIgnoreLines } from './patterns.ts';

/** Signs that something was meant to be withheld, and is not. `walked` are the files of the run's folders. */
export function doubtsAboutWithholding(documents: Document[], walked: string[], settings: Settings): Message[] {
  const { root, content = root, cwd, exclude = [] } = settings;
  const configs = [...new Set(documents.map(({ origin }) => origin))].flatMap(
    (origin) => origin?.config.unparsed.map((name) => relativePath(cwd, join(origin.folder, name))) ?? [],
  );
  const [marked, ...others] = documents.filter(
    ({ entries = [], fields: { status } }) =>
      readBoolean(valueOfKey(entries, 'private')) && status !== 'private' && status !== 'draft',
  );
  // A pattern with a wildcard may be waiting for files, but a plain name is meant for one that is there.
  const unused = (walked.length > 0 ? exclude : []).filter(
    (name) =>
      !/[*?!{[,\\]/.test(name) &&
      [root, content].every((folder) => !existsSync(join(folder, name))) &&
      !walked.some((path) => matchesIgnoreLines(name, relativePath(root, path))),
  );
  const more = others.length > 0 ? ` and ${others.length} more` : '';
  const warnings = [
    ...[...new Set(configs)].map(
      (file) => `${file} has a syntax error, so the files that it leaves out are not withheld. Correct it.`,
    ),
    ...(marked
      ? [
          `\`private: true\` does not withhold ${marked.file}${more}, outside an Obsidian vault. Use \`exclude\`, or \`status: private\`.`,
        ]
      : []),
  ];
  return [
    ...warnings.map((text) => message('warning', 'not-withheld', text)),
    ...unused.map((name) =>
      message('info', 'not-withheld', `\`exclude\` names ${name}, but this run has no such file or folder.`),
    ),
  ];
}
