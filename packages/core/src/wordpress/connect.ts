import { createReport, failureOf, type Report, type SiteSettings, UsageError } from '@blog/shared';
import { type Client, createClient } from './client.ts';

/** The options of every call that talks to a site. */
export interface SiteOptions {
  /** One of the config's `sites`. */
  site?: string;
  /** Requests in flight; 4 when absent. */
  concurrency?: number;
  /** Stops the run cleanly: the report says what was done. */
  signal?: AbortSignal;
  /** Gets a line for each request. */
  log?: (line: string) => void;
  /** Gets a sentence for the user when the site makes the run wait for long. */
  onWait?: (text: string) => void;
}

export function missingConnection({ name, missing }: SiteSettings): UsageError {
  const what = missing.join(', ') || 'the address and the credentials';
  const text = `${name ? `${name}: ` : ''}no connection to the site. Set ${what} in the environment or in .env, or run \`blog login <url>\`.`;
  return new UsageError('missing-credentials', text);
}

/** Runs `work` with a client. A failure other than wrong usage becomes a report with that error. */
export async function withClient<Result extends Report>(
  target: SiteSettings,
  options: SiteOptions & { dryRun?: boolean },
  work: (client: Client) => Promise<Result>,
): Promise<Result | Report> {
  if (!target.connection) throw missingConnection(target);
  const client = createClient(target.connection, options);
  try {
    return await work(client);
  } catch (error) {
    if (error instanceof UsageError) throw error;
    return createReport([], [failureOf(error, options.log)], options.dryRun);
  } finally {
    await client.close();
  }
}
