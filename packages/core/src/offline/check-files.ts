import {
  BlogError,
  createReport,
  type Message,
  message,
  type PostReport,
  type Report,
  type Settings,
} from '@blog/shared';
import { slug as anchorOf } from 'github-slugger';
import type { Identity } from '../project/identity.ts';
import { identityOf, projectIdentities } from '../project/identity.ts';
import { type Catalog, createCatalog } from '../source/catalog.ts';
import { type Document, isDocument } from '../source/document.ts';
import { pathsOrProject } from '../source/files/content-folder.ts';
import { findFiles } from '../source/files/find.ts';
import { sitesFor } from '../source/sites.ts';
import { listWithheld } from '../source/withhold/report.ts';
import { checkFields } from './check-fields.ts';
import { checkTranslations } from './check-translation.ts';
import { findClashes } from './clashes.ts';
import { checkReferences, linksWithin } from './references.ts';
import { type OfflineRendering, renderDocument } from './render-document.ts';

type Outline = Pick<OfflineRendering, 'messages' | 'references'> & { anchors?: string[] };

/** Every problem that can be found without the site. No paths means the content folder. */
export async function checkFiles(paths: string[], settings: Settings): Promise<Report> {
  const found = await findFiles(pathsOrProject(paths, settings), settings);
  const catalog = createCatalog(settings, found.files, found.read);
  const reads = found.files.map((path) => catalog.read(path));
  const outlines = new Map<Document, Outline>();
  const outlineOf = async (document: Document): Promise<Outline> => {
    const known = outlines.get(document);
    if (known) return known;
    const { content, anchors, messages, references } = await renderDocument(document, settings);
    // A link to the heading that became the title leads to the top of the post.
    const outline =
      content === undefined
        ? { messages, references }
        : {
            messages,
            references: [...references, ...linksWithin(document, content)],
            anchors: [...anchors, anchorOf(document.fields.title)],
          };
    outlines.set(document, outline);
    return outline;
  };

  const identities = new Map(reads.filter(isDocument).map((document) => [document, identify(document, catalog)]));
  // Without a content folder there is no telling which of the other Markdown files are posts.
  const allIdentities = settings.content
    ? projectIdentities(catalog).filter(({ document }) => !document?.withheld)
    : [...identities.values()].filter((found): found is Identity => 'place' in found);
  const clashes = findClashes(allIdentities, settings);

  const check = async (read: (typeof reads)[number]): Promise<PostReport> => {
    if (!isDocument(read)) return { file: read.file, messages: byLine(read.messages) };
    const identity = identities.get(read);
    const { messages, references } = await outlineOf(read);
    const problems = [
      read.messages,
      identity && 'level' in identity ? identity : [],
      clashes.get(read) ?? [],
      sitesFor(read, settings).length === 0 ? noSite(read) : [],
      checkFields(read, catalog, settings),
      checkTranslations(read, catalog, found.files),
      messages,
      await checkReferences(read, references, catalog, async (other) => (await outlineOf(other)).anchors),
    ];
    return { file: read.file, slug: read.fields.slug, messages: byLine(problems.flat()) };
  };
  const posts: PostReport[] = [];
  for (const read of [...reads, ...found.broken]) posts.push(await check(read));
  return { ...createReport(posts, found.messages), ...listWithheld(found.withheld) };
}

function identify(document: Document, catalog: Catalog): Identity | Message {
  try {
    return identityOf(document, catalog);
  } catch (error) {
    if (error instanceof BlogError) return error.toMessage();
    throw error;
  }
}

function noSite({ fields, lines }: Document): Message {
  const text = `no site takes this post (language ${fields.language}). Add it to the \`languages\` or \`include\` of a site in the config.`;
  return message('warning', 'no-site', text, lines.language);
}

function byLine(messages: Message[]): Message[] {
  const unique = new Map(messages.map((entry) => [`${entry.line} ${entry.text}`, entry]));
  return [...unique.values()].sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
}
