import { BlogError, RequestError, SiteError } from '@blog/shared';
import { LostReplyError } from '../http/lost-reply.ts';
import { BATCH_ROUTE, type Client } from './client.ts';
import { batchPath } from './connection/build-request.ts';
import { badReplyError } from './connection/refusals.ts';
import { isRecord, isWordPressError, openEnvelope, type ParsedReply } from './reply.ts';
import type { RestRequest } from './resources.ts';

const MAX_ATTEMPTS = 5;
/** After this many lost writes in a row, the site is taken to be broken and the run ends. */
const MAX_LOST_IN_A_ROW = 16;
/** How many lookups in a row must find nothing new before a lost create is sent again. */
const EMPTY_LOOKUPS = { afterTimeout: 4, otherwise: 2 };

export interface Write<Value> {
  request: RestRequest;
  /** Reads the result from a successful reply. Undefined if the reply is not what WordPress would send. */
  read(json: Record<string, unknown>): Value | undefined;
  /** A result for a refusal that means success, such as "already in the trash". */
  resultForRefusal?(error: RequestError): Promise<Value | undefined>;
  /**
   * For a write that must not happen twice: looks up its result after a lost reply. Only the last lookup must be sure
   * to find it.
   */
  find?(lost: LostReplyError, isLastLookup: boolean): Promise<Value | undefined>;
  /**
   * For a write that was made from an earlier read: called before it is repeated, or sent after a wait. It returns the
   * result if the write has happened, and throws if the write must not be sent any more.
   */
  recheck?(): Promise<Value | undefined>;
}

export type WriteOutcome<Value> = { value: Value; repeated: boolean; readLater?: boolean } | { error: BlogError };

interface PendingWrite<Value> extends Write<Value> {
  lostReplies: number;
  /** It was sent again after a lookup found nothing, so the first attempt may still take effect. */
  repeated: boolean;
  /** Set if the reply to the latest attempt was lost. */
  lost?: LostReplyError;
  outcome?: WriteOutcome<Value>;
}

/** Deletes an item for good. */
export function eraseRequest(route: string): RestRequest {
  const methodIgnored = (json: unknown): boolean => !isWordPressError(json) && Object(json).deleted !== true;
  return { route, method: 'DELETE', query: { force: 'true', _fields: 'deleted' }, methodIgnored };
}

/** Ends a request that has waited, because a recheck has given one of its writes an outcome. */
class OutdatedRequest extends Error {}

function recordValue<Value>(write: PendingWrite<Value>, value: Value | undefined): boolean {
  if (value !== undefined) write.outcome = { value, repeated: write.repeated };
  return value !== undefined;
}

function recordError<Value>(writes: PendingWrite<Value>[], error: unknown): void {
  if (!(error instanceof BlogError)) throw error;
  for (const write of writes) write.outcome ??= { error };
}

async function handleRefusal<Value>(write: PendingWrite<Value>, error: RequestError): Promise<void> {
  try {
    if (!recordValue(write, await write.resultForRefusal?.(error))) write.outcome = { error };
  } catch (failure) {
    recordError([write], failure);
  }
}

function handleSuccess<Value>(client: Client, write: PendingWrite<Value>, json: unknown): void {
  if (isRecord(json) && recordValue(write, write.read(json))) client.hostLimits.lostWrites = 0;
  else write.lost = new LostReplyError(badReplyError(client.address.site, 200));
}

/** Returns the writes that still have to be sent. */
async function recheckWrites<Value>(writes: PendingWrite<Value>[]): Promise<PendingWrite<Value>[]> {
  const recheck = async (write: PendingWrite<Value>): Promise<void> => {
    try {
      const value = await write.recheck?.();
      if (value !== undefined) write.outcome = { value, repeated: false, readLater: true };
    } catch (error) {
      recordError([write], error);
    }
  };
  await Promise.all(writes.map(recheck));
  return writes.filter((write) => !write.outcome);
}

function recheckAfterWait<Value>(writes: PendingWrite<Value>[]): RestRequest['afterWait'] {
  if (!writes.some((write) => write.recheck)) return undefined;
  return async () => {
    if ((await recheckWrites(writes)).length < writes.length) throw new OutdatedRequest();
  };
}

async function sendSingle<Value>(client: Client, write: PendingWrite<Value>): Promise<void> {
  try {
    const request = { ...write.request, once: true, afterWait: recheckAfterWait([write]) };
    handleSuccess(client, write, (await client.request(request)).json);
  } catch (error) {
    if (error instanceof OutdatedRequest) return;
    if (error instanceof LostReplyError) write.lost = error;
    else if (error instanceof RequestError) await handleRefusal(write, error);
    else recordError([write], error);
  }
}

async function handleBatchItem<Value>(
  client: Client,
  route: string,
  write: PendingWrite<Value>,
  reply?: ParsedReply,
): Promise<void> {
  if (!reply || reply.status < 300) return handleSuccess(client, write, reply?.json);
  const error = client.refusalError(reply);
  if (error.reply.code === 'rest_batch_not_allowed') client.hostLimits.unbatchedRoutes.add(route);
  // These statuses need the retries and error messages that only a single request gets.
  else if (![401, 429, 503].includes(reply.status)) return handleRefusal(write, error);
  return sendSingle(client, write);
}

