import { BlogError, UsageError } from '@blog/shared/errors';
import { setOutputs } from '../reporters/step-outputs.ts';
import { blog, fetchCommit, git } from './programs.ts';

/** Exports the posts whose files a pull request adds or changes. Returns the exit code. */
export function exportChanged(env: NodeJS.ProcessEnv): number {
  const { BASE_COMMIT: base, EXPORT_FOLDER: folder, INPUT_PATHS: given = '' } = env;
  if (!base || !folder) throw new UsageError('usage', 'the input preview needs a pull request.');
  fetchCommit(base);
  const changed = new Set(git(['diff', '--name-only', '-z', '--relative', base, 'HEAD']).normalize().split('\0'));
  // The dry run has annotated the files' problems already.
  const quiet = { ...env, GITHUB_ACTIONS: undefined };
  const paths = given.split('\n').flatMap((path) => path.trim() || []);
  const { posts } = blog(['check', '--', ...paths], quiet).report;
  const files = new Set(posts.flatMap(({ file }) => (file && changed.has(file.normalize()) ? file : [])));
  if (files.size === 0) return 0;
  const { report, code } = blog(['preview', `--export=${folder}`, '--', ...files], quiet);
  if (!('exported' in report)) throw new BlogError('preview', report.messages.map(({ text }) => text).join('\n'));
  setOutputs(env, { folder });
  return code;
}
