import { message } from '@blog/shared';
import type { Document } from '../document.ts';
import { dateInPath } from '../front-matter/date.ts';
import { relativePath } from '../paths.ts';
import { type CommitDates, readCommitDates } from './git-dates.ts';
import { sourcePost } from './source-post.ts';

/**
 * Dates a generator's post that names no date: by folders such as `2019/04/19/`, else from git if the generator does
 * so. Otherwise it adds a note. `known` keeps git's answer for each project.
 */
export function inferDate(document: Document, known: Map<string, Map<string, CommitDates>>): Document {
  const { origin, fields, path, entries = [], inferred = [] } = document;
  if (!origin || fields.date || fields.type === 'page') return document;
  const subpath = relativePath(origin.folder, path).normalize('NFC');
  const commit = origin.generator.gitDate?.(sourcePost(path, origin, entries, fields), origin.config);
  const fromGit = (): string | undefined => {
    if (!commit) return undefined;
    const dates = known.get(origin.folder) ?? readCommitDates(origin.folder);
    known.set(origin.folder, dates);
    return dates.get(subpath)?.[commit];
  };
  const date = dateInPath(subpath) ?? fromGit();
  if (date) return { ...document, fields: { ...fields, date }, inferred: [...inferred, 'date'] };
  if (fields.status === 'draft') return document;
  const cause = commit ? ', and git has none for it (it is not committed, or the clone is shallow)' : '';
  const text = `the file has no date${cause}, so a new post gets the day on which it is published. Add \`date\` to keep an earlier one.`;
  return { ...document, undated: message('info', 'no-date', text) };
}
