import { hasError, type Message, type TermReport } from '@blog/shared';
import { bodyHash } from '@blog/shared/hash';
import type { Client } from '../../../wordpress/client.ts';
import { pulledKeyOf } from '../match/candidate.ts';
import { planPost } from '../plan/plan.ts';
import type { PlanInput, PostPlan } from '../plan/post-plan.ts';
import { sharedBase } from '../plan/shared-base.ts';
import { resumedBase } from '../plan/unfinished.ts';
import { askDoubtedRights } from './ask-rights.ts';
import { referencesHash } from './body/references.ts';
import { type Context, can, currentPost, linkedEntries, type PostFile, typeOf } from './context.ts';
import { describePost, prefetch } from './describe.ts';
import type { DescribedPost } from './handler.ts';
import { guardIdentity, slugClashOutsideRun } from './identity-guards.ts';
import { whatStays } from './what-stays.ts';

export interface PlannedFile {
  /** Absent when nothing may be written because of `problems`. */
  readonly plan?: PostPlan;
  /** With an error here, a plan stores the post but does not let it go live. */
  readonly problems: readonly Message[];
  readonly terms: readonly TermReport[];
  readonly ads?: string[];
  /** The `referencesHash` that the plan was made with. */
  readonly referencesHash: string;
  /** A post that it links to had no address yet, so that link is plain text. */
  readonly lacksLinks?: boolean;
}

/** What the user has decided, and what the run has found out, about one file. */
export interface PlanChoices {
  /** The file wins conflicts. */
  readonly force: boolean;
  /** The warnings for the fields that the site has refused for this post, by their names. */
  readonly refused: ReadonlyMap<string, Message>;
  /** The post's slug was numbered because of a copy, which is gone now. */
  readonly lostSlug: boolean;
}

/** Describes a file and plans its post. Offline there is no client. */
export async function planFile(
  client: Client | undefined,
  context: Context,
  postFile: PostFile,
  choices: PlanChoices,
): Promise<PlannedFile> {
  const scanned = postFile.references.size;
  const references = referencesHash(context, postFile);
  const lacksOwnId = !!postFile.document.tree?.listsChildren && !postFile.entry.found;
  const lacksLinks = lacksOwnId || linkedEntries(context, postFile).some(({ pending }) => pending && !pending.url);
  const described = await describePost(context, postFile);
  if (client && postFile.references.size > scanned) {
    // Rendering found references that the site has not been asked about.
    await prefetch(client, context, [postFile]);
    return planFile(client, context, postFile, choices);
  }
  const input = hasError(described.messages) ? undefined : planInput(context, postFile, described, choices);
  const plan = input && planPost(input);
  const obstacles = plan?.write
    ? [
        ...new Set(plan.changed.flatMap((field) => field.obstacle ?? [])),
        ...slugClashOutsideRun(context, postFile, plan),
      ]
    : [];
  const problems = [...described.messages, ...choices.refused.values(), ...described.gaps, ...obstacles];
  if (client && (await askDoubtedRights(client, context, postFile, { plan, problems })))
    return planFile(client, context, postFile, choices);
  const status = postFile.entry.found?.post.status;
  const staysHidden = !!plan?.write && status !== 'publish' && status !== 'future';
  const isBlocked = obstacles.length > 0 || (described.gaps.length > 0 && !staysHidden);
  const guarded = plan && !isBlocked ? guardIdentity(context, postFile, plan, choices.force) : undefined;
  return {
    plan: input && guarded && { ...guarded, messages: [...guarded.messages, ...whatStays(postFile, input, guarded)] },
    problems,
    terms: described.terms.filter(({ state }) => guarded?.write || state !== 'created'),
    ads: described.ads,
    referencesHash: references,
    lacksLinks,
  };
}

function planInput(context: Context, postFile: PostFile, described: DescribedPost, choices: PlanChoices): PlanInput {
  const { entry, document, overwrite } = postFile;
  const { defaults, fingerprint } = described;
  const fields = described.fields.filter(({ name }) => !choices.refused.has(name));
  const found = currentPost(postFile);
  const { base: recorded, isBehind, isUnclear } = sharedBase(entry, fields, context.checkout);
  const base = found && recorded && resumedBase(recorded, fields, found.post, choices.lostSlug);
  const wasRendered = fields.some((field) => field.name === 'content' && field.body);
  const body = wasRendered ? bodyHash(document.body) : '';
  return {
    file: document.file,
    site: context.target.name,
    fields,
    defaults,
    fileStamp: { project: context.project, key: entry.key, fingerprint, body, pulled: pulledKeyOf(entry)?.hash ?? '' },
    formerPath: postFile.formerPath,
    post: found?.post,
    stamp: found?.stamp === recorded ? base : found?.stamp,
    base,
    isBehind,
    isUnclear,
    origin: () => context.checkout.record(found?.stamp, document.path),
    notEditable: entry.notEditable && typeOf(postFile).name,
    force: choices.force,
    overwrite,
    draft: !!context.options.draft && !document.withheld,
    filtered: !can(context, 'unfiltered_html'),
    siteBlocks: context.site?.blocks,
  };
}
