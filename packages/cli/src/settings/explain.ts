import { BlogError, UsageError } from '@blog/shared';
import type { z } from 'zod';

const KINDS: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'a map of keys',
  record: 'a map of keys',
};

/** Completes the sentence "It must be ...". It never repeats the value, which may be a misplaced secret. */
export function expectation(issue: z.core.$ZodIssue): string {
  if (issue.code === 'invalid_type') return KINDS[issue.expected] ?? issue.expected;
  if (issue.code === 'invalid_value') return `${issue.values.length > 1 ? 'one of ' : ''}${issue.values.join(', ')}`;
  if (issue.code === 'too_small') return issue.origin === 'string' ? 'text that is not empty' : 'greater than 0';
  if (issue.code === 'too_big') return 'smaller';
  return issue.message === 'Invalid input' ? 'a name, or one of { id }, { name } and { slug, name }' : issue.message;
}

export function place(file: string, line: number | undefined): string {
  return line === undefined ? file : `${file}:${line}`;
}

/** Makes a failure to read or parse a settings file a usage error that names the file. */
export function inFile<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof BlogError)) throw error;
    throw new UsageError('invalid-settings', `${place(file, error.line)}: ${error.message}`);
  }
}
