import { dirname, resolve } from 'node:path';
import { type PublishOptions, publish, type SiteFacts } from '@blog/core/publish';
import { type Document, findFiles, isDocument, isFolder, readDocument } from '@blog/core/source';
import {
  BlogError,
  createReport,
  type Message,
  message,
  type PostReport,
  type Report,
  type Settings,
} from '@blog/shared';
import type { Context } from '../context.ts';
import { showProgress } from '../progress.ts';
import { customNames } from './custom-names.ts';
import { localSite } from './local-site.ts';
import { problemsIn } from './problems.ts';
import { Stage } from './stage.ts';
import type { Watcher } from './watch.ts';

const PARTLY_WATCHED = 'the project has too many folders to watch them all. Put blog.config.yaml nearer to the posts.';

interface Setup {
  paths: string[];
  /** Of the first site; further sites take the ports after it. */
  port: number | undefined;
  watcher: Watcher | undefined;
}

/** All of a file that other posts, or the sandbox's set-up, can depend on. */
function placement({ fields }: Document): string {
  const { slug, type, parent, language, status, date, translations, renamedFrom, taxonomies = {} } = fields;
  return JSON.stringify([
    slug,
    type,
    parent,
    language,
    status,
    date,
    translations,
    renamedFrom,
    Object.keys(taxonomies),
  ]);
}

/** Keeps a local WordPress for each of the config's sites in step with the files. */
export class Preview {
  /** By the site's name. */
  readonly stages: Map<string | undefined, Stage> = new Map();
  readonly #context: Context;
  readonly #setup: Setup;
  /** Spares a save the questions about the site itself. */
  readonly #siteFacts: SiteFacts = new Map();
  /** With every site turned to its stage; absent while the config is broken. */
  #settings: Settings | undefined;
  /** By path, for the files that last went up well. */
  #placements = new Map<string, string>();
  /** The last word on each file. One that fails keeps the post of its last good version. */
  #posts: PostReport[] = [];
  #messages: Message[] = [];

  constructor(context: Context, setup: Setup) {
    this.#context = context;
    this.#setup = setup;
  }

  async start(): Promise<Report> {
    return this.#show(await this.#publishAll(showProgress(this.#context.output)));
  }

  /** Follows changes to these paths. What is wrong with the files or the config goes in the report. */
  async update(changed: string[]): Promise<Report> {
    try {
      return await this.#show((await this.#publishInPlace(changed)) ?? (await this.#publishAll()));
    } catch (error) {
      if (!(error instanceof BlogError)) throw error;
      this.#settings = undefined;
      this.#messages = [error.toMessage()];
      return this.#show(createReport([], this.#messages));
    }
  }

  async stop(): Promise<void> {
    await Promise.all([...this.stages.values()].map(({ sandbox }) => sandbox.stop()));
  }

  /** An edit that leaves a post in its place bears on no other, so a large blog need not be read again. */
  async #publishInPlace(changed: string[]): Promise<Report | undefined> {
    const settings = this.#settings;
    const stays = (path: string): boolean => {
      const read = settings && this.#placements.has(path) && readDocument(path, settings);
      return !!read && isDocument(read) && placement(read) === this.#placements.get(path);
    };
    if (!settings || !changed.every(stays)) return undefined;
    const report = await this.#publish(changed, settings);
    const files = new Set(report.posts.map(({ file }) => file));
    this.#remember(
      report,
      this.#posts.filter(({ file }) => !files.has(file)),
    );
    this.#messages = report.messages;
    return report;
  }

  async #publishAll(onProgress?: PublishOptions['onProgress']): Promise<Report> {
    const { paths, watcher } = this.#setup;
    const loaded = await this.#context.settings();
    const { files } = await findFiles(paths, loaded);
    const named = paths.map((path) => resolve(loaded.cwd, path)).filter(isFolder);
    const outside = files.filter((path) => !path.startsWith(loaded.root)).map((path) => dirname(path));
    const watched = watcher?.cover([...named, ...outside, loaded.root]) ?? true;

    const documents = files.map((path) => readDocument(path, loaded)).filter(isDocument);
    const settings: Settings = { ...loaded, sites: [] };
    for (const site of loaded.sites) {
      const stage = await this.#stageOf(site.name);
      await stage.register(customNames(documents, loaded));
      settings.sites.push(localSite(site, stage.sandbox));
    }
    this.#settings = settings;
    this.#siteFacts.clear();
    this.#placements = new Map(documents.map((document) => [document.path, placement(document)]));

    const report = await this.#publish(paths, settings, onProgress);
    if (!watched) report.messages.push(message('warning', 'partly-watched', PARTLY_WATCHED));
    this.#remember(report, []);
    this.#messages = report.messages;
    return report;
  }

  async #publish(paths: string[], settings: Settings, onProgress?: PublishOptions['onProgress']): Promise<Report> {
    const { signal, log } = this.#context;
    // `force` would also look up and send again every field of a saved file, changed or not.
    const confirm = async (): Promise<boolean> => true;
    const options = { confirm, journal: false, siteFacts: this.#siteFacts, signal, log, onProgress };
    const report = await publish(paths, settings, options);
    // The file always wins here, and there is nothing to undo or prune.
    const posts = report.posts.map((post) => ({
      ...post,
      messages: post.messages.filter(({ code }) => code !== 'forced'),
    }));
    return createReport(posts, report.messages);
  }

  #remember(report: Report, untouched: PostReport[]): void {
    const posts = report.posts.flatMap((post) => {
      if (post.action !== 'failed') return post;
      this.#placements.delete(resolve(this.#context.cwd, post.file ?? ''));
      const former = this.#posts.filter(({ file, site }) => file === post.file && (!post.site || site === post.site));
      return former.length > 0 ? former.map(({ site, id, url }) => ({ ...post, site, id, url })) : post;
    });
    this.#posts = [...untouched, ...posts];
  }

  async #stageOf(name: string | undefined): Promise<Stage> {
    const { output } = this.#context;
    const onProgress = (text: string): void => (output.animated ? output.status(text) : output.note([text]));
    const port = this.#setup.port && this.#setup.port + this.stages.size;
    const stage = this.stages.get(name) ?? (await Stage.start({ title: name ?? 'Preview', port, onProgress }));
    this.stages.set(name, stage);
    return stage;
  }

  async #show(report: Report): Promise<Report> {
    const { output, signal } = this.#context;
    output.status();
    if (signal.aborted) return report;
    const written = report.posts.some(({ action }) => action === 'created' || action === 'updated');
    const problems = output.secrets.redactData(problemsIn(this.#posts, this.#messages));
    for (const [name, stage] of this.stages) {
      await stage.show(
        this.#posts.filter(({ site }) => this.stages.size === 1 || site === name),
        problems,
        written,
      );
    }
    return report;
  }
}
