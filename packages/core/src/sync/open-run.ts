import { setTimeout } from 'node:timers/promises';
import { BlogError, type Message, message, type PostReport, type SiteSettings } from '@blog/shared';
import type { Document } from '../source/document.ts';
import { sitesFor } from '../source/sites.ts';
import type { Client } from '../wordpress/client.ts';
import { readLanguages } from '../wordpress/plugins/polylang.ts';
import { readSite } from '../wordpress/site.ts';
import { Directory, slugsOf } from './directory.ts';
import { loadRenderer } from './fields/content.ts';
import { scanPointers } from './fields/references.ts';
import { enterTranslations } from './fields/translations.ts';
import { groupBy } from './group-by.ts';
import { type Identity, identityOf, isMultilingual } from './identity.ts';
import { MediaLibrary } from './media-library.ts';
import { duplicateSlug } from './prepare.ts';
import type { Job, Request, Run } from './run.ts';
import { projectHash } from './stamp.ts';
import { Survey } from './survey.ts';
import { openSurveys, unknownType } from './surveys.ts';

/** Milliseconds. */
const REQUESTS_LEAVE = 10;
const SMALL_RUN = 200;

export interface OpenRun {
  run: Run;
  jobs: Job[];
  /** Files that cannot go to this site. */
  refused: PostReport[];
}

/** Looks at a site and finds the post of each file. Offline there is no client, and every post is new. */
export async function openRun(
  request: Request,
  target: SiteSettings,
  client: Client | undefined,
  documents: Document[],
): Promise<OpenRun> {
  const { settings, catalog, options } = request;
  const siteReply = client && readSite(client);
  // It is awaited further down, after work that may throw first.
  siteReply?.catch(() => undefined);

  const refused: PostReport[] = [];
  const refuse = (document: Document, problem: Message): [] => {
    refused.push({ ...firstReport(document, target), action: 'failed', messages: [...document.messages, problem] });
    return [];
  };
  const files = documents.flatMap((document) => {
    try {
      return { document, identity: identityOf(document, catalog), pointers: scanPointers(request, target, document) };
    } catch (error) {
      if (error instanceof BlogError) return refuse(document, error.toMessage());
      throw error;
    }
  });
  const linked = files.flatMap(({ pointers }) => [...pointers.values()].flatMap(({ identity }) => identity ?? []));
  const wanted = [...new Set([...files.map(({ identity }) => identity), ...linked].flatMap(lineage))];

  const project = projectHash(settings.project);
  const listsProject = request.whole && !!project;
  const involved = wanted.flatMap(({ document }) => document ?? []);
  const { surveys, taxonomies } = await openSurveys(client, involved, settings, !!options.prune);
  const byType = groupBy(wanted, ({ type }) => type);
  const firstLook = [...byType].map(([name, identities]) => {
    return client && surveys.get(name)?.readSlugs(client, slugsOf(identities), listsProject ? project : undefined);
  });
  const languagesReply = client && siteReply?.then((known) => readLanguages(client, known));
  // Loading takes about as long as the first replies, so it starts once their requests have left.
  // In a large run that gains little, and costs time if nothing has changed.
  const loading = documents.length <= SMALL_RUN && setTimeout(REQUESTS_LEAVE).then(loadRenderer);
  const [site, languages] = await Promise.all([siteReply, languagesReply, loading, ...firstLook]);

  // A file that no site takes is still there, so its post is not a removed one.
  const takes = ({ document }: Identity): boolean => {
    const sites = document && sitesFor(document, settings);
    return !!sites && (sites.length === 0 || sites.includes(target));
  };
  const multilingual = site ? isMultilingual(site) : true;
  const whole = request.whole && refused.length === 0;
  const directory = new Directory({ project, multilingual, languages, whole, catalog, surveys, takes });
  const learnt = { schemas: new Map(), books: new Map(), users: new Map(), refusedTemplates: new Set<string>() };
  const run: Run = {
    ...request,
    ...learnt,
    whole,
    target,
    site,
    project,
    directory,
    surveys,
    taxonomies,
    languages,
    translations: new Map(),
    media: new MediaLibrary(settings.images),
  };

  const jobs: Job[] = [];
  for (const [entry, sharing] of groupBy(files, ({ identity }) => directory.entryOf(identity))) {
    const names = sharing.map(({ document }) => document.file);
    for (const { document, pointers } of sharing) {
      const survey = names.length > 1 ? duplicateSlug(document, names) : surveyFor(document, surveys);
      const force = !!options.force;
      const overwrite = force && request.named.has(document.path);
      const blank = { body: { pointers }, findings: [], report: firstReport(document, target) };
      if (survey instanceof Survey) jobs.push({ document, entry, survey, force, overwrite, ...blank });
      else refuse(document, survey);
    }
  }
  for (const identity of linked) directory.entryOf(identity);
  enterTranslations(run, jobs);
  if (client && site) await directory.lookUp(client, site);
  return { run, jobs, refused };
}

export function firstReport({ file, fields }: Document, target: SiteSettings): PostReport {
  return {
    file,
    slug: fields.slug,
    action: undefined,
    messages: [],
    site: target.name,
    type: fields.type,
    title: fields.title,
  };
}

/** The survey of the file's type, or why it cannot be published as that. */
function surveyFor({ fields, lines }: Document, surveys: Map<string, Survey>): Survey | Message {
  const survey = surveys.get(fields.type);
  const types = [...surveys.values()].map(({ type }) => type);
  if (!survey) return unknownType(fields.type, types, lines.type).toMessage();
  const text = `the user's role may not edit a ${fields.type}. Publish as an Editor, or change \`type\`.`;
  return survey.barred ? message('error', 'type-not-allowed', text, lines.type) : survey;
}

function lineage(identity: Identity): Identity[] {
  return identity.parent ? [identity, ...lineage(identity.parent)] : [identity];
}
