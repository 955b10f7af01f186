import { appendFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Folder, shortHash } from '@blog/core/assist';
import { relativePath } from '@blog/core/source';
import { parseJson } from '@blog/shared';

const VERSION = 1;

/**
 * The accepted answers for one translation that is not written yet, so that a run which stops does not pay for them
 * again. Each line of the file is `{ version, key, text }`; a later line replaces an earlier one.
 */
export class AnswerCache {
  readonly #root: string;
  readonly #path: string;
  readonly #question: string;
  readonly #answers = new Map<string, string | undefined>();

  /** `question` is all that an answer depends on, besides its source text. */
  constructor(root: string, target: string, question: string) {
    this.#root = root;
    this.#path = join(root, '.blog', 'answers', `${shortHash(relativePath(root, target), 10)}.jsonl`);
    this.#question = shortHash(question, 10);
    for (const line of existsSync(this.#path) ? readFileSync(this.#path, 'utf8').split('\n') : []) {
      const { version, key, text } = Object(parseJson(line));
      if (version === VERSION) this.#answers.set(key, typeof text === 'string' ? text : undefined);
    }
  }

  get(source: string): string | undefined {
    return this.#answers.get(this.#keyOf(source));
  }

  /** Without `text`, it forgets the answer. */
  set(source: string, text?: string): void {
    const key = this.#keyOf(source);
    this.#answers.set(key, text);
    const folder = new Folder(this.#root, this.#root, false);
    const ignore = join(this.#root, '.blog', '.gitignore');
    if (!folder.has(ignore)) folder.create(ignore, '*\n');
    if (!existsSync(this.#path)) folder.create(this.#path, '');
    // The line break comes first, in case a killed run left half a line.
    appendFileSync(this.#path, `\n${JSON.stringify({ version: VERSION, key, text })}`);
  }

  remove(): void {
    rmSync(this.#path, { force: true });
  }

  #keyOf(source: string): string {
    return shortHash(this.#question + source, 10);
  }
}
