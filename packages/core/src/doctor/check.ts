import { createReport, type Message, message, type Report } from '@blog/shared';

export type CheckName =
  | 'settings'
  | 'model'
  | 'x'
  | 'bluesky'
  | 'mastodon'
  | 'address'
  | 'rest'
  | 'login'
  | 'role'
  | 'version'
  | 'timezone'
  | 'batching'
  | 'seo'
  | 'acf'
  | 'languages'
  | 'writes'
  | 'uploads'
  | 'deletes'
  | 'rate';

export interface Check {
  /** The site's name, where the config has several. */
  site?: string;
  name: CheckName;
  /** `skipped`: an earlier check failed. */
  status: 'ok' | 'warning' | 'error' | 'skipped';
  /** What was found, in a few words. */
  text: string;
  /** The check does not apply, as when its plugin is not there. That is no fault. */
  absent?: true;
  /** For a warning or an error: the cause and the fix. */
  problem?: Message;
}

/** Each check's problem is among the messages too. */
export interface Diagnosis extends Report {
  checks: Check[];
}

export function passed(name: CheckName, text: string): Check {
  return { name, status: 'ok', text };
}

export function absent(name: CheckName, text: string): Check {
  return { ...passed(name, text), absent: true };
}

export function flagged(name: CheckName, text: string, problem: Message): Check {
  return { name, status: problem.level === 'error' ? 'error' : 'warning', text, problem };
}

export function warned(name: CheckName, text: string, code: string, fix: string): Check {
  return flagged(name, text, message('warning', code, fix));
}

export function createDiagnosis(checks: Check[]): Diagnosis {
  const messages = checks.flatMap(({ site, problem }) =>
    problem ? [site ? { ...problem, text: `${site}: ${problem.text}` } : problem] : [],
  );
  return { ...createReport([], messages), checks };
}
