import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { message, type PostReport, publishCommand, type Settings, UsageError } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { isDocument } from '../source/document.ts';
import { pathsOrProject } from '../source/files/content-folder.ts';
import { type Found, findFiles } from '../source/files/find.ts';
import { isFolder } from '../source/files/listing.ts';
import { HTML, MARKDOWN } from '../source/files/walk.ts';
import type { Client } from '../wordpress/client.ts';
import type { Names } from './files/names.ts';
import type { ProjectFiles } from './files/project-files.ts';
import type { PullOptions } from './options.ts';
import { type Selection, selectPosts } from './select.ts';

/** Keeps a request's address short enough for any server. */
const IDS_AT_ONCE = 100;

/** The only files that the pull may touch. Undefined if it may create files: `paths` is then empty, or their folder. */
export async function findExisting(
  paths: string[],
  settings: Settings,
  { existing }: PullOptions,
): Promise<Found | undefined> {
  const namesFiles = (given: string): boolean => {
    const path = resolve(settings.cwd, given);
    return existsSync(path) ? !isFolder(path) : MARKDOWN.test(path) || HTML.test(path) || given.includes('*');
  };
  if (existing || paths.length > 1 || paths.some(namesFiles))
    return findFiles(pathsOrProject(paths, settings), settings);
  const [folder = '.'] = paths;
  if (existsSync(resolve(settings.cwd, folder)) || !existsSync(resolve(settings.cwd, `${folder}.md`))) return undefined;
  throw new UsageError('not-found', `did you mean ${folder}.md? To pull the site into a new folder, write ${folder}/.`);
}

/** The posts of these files that pass every filter. */
export async function selectExisting(
  client: Client,
  names: Names,
  options: PullOptions,
  found: Found,
  { postFiles }: ProjectFiles,
): Promise<Selection> {
  const paths = new Set(found.files);
  const posts = postFiles
    .flatMap(({ document, entry }) => (paths.has(document.path) && entry.found ? entry.found.post : []))
    .filter(({ id }) => options.id?.includes(id) ?? true);
  const selections = [...groupBy(posts, ({ type }) => type)].flatMap(([type, group]) =>
    Array.from({ length: Math.ceil(group.length / IDS_AT_ONCE) }, (_, part) => {
      const id = group.slice(part * IDS_AT_ONCE, (part + 1) * IDS_AT_ONCE).map((post) => post.id);
      return selectPosts(client, names, { ...options, id, type: options.type ?? [type] });
    }),
  );
  const others = options.id?.filter((id) => posts.every((post) => post.id !== id)) ?? [];
  const notes = others.map((id) => message('warning', 'no-post', `post ${id} belongs to none of these files.`));
  const selected = (await Promise.all(selections)).flatMap((selection) => selection.posts);
  return { posts: selected, messages: [...found.messages, ...notes] };
}

/** Reports on the files that cannot be read, on those whose post is in the trash, and on each named file without a post. */
export function reportWithoutPost(found: Found, project: ProjectFiles, site: string | undefined): PostReport[] {
  const statuses = new Map(project.postFiles.map(({ document, entry }) => [document.path, entry.found?.post.status]));
  const reads = [...found.broken, ...found.files.map((path) => project.context.catalog.read(path))];
  return reads.flatMap((read): PostReport | [] => {
    const { file, path } = read;
    if (!isDocument(read)) return { file, action: 'failed', messages: read.messages };
    const refusal = project.refused.get(read);
    if (refusal) return { file, site, action: 'failed', messages: [...read.messages, refusal] };
    const status = statuses.get(path);
    if (status !== 'trash' && (status || !found.named.has(path))) return [];
    const text = status
      ? 'its post is in the trash, so nothing is pulled. Remove the file, or restore the post in wp-admin.'
      : statuses.has(path)
        ? `it has no post on the site. \`${publishCommand(file, site)}\` creates one.`
        : 'this site does not take the file. Check its `languages` and `include` in the config.';
    return { file, site, action: 'unchanged', messages: [message('warning', 'no-post', text)] };
  });
}
