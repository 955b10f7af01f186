import {
  createReport,
  type Level,
  type Message,
  message,
  type PostReport,
  type Report,
  type Settings,
  type SiteSettings,
  UsageError,
} from '@blog/shared';
import { withFolderPages } from '../../../project/identity.ts';
import { createCatalog } from '../../../source/catalog.ts';
import { isDocument } from '../../../source/document.ts';
import { findFiles } from '../../../source/files/find.ts';
import { selectSites, sitesFor } from '../../../source/sites.ts';
import { treeHint } from '../../../source/trees/hint.ts';
import { listWithheld } from '../../../source/withhold/report.ts';
import type { SiteFacts } from '../../../wordpress/client.ts';
import { missingConnection } from '../../../wordpress/connect.ts';
import { Journal } from '../journal/journal.ts';
import { createGate } from './confirm-creates.ts';
import { publishToSites } from './link-sites.ts';
import type { PublishOptions } from './options.ts';

import type { PublishRequest } from './publish-site.ts';

/**
 * Makes the sites agree with the files, folders or globs in `paths`. It throws only a UsageError, before anything
 * is sent; every other failure is in the report.
 */
export async function publish(
  paths: string[],
  settings: Settings,
  options: PublishOptions & { siteFacts?: SiteFacts; compare?: { diff: boolean } } = {},
): Promise<Report> {
  const { dryRun = false, onProgress } = options;
  const targets = selectSites(settings, options.site);
  onProgress?.({ phase: 'reading' });
  if (options.draft && options.status)
    throw new UsageError('usage', '--draft and --status exclude each other. Give one.');
  // An empty file may be one whose text was lost, and its post must not be pruned.
  const found = await findFiles(paths, settings, { refusesEmpty: options.prune });
  if (options.prune) checkPrune(settings, found.whole, found.files.length + found.withheld.length);
  const catalog = createCatalog(settings, found.files, found.read);
  const read = found.files.map((path) => catalog.read(path));
  const documents = read.filter(isDocument);
  const broken = [...found.broken, ...read.filter((file) => !isDocument(file))];
  const failed = broken.map(({ file, messages }): PostReport => ({ file, action: 'failed', messages }));

  const sitesOf = new Map(documents.map((document) => [document, sitesFor(document, settings)]));
  // A folder may hold files that the config leaves out on purpose; a file that was named is an error.
  const withoutSite = documents.filter((document) => sitesOf.get(document)?.length === 0);
  const leftOut = withoutSite.filter(({ path }) => !found.named.has(path)).map(({ file }) => file);
  for (const { file, fields } of withoutSite.filter(({ path }) => found.named.has(path))) {
    failed.push({ file, slug: fields.slug, action: 'failed', messages: [noSite('error', [file])] });
  }
  const withheld = found.withheld.flatMap(({ outline }) => outline ?? []);
  const perSite = targets
    .map((target) => ({ target, documents: documents.filter((document) => sitesOf.get(document)?.includes(target)) }))
    .map((each) => ({ ...each, documents: withFolderPages(each.documents, catalog) }))
    .filter((each) => each.documents.length > 0 || (each.target.connection && withheld.length > 0));
  const offline = perSite.map(({ target }) => target).filter(({ connection }) => !connection);
  if (offline[0] && offline.length === perSite.length && (!dryRun || options.compare))
    throw missingConnection(offline[0]);

  const total = perSite.reduce((sum, each) => sum + each.documents.length, 0);
  let done = 0;
  const advance = (count: number): void => {
    done = Math.min(done + count, total);
    onProgress?.({ phase: 'publishing', done, total });
  };
  const journal = new Journal(dryRun || options.journal === false ? undefined : settings.root, 'publish');
  const reachable = perSite.filter(({ target }) => target.connection || (dryRun && !options.compare));
  const gate = createGate(reachable.length, options);
  const request: PublishRequest = {
    gate,
    settings: options.status ? { ...settings, defaultStatus: options.status } : settings,
    options,
    catalog,
    journal,
    coversProject: found.whole && failed.length === 0,
    named: found.named,
    withheld,
    status: options.compare && { ...options.compare, listsPosts: found.whole && failed.length === 0 },
    advance,
  };
  onProgress?.({ phase: 'looking', characters: documents.reduce((sum, { body }) => sum + body.length, 0) });
  const outcomes = await publishToSites(request, reachable);
  if (gate.isRefused) return createReport([], [message('info', 'not-published', 'nothing was published.')]);

  const listed = new Set(read.flatMap((file) => (isDocument(file) ? withFolderPages([file], catalog) : file)));
  const order = new Map<string | undefined, number>([...listed].map(({ file }, index) => [file, index]));
  const position = ({ file }: PostReport): number => order.get(file) ?? order.size;
  const posts = [...failed, ...outcomes.flatMap((outcome) => outcome.posts)].sort((a, b) => position(a) - position(b));
  const messages = [
    ...found.messages,
    ...treeHint(documents, settings),
    ...(leftOut.length > 0 ? [noSite('warning', leftOut)] : []),
    ...offline.map((target) => offlineMessage(target, dryRun && !options.compare)),
    ...outcomes.flatMap((outcome) => outcome.messages),
  ];
  if (posts.length + leftOut.length + found.withheld.length === 0)
    messages.push(nothingToDo(paths, documents.length > 0 ? options.site : undefined));
  const removed = outcomes.flatMap((outcome) => outcome.removed);
  return journal.close({
    ...createReport(posts, messages, dryRun),
    ...(removed.length > 0 && { removed }),
    ...listWithheld(found.withheld),
  });
}

function checkPrune({ project, content }: Settings, coversProject: boolean, count: number): void {
  const refuse = (text: string): UsageError => new UsageError('prune-refused', text);
  if (!project || !content)
    throw refuse(
      '--prune needs `project` and `content` in blog.config.yaml, to tell which posts are yours. `blog init` writes them.',
    );
  if (count === 0) throw refuse('--prune found no post files, and removes nothing after an empty run. Check the path.');
  if (!coversProject)
    throw refuse(
      '--prune needs the whole content folder and every tree, since any post outside the run would seem removed. Publish them together.',
    );
}

function noSite(level: Level, [first, ...others]: string[]): Message {
  const files = others.length > 0 ? `${first} and ${others.length} more` : first;
  return message(
    level,
    'no-site',
    `no site in the config takes ${files}. Check the sites' \`languages\` and \`include\`.`,
  );
}

function offlineMessage(target: SiteSettings, dryRun: boolean): Message {
  if (!dryRun) return missingConnection(target).toMessage();
  const text = `offline: ${target.missing.join(', ') || 'the connection'} not set, so ${target.name ?? 'the site'} was not asked and every post is shown as new.`;
  return message('warning', 'offline', text);
}

function nothingToDo(paths: string[], site: string | undefined): Message {
  if (site)
    return message(
      'warning',
      'no-posts',
      `site ${site} takes none of these files. Check its \`languages\` and \`include\` in the config.`,
    );
  return message(
    'error',
    'no-posts',
    `no posts in ${paths.join(', ')}. Posts are files that end in .md, .markdown or .mdx.`,
  );
}
