import type { SiteSettings } from '@blog/shared';
import type { Document } from '../../../../source/document.ts';
import { sitesFor } from '../../../../source/sites.ts';
import type { Client } from '../../../../wordpress/client.ts';
import type { Project } from '../../../read/fields/context.ts';
import { loadContext, type MatchedFiles } from '../../../read/fields/load-context.ts';
import { findLookalikes, noteLookalikes } from '../../../read/fields/lookalikes.ts';
import { takeDown } from '../../../read/fields/withheld-posts.ts';
import { Job } from '../job.ts';
import type { PublishOptions } from '../options.ts';
import type { StatusRequest } from '../report-status.ts';

export interface MatchRequest extends Project {
  readonly options: PublishOptions;
  /** The files that were given by their own name, not through a folder or a glob. */
  readonly named: ReadonlySet<string>;
  /** The outlines of the run's withheld files. */
  readonly withheld: Document[];
  /** Set for `blog status`, which is a dry run that also tells which side changed. */
  readonly status?: StatusRequest;
}

/** Reads the site, and gives each file its post and a job that is `waiting`. Offline there is no client. */
export async function match(
  request: MatchRequest,
  target: SiteSettings,
  client: Client | undefined,
  documents: Document[],
): Promise<MatchedFiles & { jobs: Job[] }> {
  const { draft, status, format, ads, allowMissing, appendTerms, dryRun, prune, force = false } = request.options;
  const matched = await loadContext(request, target, client, documents, {
    withheld: request.withheld.filter((outline) => sitesFor(outline, request.settings).includes(target)),
    draft,
    asked: status && { status, paths: request.named },
    format,
    ads,
    allowMissing,
    appendTerms,
    placeholders: dryRun,
    checksCreates: !dryRun,
    findsRenames: !force,
    prune,
    everyType: prune,
    renderEdited: request.status?.diff,
    excerpts: !!request.status,
    overwrite: force ? request.named : undefined,
  });
  const fresh = force ? [] : matched.postFiles.filter(({ entry }) => !entry.found && !entry.notEditable);
  noteLookalikes(matched.context, fresh);
  if (client && dryRun) await findLookalikes(client, matched.context, fresh);
  const postFiles = [
    ...matched.withheld.flatMap((each) => takeDown(matched.context, each) ?? []),
    ...matched.postFiles,
  ];
  return { ...matched, jobs: postFiles.map((postFile) => new Job(postFile, force)) };
}