async function sendBatch<Value>(client: Client, route: string, writes: PendingWrite<Value>[]): Promise<void> {
  const requests = writes.map(({ request }) => ({
    method: request.method,
    path: batchPath(request),
    body: request.body,
  }));
  try {
    const afterWait = recheckAfterWait(writes);
    const { json } = await client.request({
      route: BATCH_ROUTE,
      method: 'POST',
      body: { requests },
      once: true,
      afterWait,
    });
    const envelopes = isRecord(json) && Array.isArray(json.responses) ? json.responses : [];
    // If a reply is missing, the others cannot be matched to their requests.
    const replies = envelopes.length === writes.length ? envelopes.map(openEnvelope) : [];
    await Promise.all(writes.map((write, index) => handleBatchItem(client, route, write, replies[index])));
  } catch (error) {
    const open = writes.filter((write) => !write.outcome);
    if (error instanceof OutdatedRequest) await sendAll(client, route, open);
    else if (error instanceof LostReplyError) for (const write of writes) write.lost = error;
    else if (!(error instanceof RequestError)) recordError(writes, error);
    else if (error.code === 'too-large') {
      const bytes = writes.reduce((sum, write) => sum + sizeOf(write), 0);
      client.hostLimits.maxBatchBytes = Math.min(client.hostLimits.maxBatchBytes, bytes / 2);
      await sendAll(client, route, writes);
    } else {
      // Either the route is blocked, or a firewall rejects one post's body. Single requests show which.
      if (error.reply.code) client.hostLimits.batches = false;
      await Promise.all(writes.map((write) => sendSingle(client, write)));
      if (writes.every(({ outcome }) => outcome && 'value' in outcome)) client.hostLimits.batches = false;
    }
  }
}

function sizeOf<Value>({ request }: PendingWrite<Value>): number {
  return Buffer.byteLength(JSON.stringify(request.body ?? {})) + 400;
}

function splitIntoBatches<Value>(
  client: Client,
  route: string,
  writes: PendingWrite<Value>[],
): PendingWrite<Value>[][] {
  const { hostLimits, http, address } = client;
  const canBatch = hostLimits.batches && !hostLimits.unbatchedRoutes.has(route) && !address.hosted;
  // A batch that was lost twice may contain a post that crashes the server. Sent singly, only that post fails.
  if (!canBatch || writes.some((write) => write.lostReplies > 1)) return writes.map((write) => [write]);
  const maxCount = Math.min(http.throttle.batchSize, writes[0]?.lostReplies ? Math.ceil(writes.length / 2) : Infinity);
  const batches: PendingWrite<Value>[][] = [];
  let bytes = 0;
  for (const write of writes) {
    const last = batches.at(-1);
    const size = sizeOf(write);
    if (last && last.length < maxCount && bytes + size <= hostLimits.maxBatchBytes) last.push(write);
    else {
      batches.push([write]);
      bytes = 0;
    }
    bytes += size;
  }
  return batches;
}

/** Looks up lost creates until all are found or no new one appears. The site may still be processing them. */
async function findLostWrites<Value>(
  client: Client,
  writes: PendingWrite<Value>[],
  lost: LostReplyError,
): Promise<void> {
  let missing = writes.filter((write) => write.find);
  const maxEmptyLookups = lost.timedOut ? EMPTY_LOOKUPS.afterTimeout : EMPTY_LOOKUPS.otherwise;
  for (let emptyLookups = 0; missing.length > 0 && emptyLookups < maxEmptyLookups; ) {
    await client.http.backOff(emptyLookups + 1);
    const before = missing.length;
    await Promise.all(
      missing.map(async (write) => recordValue(write, await write.find?.(lost, emptyLookups === maxEmptyLookups - 1))),
    );
    missing = missing.filter((write) => !write.outcome);
    emptyLookups = missing.length < before ? 0 : emptyLookups + 1;
  }
  for (const write of missing) write.repeated = true;
}

async function retryLostWrites<Value>(
  client: Client,
  route: string,
  writes: PendingWrite<Value>[],
  lost: LostReplyError,
): Promise<void> {
  for (const write of writes) {
    write.lost = undefined;
    if (!lost.duringOutage) write.lostReplies++;
  }
  try {
    await findLostWrites(client, writes, lost);
    const unfinished = writes.filter((write) => !write.outcome);
    if (unfinished.length < writes.length) client.hostLimits.lostWrites = 0;
    else if (!lost.duringOutage && ++client.hostLimits.lostWrites >= MAX_LOST_IN_A_ROW)
      throw client.http.abort(new SiteError(lost.code, lost.message));
    const lostReplies = unfinished[0]?.lostReplies ?? 0;
    // A post that crashes WordPress will do so again, so it gets fewer attempts.
    if (lostReplies >= (lost.code === 'server-error' ? 3 : MAX_ATTEMPTS)) throw lost;
    if (unfinished.some((write) => !write.find)) await client.http.backOff(Math.max(1, lostReplies));
    await sendAll(client, route, await recheckWrites(unfinished));
  } catch (error) {
    recordError(writes, error);
  }
}

async function sendAll<Value>(client: Client, route: string, writes: PendingWrite<Value>[]): Promise<void> {
  const send = async (batch: PendingWrite<Value>[]): Promise<void> => {
    const [only] = batch;
    await (only && batch.length === 1 ? sendSingle(client, only) : sendBatch(client, route, batch));
    const unanswered = batch.filter((write) => write.lost);
    if (unanswered[0]?.lost) await retryLostWrites(client, route, unanswered, unanswered[0].lost);
  };
  await Promise.all(splitIntoBatches(client, route, writes).map(send));
}

/** Applies each write to one collection once, in batches if the site allows it. Returns one outcome for each write. */
export async function writeAll<Value>(
  client: Client,
  route: string,
  requested: Write<Value>[],
): Promise<WriteOutcome<Value>[]> {
  const writes: PendingWrite<Value>[] = requested.map((write) => ({ ...write, lostReplies: 0, repeated: false }));
  if (writes.length > 0) await sendAll(client, route, writes);
  return writes.map((write) => write.outcome as WriteOutcome<Value>);
}
