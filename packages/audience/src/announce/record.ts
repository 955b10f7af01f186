import { type Announced, type AnnounceEntry, shortHash } from '@blog/core/announce';
import type { Network } from './networks/network.ts';

/** For this long, in seconds, a run that has claimed an announcement may still be sending it. */
const CLAIM_SECONDS = 300;

/** The key of an announcement, or of its reply, in a post's record. It is part of the stamp's format. */
export function slotOf(network: string, isReply = false): string {
  return shortHash(isReply ? `${network} reply` : network, 5);
}

/** Whether anything is left to do. A reply is owed only if it was claimed together with its announcement. */
export function isOpen(record: Announced | undefined, network: string): boolean {
  const reply = record?.[slotOf(network, true)];
  return record?.[slotOf(network)]?.state !== 'done' || (!!reply && reply.state !== 'done');
}

/** Whether a run may have posted it without being able to record that. */
export function isUnsettled(entry: AnnounceEntry | undefined): entry is AnnounceEntry {
  return entry?.state === 'claimed' || entry?.state === 'lost';
}

/** Whether another run may be sending it at this moment, to a network that would take it twice. */
export function isBusy({ state, claimedAt }: AnnounceEntry, network: Network): boolean {
  return state === 'claimed' && !network.isIdempotent && Date.now() / 1000 < claimedAt + CLAIM_SECONDS;
}

/** Networks change a text's markup and spacing, and add a scheme to a bare domain. Its letters and digits stay. */
export function textHash(text: string): string {
  return shortHash(text.toLowerCase().replace(/https?:\/\/|[^\p{L}\p{N}]/gu, ''), 6);
}
