import { randomUUID } from 'node:crypto';
import { renameSync } from 'node:fs';
import { copyFile, mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Sandbox, type SandboxOptions, startSandbox } from '@blog/sandbox';
import { runtimeFile } from '@blog/sandbox/runtime';
import { type PostReport, retryWhileHeld } from '@blog/shared';
import { activateTheme } from './activate-theme.ts';
import type { CustomNames } from './custom-names.ts';
import type { Problem } from './problems.ts';
import type { Theme } from './theme.ts';

/** The local WordPress for one site, and the files from which its open pages learn of changes and problems. */
export class PreviewSite {
  readonly sandbox: Sandbox;
  readonly #folder: string;
  #names = '';
  #state = '';
  #ids: number[] = [];

  private constructor(sandbox: Sandbox) {
    this.sandbox = sandbox;
    this.#folder = join(sandbox.contentFolder, 'mu-plugins/preview');
  }

  static async start(options: SandboxOptions, themes: Theme[]): Promise<PreviewSite> {
    // The writer's own zone is the best guess at the site's, and decides whether a post dated today is scheduled.
    const timezone = new Intl.DateTimeFormat().resolvedOptions().timeZone;
    const previewSite = new PreviewSite(await startSandbox({ ...options, timezone, private: true }));
    await mkdir(previewSite.#folder);
    await copyFile(runtimeFile('preview-reload.js'), join(previewSite.#folder, 'reload.js'));
    await previewSite.register({ types: [], taxonomies: [] });
    await previewSite.show([], [], true);
    await previewSite.sandbox.addPlugin('preview', await readFile(runtimeFile('preview.php'), 'utf8'));
    await activateTheme(previewSite.sandbox, themes).catch(async (error: unknown) => {
      await previewSite.sandbox.stop();
      throw error;
    });
    return previewSite;
  }

  async register(names: CustomNames): Promise<void> {
    const text = JSON.stringify(names);
    if (text === this.#names) return;
    await this.#write('names.json', text);
    if (this.#names) await this.sandbox.php("delete_option( 'rewrite_rules' );");
    this.#names = text;
  }

  /**
   * Deletes the posts shown earlier that are not in `posts`. Open pages reload if a post was `written`, or if the posts
   * or the problems have changed.
   */
  async show(posts: PostReport[], problems: Problem[], written: boolean): Promise<void> {
    const ids = new Set(posts.flatMap(({ id }) => id ?? []));
    const gone = this.#ids.filter((id) => !ids.has(id));
    if (gone.length > 0) await this.sandbox.php('foreach ( $input as $id ) wp_delete_post( $id, true );', gone);
    this.#ids = [...ids];

    const state = JSON.stringify({ posts: posts.map(({ file, id, url }) => ({ file, id, url })), problems });
    if (state === this.#state && !written) return;
    this.#state = state;
    await this.#write('state.json', state);
    await this.#write('version.txt', randomUUID());
  }

  /** Writes atomically, since open pages poll these files. */
  async #write(name: string, text: string): Promise<void> {
    const file = join(this.#folder, name);
    await writeFile(`${file}.new`, text);
    retryWhileHeld(() => renameSync(`${file}.new`, file));
  }
}
