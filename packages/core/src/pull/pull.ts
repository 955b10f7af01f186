import { setImmediate } from 'node:timers/promises';
import {
  BlogError,
  createReport,
  InterruptedError,
  type Message,
  message,
  type PostReport,
  type Report,
  type Settings,
  SiteError,
} from '@blog/shared';
import pLimit from 'p-limit';
import { shownPath } from '../source/paths.ts';
import { singleSite } from '../source/sites.ts';
import { compare, prefetch } from '../sync/read-only.ts';
import { withClient } from '../wordpress/connect.ts';
import { postFacts } from '../wordpress/post-report.ts';
import { readSite } from '../wordpress/site.ts';
import { acfAttachments, schemaFor } from './custom-values.ts';
import { findExisting, reportWithoutPost, selectExisting } from './existing-files.ts';
import { linkKeys } from './file-addresses.ts';
import { destinationOf } from './files/destination.ts';
import { Folder } from './files/folder.ts';
import { followParents } from './files/follow-parents.ts';
import { Names } from './files/names.ts';
import { setPagesDefault } from './files/pages-folder.ts';
import { placePosts } from './files/places.ts';
import { openProject } from './files/project-files.ts';
import { untouchedFolderPages } from './files/tree-folders.ts';
import { reportLeftBehind } from './left-behind.ts';
import { Library } from './library-files.ts';
import { reportDropped } from './new-body.ts';
import { createFile } from './new-file.ts';
import type { PullOptions } from './options.ts';
import type { Pull, PulledPost } from './pull-run.ts';
import { type Written, writeKeys } from './pulled-key.ts';
import { selectPosts, sinceParameter } from './select.ts';
import { readServerBlocks } from './server-blocks.ts';
import { siteValues } from './site-values.ts';
import { needsUpdate, type Review, updateFile, wantedFields } from './update-file.ts';

/** Posts in progress at a time, which bounds the images in memory. */
const AT_ONCE = 8;

/**
 * Writes the site's posts as Markdown under a folder, and brings the site's edits into the files that exist. If `paths`
 * names files, only those are touched. It only reads from the site, and throws only a UsageError.
 */
export async function pullPosts(
  paths: string[] | string | undefined,
  given: Settings,
  options: PullOptions = {},
): Promise<Report> {
  const { dryRun = false } = options;
  const target = singleSite(given, options.site);
  if (options.since !== undefined) sinceParameter(options.since);
  const named = [paths ?? []].flat();
  const existing = await findExisting(named, given, options);
  const { path, settings } = destinationOf(existing ? undefined : named[0], given, 'Name a folder.');

  return withClient(target, options, async (client) => {
    const names = new Names(client);
    const opening = openProject({ client, settings, target }, path, existing?.files);
    const [site, selection, project] = await Promise.all([
      readSite(client),
      existing
        ? opening.then((opened) => selectExisting(client, names, options, existing, opened))
        : selectPosts(client, names, options),
      opening,
    ]);
    const disk = new Folder(path, settings.root, dryRun);
    const pull: Pull = {
      client,
      site,
      settings,
      target,
      options,
      context: project.context,
      folder: disk,
      names,
      library: new Library(client, disk, dryRun),
      patterns: new Map(),
      leftBehind: { names: new Map(), postIds: [] },
      dropped: new Map(),
      linkable: new Map(),
    };

    const posts = existing ? reportWithoutPost(existing, project, target.name) : [];
    const generated = await untouchedFolderPages(pull, project.postFiles);
    const selected = selection.posts.filter(({ post }) => {
      const blocked = project.blockedBy(post);
      if (blocked) posts.push({ ...postFacts(post), site: target.name, action: 'failed', ...blocked });
      return !blocked && !generated.has(post.id);
    });
    const places = await placePosts(pull, selected, project.postFiles);
    for (const place of places.values()) {
      for (const key of linkKeys(place, site.url)) pull.linkable.set(key, place);
      shareText(place);
    }
    const chosen = selected.flatMap(({ post }) => places.get(post.id) ?? []);
    const messages = [...selection.messages, ...(await writeFiles(pull, chosen, [...places.values()], posts))];
    return createReport(posts, messages, dryRun);
  });
}

