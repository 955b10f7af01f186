import { dirname, resolve } from 'node:path';
import { type PublishOptions, publish, type SiteFacts } from '@blog/core/publish';
import {
  createReader,
  type Document,
  diskSpelling,
  findFiles,
  isDocument,
  isFolder,
  readDocument,
} from '@blog/core/source';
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
import { PreviewSite } from './preview-site.ts';
import { problemsIn } from './problems.ts';
import { sandboxSettings } from './sandbox-settings.ts';
import type { Theme } from './theme.ts';
import type { Watcher } from './watch.ts';

const PARTLY_WATCHED = 'the project has too many folders to watch them all. Put blog.config.yaml nearer to the posts.';

interface PreviewOptions {
  paths: string[];
  /** The port of the first site. Further sites take the ports after it. */
  port: number | undefined;
  /** From `readThemes`. Empty for the stock theme. */
  themes: Theme[];
  watcher: Watcher | undefined;
}

/** The fields of a file that other posts or the sandbox's set-up can depend on, as a string to compare. */
function sharedFields({ fields }: Document): string {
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
  readonly previewSites: Map<string | undefined, PreviewSite> = new Map();
  readonly #context: Context;
  readonly #options: PreviewOptions;
  /** Caches each site's own settings, so that saving a file does not request them again. */
  readonly #siteFacts: SiteFacts = new Map();
  /** The settings, with every site pointed at its sandbox. Undefined while the config is broken. */
  #settings: Settings | undefined;
  /** Only for files whose last publish succeeded. */
  #sharedFieldsByPath = new Map<string, string>();
  /** The latest report for each file. A file that fails keeps the post of its last good version. */
  #posts: PostReport[] = [];
  #messages: Message[] = [];

  constructor(context: Context, options: PreviewOptions) {
    this.#context = context;
    this.#options = options;
  }

  async start(): Promise<Report> {
    return this.#show(await this.#publishAll(showProgress(this.#context.output)));
  }

  /** Publishes these paths as well, from now on. */
  async add(paths: string[]): Promise<Report> {
    this.#options.paths = [...this.#options.paths, ...paths];
    return this.start();
  }

  /** Publishes after these paths have changed. Errors in the files or the config are returned in the report. */
  async update(changed: string[]): Promise<Report> {
    try {
      return await this.#show((await this.#publishChangedOnly(changed)) ?? (await this.#publishAll()));
    } catch (error) {
      if (!(error instanceof BlogError)) throw error;
      this.#settings = undefined;
      this.#messages = [error.toMessage()];
      return this.#show(createReport([], this.#messages));
    }
  }

  async stop(): Promise<void> {
    await Promise.all([...this.previewSites.values()].map(({ sandbox }) => sandbox.stop()));
  }

  /** Publishes only the changed files, to save time. Returns undefined if other posts may be affected. */
  async #publishChangedOnly(changed: string[]): Promise<Report | undefined> {
    const settings = this.#settings;
    const affectsNoOtherPost = (path: string): boolean => {
      const read = settings && this.#sharedFieldsByPath.has(path) && readDocument(path, settings);
      return !!read && isDocument(read) && sharedFields(read) === this.#sharedFieldsByPath.get(path);
    };
    if (!settings || !changed.every(affectsNoOtherPost)) return undefined;
    const report = await this.#publish(changed, settings);
    const files = new Set(report.posts.map(({ file }) => file));
    this.#recordPosts(
      report,
      this.#posts.filter(({ file }) => !files.has(file)),
    );
    this.#messages = report.messages;
    return report;
  }

  async #publishAll(onProgress?: PublishOptions['onProgress']): Promise<Report> {
    const { paths, watcher } = this.#options;
    const loaded = await this.#context.settings();
    const { files } = await findFiles(paths, loaded);
    const named = paths.map((path) => diskSpelling(resolve(loaded.cwd, path))).filter(isFolder);
    const outside = files.filter((path) => !path.startsWith(loaded.root)).map((path) => dirname(path));
    const watched = watcher?.watchFolders([...named, ...outside, loaded.root]) ?? true;

    const documents = files.map(createReader(loaded)).filter(isDocument);
    const settings: Settings = { ...loaded, sites: [] };
    for (const site of loaded.sites) {
      const previewSite = await this.#previewSiteFor(site.name);
      await previewSite.register(customNames(documents, loaded));
      settings.sites.push(sandboxSettings(site, previewSite.sandbox));
    }
    this.#settings = settings;
    this.#siteFacts.clear();
    this.#sharedFieldsByPath = new Map(documents.map((document) => [document.path, sharedFields(document)]));

    const report = await this.#publish(paths, settings, onProgress);
    if (!watched) report.messages.push(message('warning', 'partly-watched', PARTLY_WATCHED));
    this.#recordPosts(report, []);
    this.#messages = report.messages;
    return report;
  }

  async #publish(paths: string[], settings: Settings, onProgress?: PublishOptions['onProgress']): Promise<Report> {
    const { signal, log } = this.#context;
    // Conflicts are confirmed and not forced, since `force` would send every field again, changed or not.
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

  #recordPosts(report: Report, untouched: PostReport[]): void {
    const posts = report.posts.flatMap((post) => {
      if (post.action !== 'failed') return post;
      this.#sharedFieldsByPath.delete(resolve(this.#settings?.cwd ?? this.#context.cwd, post.file ?? ''));
      const previous = this.#posts.filter(({ file, site }) => file === post.file && (!post.site || site === post.site));
      return previous.length > 0 ? previous.map(({ site, id, url }) => ({ ...post, site, id, url })) : post;
    });
    this.#posts = [...untouched, ...posts];
  }

  async #previewSiteFor(name: string | undefined): Promise<PreviewSite> {
    const { output } = this.#context;
    const onProgress = (text: string): void => (output.animated ? output.status(text) : output.note([text]));
    const port = this.#options.port && this.#options.port + this.previewSites.size;
    const previewSite =
      this.previewSites.get(name) ??
      (await PreviewSite.start({ title: name ?? 'Preview', port, onProgress }, this.#options.themes));
    this.previewSites.set(name, previewSite);
    return previewSite;
  }

  async #show(report: Report): Promise<Report> {
    const { output, signal } = this.#context;
    output.status();
    if (signal.aborted) return report;
    const written = report.posts.some(({ action }) => action === 'created' || action === 'updated');
    const problems = output.secrets.redactData(problemsIn(this.#posts, this.#messages));
    for (const [name, previewSite] of this.previewSites) {
      await previewSite.show(
        this.#posts.filter(({ site }) => this.previewSites.size === 1 || site === name),
        problems,
        written,
      );
    }
    return report;
  }
}
