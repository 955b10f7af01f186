import { join, relative } from 'node:path';
import { findFiles, postFolders } from '@blog/core/source';
import { BlogError, createReport, type Report, UsageError } from '@blog/shared';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { openBrowser } from '../open-browser.ts';
import { type Line, plainText } from '../output/line.ts';
import { type Access, accessLines, accessTo } from '../preview/access.ts';
import { checkExportFolder, exportPosts } from '../preview/export.ts';
import { Preview } from '../preview/preview.ts';
import { readThemes } from '../preview/theme.ts';
import { Watcher } from '../preview/watch.ts';
import { messageLine, postMessageLines, unnamedMessageLines } from '../reporters/messages.ts';
import { headline, indent } from '../reporters/post.ts';
import { reportLines } from '../reporters/terminal.ts';
import { count } from '../reporters/words.ts';

interface Flags {
  once?: boolean;
  export?: string;
  port?: number;
  open: boolean;
  theme?: string;
}

type PreviewReport = Report & { previews: Access[]; exported?: string };

function view(report: PreviewReport): Line[] {
  return [...reportLines(report), ...report.previews.flatMap(accessLines), ''];
}

/** The local addresses are left out, since they are gone by now. */
function exportView({ posts, exported }: PreviewReport): Line[] {
  const written = posts.filter(({ url }) => url).length;
  return [...posts.flatMap(postMessageLines), `Exported ${count(written, 'post')}. Open ${exported}`];
}

/** Refuses a mistyped path before WordPress is downloaded. An empty folder is allowed, since posts may come later. */
async function choosePaths(context: Context, given: string[]): Promise<string[]> {
  const settings = await context.settings();
  const folders = postFolders(settings).map((folder) => relative(context.cwd, folder) || '.');
  const paths = [given, folders].find((each) => each.length > 0) ?? ['.'];
  for (const { file, messages } of (await findFiles(paths, settings)).broken) {
    const problem = messages.find(({ code }) => code === 'not-found' || code === 'not-a-post');
    if (problem) throw new UsageError(problem.code, `${file}: ${problem.text}`);
  }
  return paths;
}

/** The real site has the posts that these link to, so the local one gets the rest of the blog. */
async function withLinkedPosts(context: Context, preview: Preview, chosen: Report): Promise<Report> {
  if (!chosen.posts.some(({ messages }) => messages.some(({ code }) => code === 'unpublished-link'))) return chosen;
  const { posts } = await preview.add(await choosePaths(context, []));
  const files = new Set(chosen.posts.map(({ file }) => file));
  return { ...chosen, posts: posts.filter(({ file }) => files.has(file)) };
}

function changeLines({ posts, messages }: Report): Line[] {
  const changed = posts.filter(({ action }) => action !== 'unchanged');
  return [
    ...changed.flatMap((post) => [headline(post, false), ...indent(unnamedMessageLines(post))]),
    ...messages.filter(({ level }) => level === 'error').map((entry) => messageLine(entry)),
  ];
}

async function publishChanges(context: Context, preview: Preview, watcher: Watcher): Promise<void> {
  const { output, signal } = context;
  let lastPrinted = '';
  while (!signal.aborted) {
    const servers = [...preview.previewSites.values()].map(({ sandbox }) => sandbox.ended);
    const changed = await Promise.race([watcher.next(signal), ...servers]);
    if (signal.aborted) return;
    if (typeof changed === 'string') {
      throw new BlogError('sandbox-ended', `the local WordPress has stopped. Start the preview again.\n${changed}`);
    }
    const siteCount = preview.previewSites.size;
    const report = await preview.update(changed);
    const added = [...preview.previewSites]
      .slice(siteCount)
      .flatMap(([site, previewSite]) => accessLines(accessTo(site, previewSite)));
    const lines = [...changeLines(report), ...added];
    // The same errors are not printed twice in a row. If the output goes to a file in the project, each print would
    // start another update.
    const text = lines.map(plainText).join('\n');
    if (!signal.aborted && (text !== lastPrinted || report.summary.updated)) output.result(lines);
    lastPrinted = text;
  }
}

/** Exits when the parent process ends. npm sends a signal to its script's shell, which may not forward it. */
function endWithParent(): void {
  const parent = process.ppid;
  const timer = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(timer);
    process.kill(process.pid, 'SIGTERM');
  }, 500).unref();
}

export async function run(context: Context, given: string[], flags: Flags): Promise<Outcome<PreviewReport>> {
  const { output } = context;
  if (context.env.npm_lifecycle_event) endWithParent();
  const paths = await choosePaths(context, given);
  const themes = flags.theme === undefined ? [] : readThemes(context.cwd, flags.theme);
  const folder = flags.export === undefined ? undefined : checkExportFolder(context.cwd, flags.export);
  const watcher = flags.once || folder ? undefined : new Watcher();
  const preview = new Preview(context, { paths, port: flags.port, themes, watcher });
  try {
    const first = await preview.start();
    if (folder && !context.signal.aborted) {
      const { posts, messages } = given.length > 0 ? await withLinkedPosts(context, preview, first) : first;
      output.status('Exporting');
      messages.push(...(await exportPosts(posts, folder, context.signal)));
      const exported = relative(context.cwd, join(folder, 'index.html'));
      return { report: { ...first, ...createReport(posts, messages), previews: [], exported }, view: exportView };
    }
    const report = {
      ...first,
      previews: [...preview.previewSites].map(([site, previewSite]) => accessTo(site, previewSite)),
    };
    if (!watcher || context.signal.aborted) {
      return { report, view: (result) => [...view(result), 'The preview has stopped; without --once it stays up.'] };
    }

    output.result(view(report));
    output.note([...context.messages, ...report.messages].map((entry) => messageLine(entry)));
    output.note(['Watching for changes. Press Ctrl-C to stop.']);
    if (flags.open && context.interactive) {
      const [only, ...others] = report.posts;
      const addresses = only?.url && others.length === 0 ? [only.url] : report.previews.map(({ url }) => `${url}/`);
      for (const address of addresses) openBrowser(address, context.env);
    }
    await publishChanges(context, preview, watcher);
    context.messages = [];
    return { report: { ...report, ...createReport(report.posts) }, view: () => [], isHistory: true };
  } finally {
    watcher?.close();
    await preview.stop();
  }
}
