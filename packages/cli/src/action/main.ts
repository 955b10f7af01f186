// The steps of the GitHub action that need more than one call of the command. action.yml runs this file.
import { BlogError, UsageError } from '@blog/shared/errors';
import { createReport } from '@blog/shared/report';
import { EXIT } from '../exit-code.ts';
import { annotations } from '../reporters/annotations.ts';
import { exportChanged } from './export-changed.ts';
import { proposeEdits } from './propose-edits.ts';

const [step, ...args] = process.argv.slice(2);
try {
  process.exitCode = step === 'pull' ? await proposeEdits(args, process.env) : exportChanged(process.env);
} catch (error) {
  if (!(error instanceof BlogError)) throw error;
  const lines = annotations(createReport([], [error.toMessage()]), { cwd: '.', workspace: '.' });
  process.stderr.write(`${lines.join('\n')}\n`);
  process.exitCode = error instanceof UsageError ? EXIT.usage : EXIT.failed;
}
