import { existsSync, readFileSync } from 'node:fs';
import { message, type PostReport } from '@blog/shared';
import { withFolderPages } from '../../project/identity.ts';
import { createCatalog } from '../../source/catalog.ts';
import { isDocument, isWithheld } from '../../source/document.ts';
import { readFileName } from '../../source/file-name.ts';
import { isPost } from '../../source/files/post-files.ts';
import { walk } from '../../source/files/walk.ts';
import { sitesFor } from '../../source/sites.ts';
import { siteSlug } from '../../source/slug.ts';
import { decodePulled, loadContext, type MatchedFiles } from '../../sync/read-only.ts';
import type { Post } from '../../wordpress/resources.ts';
import { decodeSlug } from '../../wordpress/slugs.ts';
import type { Pull } from '../pull-run.ts';

export interface ProjectFiles extends MatchedFiles {
  /** The unreadable or withheld file that seems to belong to this post. Pulling the post anew would give it two files. */
  blockedBy(post: Post): Pick<PostReport, 'file' | 'action' | 'messages'> | undefined;
}

/** The files of the project and of `folder`, and the `named` ones, with their posts. */
export async function openProject(
  from: Pick<Pull, 'client' | 'settings' | 'target'>,
  folder: string,
  named: string[] = [],
): Promise<ProjectFiles> {
  const { client, settings, target } = from;
  const inFolder = existsSync(folder)
    ? walk(folder, settings.root).files.filter((path) => isPost(path, settings, folder))
    : [];
  const catalog = createCatalog(settings, [...inFolder, ...named]);
  const reads = catalog.posts().map((path) => catalog.read(path));
  const files = reads.filter((read) => !isWithheld(read));
  const withheld = reads.filter(isWithheld).flatMap(({ outline }) => outline ?? []);
  const documents = files.filter(isDocument).filter((document) => sitesFor(document, settings).includes(target));
  const coversProject = !!settings.content && files.every(isDocument);
  const opened = await loadContext(
    { settings, catalog, coversProject },
    target,
    client,
    withFolderPages(documents, catalog),
    { withheld, renderEdited: true },
  );

  const refused = new Map([...opened.refused].map(([{ file, messages }, problem]) => [file, [...messages, problem]]));
  const broken = files
    .filter((read) => !isDocument(read) || refused.has(read.file))
    .map((read) => {
      const text = rawText(read.path);
      const value = (key: string): string | undefined =>
        new RegExp(`^\\W*${key}\\W?\\s*[:=]\\s*["']?([^\\s"']+)`, 'm').exec(text)?.[1];
      const slug = isDocument(read) ? read.fields.slug : (value('slug') ?? readFileName(read.path, settings).slug);
      return { read, slug: siteSlug(slug), id: decodePulled(value('pulled'))?.id };
    });
  const matched = new Set(opened.postFiles.map(({ entry }) => entry.found?.post.id));
  const blockedBy: ProjectFiles['blockedBy'] = (post) => {
    const outline = opened.withheld.find(({ found, isSure }) => isSure && found.post.id === post.id)?.outline;
    if (outline) {
      const text = `the file is withheld by ${outline.withheld?.by}, so its post is not pulled.`;
      return { file: outline.file, action: 'unchanged', messages: [message('info', 'withheld', text)] };
    }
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

function rawText(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}