/** A post that has a file was read twice, to select it and to match it. One copy of its text is enough. */
function shareText({ post, postFile }: PulledPost): void {
  const matched = postFile?.postCache.withText(post.id)?.post.content;
  if (matched === post.content) post.content = matched;
}

/** Adds a report for each place to `posts`, and returns the error that ended the run early, if any. */
async function writeFiles(
  pull: Pull,
  places: PulledPost[],
  all: PulledPost[],
  posts: PostReport[],
): Promise<Message[]> {
  const { client, context, options } = pull;
  const tasks = places.map((place) => {
    const facts = { ...postFacts(place.post), site: pull.target.name };
    const report: PostReport = {
      file: shownPath(context, place.path),
      slug: place.slug,
      action: 'failed',
      ...facts,
      messages: [],
    };
    return { place, report, review: undefined as Review | undefined };
  });
  posts.push(...tasks.map(({ report }) => report));
  const limit = pLimit(AT_ONCE);
  let ended: BlogError | undefined;
  const attempt = (report: PostReport, work: () => Promise<void>): Promise<void> =>
    limit(async () => {
      // Converting blocks the event loop, and with it the downloads and Ctrl-C.
      await setImmediate();
      if (options.signal?.aborted) ended ??= new InterruptedError();
      try {
        if (!ended && report.messages.every(({ level }) => level !== 'error')) await work();
      } catch (error) {
        if (!(error instanceof BlogError)) throw error;
        report.action = 'failed';
        if (error instanceof SiteError || error instanceof InterruptedError) ended ??= error;
        else report.messages.push(error.toMessage());
      }
    });

  await prefetch(
    client,
    context,
    places.flatMap(({ postFile }) => postFile ?? []),
  );
  await Promise.all(
    tasks.map((task) =>
      attempt(task.report, async () => {
        const { postFile } = task.place;
        if (!postFile) return;
        const values = await siteValues(pull, task.place);
        const review = { postFile, values, ...(await compare(context, postFile, task.place.post, values)) };
        task.place.base = review.base;
        // A large pull cannot keep the comparison of every file.
        if (needsUpdate(pull, review, task.report)) task.review = review;
        else task.report.action = 'unchanged';
      }),
    ),
  );
  const open = tasks.filter(({ report }) => report.action !== 'unchanged');
  const busy = open.filter(({ review }) => !review || wantedFields(pull, review).length > 0);
  const inFields = busy.map(async ({ place: { post, type } }) =>
    acfAttachments(post, await schemaFor(client, type, post)),
  );
  await readServerBlocks(
    pull,
    busy.map(({ place }) => place.post),
  );
  await pull.library.read(
    busy.map(({ place }) => place.post),
    (await Promise.all(inFields)).flat(),
  );

  const written: Written[] = [];
  let done = tasks.length - open.length;
  if (done > 0) options.onProgress?.(done, tasks.length);
  await Promise.all(
    open.map(({ place, report, review }) =>
      attempt(report, async () => {
        const file = review ? await updateFile(pull, place, review, report) : await createFile(pull, place, report);
        if (file) written.push(file);
        options.onProgress?.(++done, tasks.length);
      }),
    ),
  );
  try {
    if (ended) throw ended;
    followParents(pull, all, written, posts);
    if (!options.dryRun) await writeKeys(pull, written);
    return [
      ...setPagesDefault(
        pull,
        written.map(({ place }) => place),
      ),
      ...reportDropped(pull),
      ...(await reportLeftBehind(pull)),
    ];
  } catch (error) {
    if (!(error instanceof BlogError)) throw error;
    const note = message(
      'warning',
      'unfinished',
      'the files of this pull are not finished. Pull again before you publish them.',
    );
    return written.length > 0 && !options.dryRun ? [error.toMessage(), note] : [error.toMessage()];
  }
}
