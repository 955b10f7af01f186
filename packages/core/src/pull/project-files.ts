import { existsSync, readFileSync } from 'node:fs';
import { message, type PostReport } from '@blog/shared';
import { type Catalog, createCatalog } from '../source/catalog.ts';
import { type Document, isDocument } from '../source/document.ts';
import { readFileName } from '../source/file-name.ts';
import { sitesFor } from '../source/sites.ts';
import { siteSlug } from '../source/slug.ts';
import { isPost, walk } from '../source/walk.ts';
import { decodeSlug } from '../sync/held.ts';
import { Journal } from '../sync/journal.ts';
import { type OpenRun, openRun } from '../sync/open-run.ts';
import { decodePulled } from '../sync/pulled.ts';
import type { Post } from '../wordpress/contract.ts';
import type { Pull } from './contract.ts';

type Origin = Pick<Pull, 'client' | 'settings' | 'target'>;

export interface Project extends OpenRun {
  /** The broken file that seems to be this post's. Pulling the post anew would give it two files. */
  blockedBy(post: Post): Pick<PostReport, 'file' | 'messages'> | undefined;
}

/** The files of the project and of `folder`, with their posts. */
export async function openProject(from: Origin, folder: string): Promise<Project> {
  const { settings, target } = from;
  const inFolder = existsSync(folder) ? walk(folder, settings.root).files.filter((path) => isPost(path, settings)) : [];
  const catalog = createCatalog(settings, inFolder);
  const files = catalog.posts().map((path) => catalog.read(path));
  const documents = files.filter(isDocument).filter((document) => sitesFor(document, settings).includes(target));
  const opened = await matchFiles(from, catalog, documents, !!settings.content && files.every(isDocument));

  const refused = new Map(opened.refused.map(({ file, messages }) => [file, messages]));
  const broken = files
    .filter((read) => !isDocument(read) || refused.has(read.file))
    .map((read) => {
      const text = rawText(read.path);
      const value = (key: string): string | undefined =>
        new RegExp(`^\\W*${key}\\W?\\s*[:=]\\s*["']?([^\\s"']+)`, 'm').exec(text)?.[1];
      const slug = isDocument(read) ? read.fields.slug : (value('slug') ?? readFileName(read.path, settings).slug);
      return { read, slug: siteSlug(slug), id: decodePulled(value('pulled'))?.id };
    });
  const matched = new Set(opened.jobs.map(({ entry }) => entry.found?.post.id));
  const blockedBy: Project['blockedBy'] = (post) => {
    const owner = broken.find(({ slug, id }) => (id ? id === post.id : !!slug && slug === decodeSlug(post.slug)))?.read;
    if (!owner || matched.has(post.id)) return undefined;
    const note = message(
      'error',
      'broken-file',
      `post ${post.id} seems to be this file's, and is not pulled. Mend or remove the file, then pull again.`,
    );
    return { file: owner.file, messages: [...(refused.get(owner.file) ?? owner.messages), note] };
  };
  return { ...opened, blockedBy };
}

/** Finds the files' posts just as publishing would, without the means to write or to keep a journal. */
export function matchFiles(from: Origin, catalog: Catalog, documents: Document[], whole: boolean): Promise<OpenRun> {
  const journal = new Journal(undefined, 'publish');
  const request = {
    settings: from.settings,
    options: { dryRun: true },
    catalog,
    journal,
    whole,
    named: new Set<string>(),
    advance: (): void => undefined,
  };
  return openRun(request, from.target, from.client, documents);
}

function rawText(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}
