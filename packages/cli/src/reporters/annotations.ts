import { isAbsolute, relative, resolve, sep } from 'node:path';
import type { Message, PostReport, Report } from '@blog/shared';
import { sanitize } from '../output/sanitize.ts';
import { postName } from './messages.ts';

interface Folders {
  cwd: string;
  workspace: string;
}

function escapeData(text: string): string {
  return sanitize(text).replaceAll('%', '%25').replaceAll('\n', '%0A');
}

function escapeProperty(text: string): string {
  return escapeData(text).replaceAll(':', '%3A').replaceAll(',', '%2C');
}

/** GitHub knows a file only by its path from the top of the checkout. */
function workspacePath(file: string, { cwd, workspace }: Folders): string | undefined {
  const parts = relative(workspace, resolve(cwd, file)).split(sep);
  const path = parts.join('/');
  return parts[0] === '..' || isAbsolute(path) ? undefined : path;
}

function annotation({ level, code, text, line }: Message, folders: Folders, post?: PostReport): string {
  const file = post?.file === undefined ? undefined : workspacePath(post.file, folders);
  const place = file ? `file=${escapeProperty(file)},line=${line ?? 1},` : '';
  const subject = [post?.site && `[${post.site}] `, post && !file && `${postName(post)}: `].filter(Boolean).join('');
  return `::${level === 'info' ? 'notice' : level} ${place}title=${escapeProperty(code)}::${escapeData(subject + text)}`;
}

/** A workflow command for each error and warning, and for each of the editors' Notes. */
export function annotations(report: Report, folders: Folders): string[] {
  // The error that ended a run is annotated once, and not again for each post that it cut off.
  const isProblem = (entry: Message): boolean => entry.level !== 'info' && entry.code !== 'run-ended';
  return [
    ...report.messages.filter(isProblem).map((entry) => annotation(entry, folders)),
    ...report.posts.flatMap((post) => post.messages.filter(isProblem).map((entry) => annotation(entry, folders, post))),
    ...report.posts.flatMap((post) =>
      (post.notes ?? []).map(({ author, text, line }) =>
        annotation({ level: 'info', code: `Note by ${author}`, text, line }, folders, post),
      ),
    ),
  ];
}
