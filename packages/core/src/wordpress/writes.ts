import { BlogError, RequestError, SiteError } from '@blog/shared';
import { LostReplyError } from '../http/lost-reply.ts';
import { BATCH_ROUTE, type Client } from './client.ts';
import { batchPath } from './connection/build-request.ts';
import { badReplyError } from './connection/refusals.ts';
import type { RestRequest } from './contract.ts';
import { isRecord, openEnvelope, type ParsedReply } from './reply.ts';

const ATTEMPTS = 5;
/** Lost writes in a row after which the fault is the site's, not a post's. */
const HOPELESS = 16;
/** Look-ups in a row that must find nothing new before a lost create is repeated. */
const QUIET = { slow: 4, other: 2 };

export interface Write<Value> {
  request: RestRequest;
  /** The result in a good reply; undefined if that is not what WordPress would send. */
  read(json: Record<string, unknown>): Value | undefined;
  /** A result for a refusal that means success, such as "already in the trash". */
  excuse?(error: RequestError): Promise<Value | undefined>;
  /** For a write that must not happen twice: its result, if it has happened. Only the `last` look must be certain. */
  find?(lost: LostReplyError, last: boolean): Promise<Value | undefined>;
}

export type Outcome<Value> = { value: Value; repeated: boolean } | { error: BlogError };

interface Job<Value> extends Write<Value> {
  losses: number;
  repeated: boolean;
  lost?: LostReplyError;
  outcome?: Outcome<Value>;
}

function finish<Value>(job: Job<Value>, value: Value | undefined): boolean {
  if (value !== undefined) job.outcome = { value, repeated: job.repeated };
  return value !== undefined;
}

function abandon<Value>(jobs: Job<Value>[], error: unknown): void {
  if (!(error instanceof BlogError)) throw error;
  for (const job of jobs) job.outcome ??= { error };
}

async function refuse<Value>(job: Job<Value>, error: RequestError): Promise<void> {
  try {
    if (!finish(job, await job.excuse?.(error))) job.outcome = { error };
  } catch (failure) {
    abandon([job], failure);
  }
}

function accept<Value>(client: Client, job: Job<Value>, json: unknown): void {
  if (isRecord(json) && finish(job, job.read(json))) client.habits.lostWrites = 0;
  else job.lost = new LostReplyError(badReplyError(client.address.site, 200));
}

async function sendSingle<Value>(client: Client, job: Job<Value>): Promise<void> {
  try {
    accept(client, job, (await client.request({ ...job.request, once: true })).json);
  } catch (error) {
    if (error instanceof LostReplyError) job.lost = error;
    else if (error instanceof RequestError) await refuse(job, error);
    else abandon([job], error);
  }
}

async function takeAnswer<Value>(client: Client, route: string, job: Job<Value>, answer?: ParsedReply): Promise<void> {
  if (!answer || answer.status < 300) return accept(client, job, answer?.json);
  const error = client.refusal(answer);
  if (error.reply.code === 'rest_batch_not_allowed') client.habits.unbatched.add(route);
  // On its own, a request gets the retries and the diagnosis that these need.
  else if (![401, 429, 503].includes(answer.status)) return refuse(job, error);
  return sendSingle(client, job);
}

async function sendBatch<Value>(client: Client, route: string, jobs: Job<Value>[]): Promise<void> {
  const requests = jobs.map(({ request }) => ({
    method: request.method,
    path: batchPath(request),
    body: request.body,
  }));
  try {
    const { json } = await client.request({ route: BATCH_ROUTE, method: 'POST', body: { requests }, once: true });
    const replies = isRecord(json) && Array.isArray(json.responses) ? json.responses : [];
    // With one reply missing, there is no telling whose the others are.
    const answers = replies.length === jobs.length ? replies.map(openEnvelope) : [];
    await Promise.all(jobs.map((job, index) => takeAnswer(client, route, job, answers[index])));
  } catch (error) {
    if (error instanceof LostReplyError) for (const job of jobs) job.lost = error;
    else if (!(error instanceof RequestError)) abandon(jobs, error);
    else if (error.code === 'too-large') {
      const bytes = jobs.reduce((sum, job) => sum + sizeOf(job), 0);
      client.habits.batchBytes = Math.min(client.habits.batchBytes, bytes / 2);
      await deliver(client, route, jobs);
    } else {
      // Either the route is blocked, or a firewall dislikes one body. Single requests tell which.
      if (error.reply.code) client.habits.batches = false;
      await Promise.all(jobs.map((job) => sendSingle(client, job)));
      if (jobs.every(({ outcome }) => outcome && 'value' in outcome)) client.habits.batches = false;
    }
  }
}

