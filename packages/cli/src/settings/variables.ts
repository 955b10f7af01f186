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

/** The environment over `.env`. An empty value counts as unset: that is how CI passes a secret that it lacks. */
export class Variables {
  readonly #environment: Environment;
  readonly #file: string;
  readonly #assignments: Map<string, Assignment>;
  readonly #asked = new Set<string>();

  /** `file` is `path` as shown to the user. */
  constructor(environment: Environment, path: string | undefined, file: string) {
    this.#environment = environment;
    this.#file = file;
    this.#assignments = path === undefined ? new Map() : inFile(file, () => parseDotenv(readText(path)));
  }

  /** The value in force, and the one in `.env` that it hides. */
  all(name: string): string[] {
    return [this.#environment[name], this.#assignments.get(name)?.value].flatMap((value) => value?.trim() || []);
  }

  get(name: string): string | undefined {
    this.#asked.add(name);
    return this.all(name)[0];
  }

  isFromEnvironment(name: string): boolean {
    return Boolean(this.#environment[name]?.trim());
  }

  /** The value, once `convert` has given it the shape that `schema` checks. */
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

  /** Names in `.env` that look like a variable that was asked for in vain. */
  slips(): Message[] {
    const unset = [...this.#asked].filter((name) => this.all(name).length === 0 && !/proxy/i.test(name));
    return [...this.#assignments.keys()].flatMap((name) => {
      const meant = OTHER_NAMES[name] ?? nearest(name, unset);
      if (this.#asked.has(name) || meant === undefined || !unset.includes(meant)) return [];
      return message('warning', 'unknown-variable', `${this.#place(name)}: ${name} is not used.${didYouMean(meant)}`);
    });
  }

  #place(name: string): string {
    return place(this.#file, this.#assignments.get(name)?.line);
  }
}
