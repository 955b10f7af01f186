import { didYouMean, nearest, readText } from '@blog/core/source';
import { type Message, message, UsageError } from '@blog/shared';
import type { z } from 'zod';
import { type Assignment, parseDotenv } from './dotenv.ts';
import { expectation, inFile, place } from './explain.ts';

export type Environment = Record<string, string | undefined>;

/** What other tools call the same thing. */
const OTHER_NAMES: Record<string, string> = {
  WORDPRESS_PASSWORD: 'WORDPRESS_APP_PASSWORD',
  WORDPRESS_APPLICATION_PASSWORD: 'WORDPRESS_APP_PASSWORD',
  WORDPRESS_USER: 'WORDPRESS_USERNAME',
  WORDPRESS_SITE_URL: 'WORDPRESS_URL',
  WP_URL: 'WORDPRESS_URL',
  WP_USERNAME: 'WORDPRESS_USERNAME',
  WP_APP_PASSWORD: 'WORDPRESS_APP_PASSWORD',
  DEFAULT_STATUS: 'DEFAULT_POST_STATUS',
};

/**
 * Variables from the environment, or else from `.env`. An empty value counts as unset, since that is how CI passes a
 * missing secret.
 */
export class Variables {
  readonly #environment: Environment;
  readonly #file: string;
  readonly #assignments: Map<string, Assignment>;
  readonly #requested = new Set<string>();

  /** `file` is `path` as shown to the user. */
  constructor(environment: Environment, path: string | undefined, file: string) {
    this.#environment = environment;
    this.#file = file;
    this.#assignments = path === undefined ? new Map() : inFile(file, () => parseDotenv(readText(path)));
  }

  /** All values of a variable: first the environment's, then the one in `.env`. */
  all(name: string): string[] {
    return [this.#environment[name], this.#assignments.get(name)?.value].flatMap((value) => value?.trim() || []);
  }

  get(name: string): string | undefined {
    this.#requested.add(name);
    return this.all(name)[0];
  }

  isFromEnvironment(name: string): boolean {
    return Boolean(this.#environment[name]?.trim());
  }

  /** Reads a variable, converts it with `convert` and validates the result with `schema`. */
  parse<Value>(name: string, schema: z.ZodType<Value>, convert: (text: string) => unknown = String): Value | undefined {
    const text = this.get(name);
    if (text === undefined) return undefined;
    const { data, error } = schema.safeParse(convert(text));
    if (error?.issues[0]) throw this.error(name, `must be ${expectation(error.issues[0])}.`);
    return data;
  }

  error(name: string, problem: string): UsageError {
    const subject = this.isFromEnvironment(name) ? `the environment variable ${name}` : `${this.#place(name)}: ${name}`;
    return new UsageError('invalid-settings', `${subject} ${problem}`);
  }

  /** Warns of names in `.env` that look like a misspelling of a variable that was read and is not set. */
  misspelledNames(): Message[] {
    const unset = [...this.#requested].filter((name) => this.all(name).length === 0 && !/proxy/i.test(name));
    return [...this.#assignments.keys()].flatMap((name) => {
      const suggestion = OTHER_NAMES[name] ?? nearest(name, unset);
      if (this.#requested.has(name) || suggestion === undefined || !unset.includes(suggestion)) return [];
      return message(
        'warning',
        'unknown-variable',
        `${this.#place(name)}: ${name} is not used.${didYouMean(suggestion)}`,
      );
    });
  }

  #place(name: string): string {
    return place(this.#file, this.#assignments.get(name)?.line);
  }
}
