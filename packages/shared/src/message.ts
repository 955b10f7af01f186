export type Level = 'error' | 'warning' | 'info';

/** Something to tell the user. `text` says what happened and what to do; the reporter adds the file and line. */
export interface Message {
  level: Level;
  /** Stable and kebab-case, for programs. */
  code: string;
  text: string;
  line?: number;
}

export function message(level: Level, code: string, text: string, line?: number): Message {
  return line === undefined ? { level, code, text } : { level, code, text, line };
}

export function hasError(messages: readonly Message[]): boolean {
  return messages.some((entry) => entry.level === 'error');
}
