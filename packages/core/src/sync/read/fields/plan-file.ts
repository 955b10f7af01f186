import { hasError, type Message, type TermReport } from '@blog/shared';
import { bodyHash } from '@blog/shared/hash';
import { duplicateSlug } from '../../../project/slug-clash.ts';
import type { Client } from '../../../wordpress/client.ts';
import { pulledKeyOf } from '../match/candidate.ts';
import { planPost } from '../plan/plan.ts';
import type { PlanInput, PostPlan } from '../plan/post-plan.ts';
import { askDoubtedRights } from './ask-rights.ts';
import { referencesHash } from './body/references.ts';
import { baseOf, type Context, can, currentPost, type PostFile, typeOf } from './context.ts';
import { describePost, prefetch } from './describe.ts';
import type { DescribedPost } from './handler.ts';

export interface PlannedFile {
  /** Absent when `problems` has an error. */
  readonly plan?: PostPlan;
  readonly problems: readonly Message[];
  readonly terms: readonly TermReport[];
  readonly ads?: string[];
  /** The `referencesHash` that the plan was made with. */
  readonly referencesHash: string;
}

/** Describes a file and plans its post. Offline there is no client. */
export async function planFile(
  client: Client | undefined,
  context: Context,
  postFile: PostFile,
  force: boolean,
): Promise<PlannedFile> {
  const scanned = postFile.references.size;
  const references = referencesHash(context, postFile);
  const described = await describePost(context, postFile);
  if (client && postFile.references.size > scanned) {
    // Rendering found references that the site has not been asked about.
    await prefetch(client, context, [postFile]);
    return planFile(client, context, postFile, force);
  }
  const plan = hasError(described.messages) ? undefined : planPost(planInput(context, postFile, described, force));
  const obstacles = plan?.write
    ? [
        ...new Set(plan.changed.flatMap((field) => field.obstacle ?? [])),
        ...slugClashOutsideRun(context, postFile, plan),
      ]
    : [];
  const problems = [...described.messages, ...obstacles];
  if (client && (await askDoubtedRights(client, context, postFile, { plan, problems })))
    return planFile(client, context, postFile, force);
  const writes = !!plan?.write && obstacles.length === 0;
  return {
    plan: obstacles.length > 0 ? undefined : plan,
    problems,
    terms: described.terms.filter(({ state }) => writes || state !== 'created'),
    ads: described.ads,
    referencesHash: references,
  };
}

function planInput(context: Context, postFile: PostFile, described: DescribedPost, force: boolean): PlanInput {
  const { entry, document, overwrite } = postFile;
  const { fields, defaults, fingerprint } = described;
  const wasRendered = fields.some((field) => field.name === 'content' && field.body);
  const body = wasRendered ? bodyHash(document.body) : '';
  return {
    file: document.file,
    site: context.target.name,
    fields,
    defaults,
    fileStamp: { project: context.project, key: entry.key, fingerprint, body, pulled: pulledKeyOf(entry)?.hash ?? '' },
    ...currentPost(postFile),
    base: baseOf(postFile),
    commitTime: context.commitTime,
    notEditable: entry.notEditable && typeOf(postFile).name,
    force,
    overwrite,
    draft: !!context.options.draft,
    filtered: !can(context, 'unfiltered_html'),
    siteBlocks: context.site?.blocks,
  };
}

/**
 * A plan that replaces both title and text may be about to replace another article, whose file has the same slug but
 * is not in this run. Only then is it worth reading all of the project's files.
 */
function slugClashOutsideRun(context: Context, { entry, document }: PostFile, plan: PostPlan): Message[] {
  const replacesBoth = plan.changed.filter(({ name }) => name === 'title' || name === 'content').length === 2;
  if (!entry.found || !replacesBoth || context.coversProject || !context.settings.content) return [];
  const files = context.index.filesOf(entry.key).flatMap((identity) => identity.document ?? []);
  const others = files.filter((other) => other !== document);
  return others.length > 0 ? [duplicateSlug(document, others)] : [];
}
