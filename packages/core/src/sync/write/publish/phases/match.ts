import type { SiteSettings } from '@blog/shared';
import type { Document } from '../../../../source/document.ts';
import type { Client } from '../../../../wordpress/client.ts';
import type { Project } from '../../../read/fields/context.ts';
import { loadContext, type MatchedFiles } from '../../../read/fields/load-context.ts';
import { Job } from '../job.ts';
import type { PublishOptions } from '../options.ts';
import type { StatusRequest } from '../report-status.ts';

export interface MatchRequest extends Project {
  readonly options: PublishOptions;
  /** The files that were given by their own name, not through a folder or a glob. */
  readonly named: ReadonlySet<string>;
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
  const { draft, format, ads, allowMissing, appendTerms, dryRun, prune, force = false } = request.options;
  const matched = await loadContext(request, target, client, documents, {
    draft,
    format,
    ads,
    allowMissing,
    appendTerms,
    placeholders: dryRun,
    checksCreates: !dryRun,
    everyType: prune,
    renderEdited: request.status?.diff,
    excerpts: !!request.status,
    overwrite: force ? request.named : undefined,
  });
  return { ...matched, jobs: matched.postFiles.map((postFile) => new Job(postFile, force)) };
}