function sizeOf<Value>({ request }: Job<Value>): number {
  return Buffer.byteLength(JSON.stringify(request.body ?? {})) + 400;
}

function group<Value>(client: Client, route: string, jobs: Job<Value>[]): Job<Value>[][] {
  const { habits, http, address } = client;
  const batches = habits.batches && !habits.unbatched.has(route) && !address.hosted;
  // A batch that was lost twice may hold a post that brings the server down; alone, it takes no others with it.
  if (!batches || jobs.some((job) => job.losses > 1)) return jobs.map((job) => [job]);
  const most = Math.min(http.throttle.batchSize, jobs[0]?.losses ? Math.ceil(jobs.length / 2) : Infinity);
  const groups: Job<Value>[][] = [];
  let bytes = 0;
  for (const job of jobs) {
    const last = groups.at(-1);
    const size = sizeOf(job);
    if (last && last.length < most && bytes + size <= habits.batchBytes) last.push(job);
    else {
      groups.push([job]);
      bytes = 0;
    }
    bytes += size;
  }
  return groups;
}

/** Looks for lost creates until all are found or nothing new appears: the site may still be working through them. */
async function search<Value>(client: Client, jobs: Job<Value>[], lost: LostReplyError): Promise<void> {
  let missing = jobs.filter((job) => job.find);
  const patience = lost.timedOut ? QUIET.slow : QUIET.other;
  for (let quiet = 0; missing.length > 0 && quiet < patience; ) {
    await client.http.backOff(quiet + 1);
    const before = missing.length;
    await Promise.all(missing.map(async (job) => finish(job, await job.find?.(lost, quiet === patience - 1))));
    missing = missing.filter((job) => !job.outcome);
    quiet = missing.length < before ? 0 : quiet + 1;
  }
  for (const job of missing) job.repeated = true;
}

async function recover<Value>(client: Client, route: string, jobs: Job<Value>[], lost: LostReplyError): Promise<void> {
  for (const job of jobs) {
    job.lost = undefined;
    job.losses++;
  }
  try {
    await search(client, jobs, lost);
    const open = jobs.filter((job) => !job.outcome);
    if (open.length < jobs.length) client.habits.lostWrites = 0;
    else if (++client.habits.lostWrites >= HOPELESS) throw client.http.abort(new SiteError(lost.code, lost.message));
    const losses = open[0]?.losses ?? 0;
    // A crash on one post is not going to pass.
    if (losses >= (lost.code === 'server-error' ? 3 : ATTEMPTS)) throw lost;
    if (open.some((job) => !job.find)) await client.http.backOff(losses);
    await deliver(client, route, open);
  } catch (error) {
    abandon(jobs, error);
  }
}

async function deliver<Value>(client: Client, route: string, jobs: Job<Value>[]): Promise<void> {
  const send = async (members: Job<Value>[]): Promise<void> => {
    const [only] = members;
    await (only && members.length === 1 ? sendSingle(client, only) : sendBatch(client, route, members));
    const unanswered = members.filter((job) => job.lost);
    if (unanswered[0]?.lost) await recover(client, route, unanswered, unanswered[0].lost);
  };
  await Promise.all(group(client, route, jobs).map(send));
}

/** Makes each write to one collection happen once, in batches where the site takes them. Each has its own outcome. */
export async function writeAll<Value>(
  client: Client,
  route: string,
  writes: Write<Value>[],
): Promise<Outcome<Value>[]> {
  const jobs: Job<Value>[] = writes.map((write) => ({ ...write, losses: 0, repeated: false }));
  if (jobs.length > 0) await deliver(client, route, jobs);
  return jobs.map((job) => job.outcome as Outcome<Value>);
}
