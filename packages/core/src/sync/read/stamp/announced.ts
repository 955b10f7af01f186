// The stamp's record of announcements. docs/maintainers/stamp.md describes its format.

/**
 * `claimed`: a run is about to post, or was killed. `lost`: it was sent, and no usable reply came.
 * `refused`: it is certain that nothing was posted. `done` is final.
 */
export type AnnounceState = 'claimed' | 'lost' | 'refused' | 'done';

/** How one announcement stands. Texts hold only digits and lower-case letters, but `id` may have capitals. */
export interface AnnounceEntry {
  state: AnnounceState;
  /** Goes up with every change, so that the later of two entries can be told. */
  turn: number;
  /** When it was claimed, in seconds since 1970. */
  claimedAt: number;
  /** A random name of the run that claimed it. */
  run: string;
  /** The post's date at the first claim, in seconds since 1970. A network's key is made from it. */
  postDate: number;
  /** The hash of the text, by which the announcement is found on the network. */
  text: string;
  /** The announcement's ID on the network, where a reply needs it. */
  id: string;
  /** With `refused`: the network refused the text itself, so sending it again is of no use. */
  final?: true;
}

/** By the hash of a network's name. */
export type Announced = Record<string, AnnounceEntry>;

const STATES: Record<string, AnnounceState> = { c: 'claimed', l: 'lost', r: 'refused', d: 'done' };

export function encodeAnnounced(record: Announced = {}): string | undefined {
  const entries = Object.entries(record).map(([slot, { state, turn, claimedAt, run, postDate, text, id, final }]) => {
    const attempt = [turn.toString(36), claimedAt.toString(36), run, postDate.toString(36), text, final && 'f'];
    return [slot, state.charAt(0), ...(state === 'done' ? [id] : attempt)].filter(Boolean).join('X');
  });
  return entries.sort().join('_') || undefined;
}

export function decodeAnnounced(encoded: string): Announced {
  const entries = encoded.split('_').flatMap((entry): Array<[string, AnnounceEntry]> => {
    const [slot, letter = '', ...rest] = entry.split('X');
    // A state that cannot be read must not lead to a second announcement.
    const state = STATES[letter] ?? 'done';
    const [turn, claimedAt, run = '', postDate, text = '', mark] = state === 'done' ? [] : rest;
    const number = (digits = ''): number => Number.parseInt(digits, 36) || 0;
    const id = state === 'done' ? rest.join('X') : '';
    const numbers = { turn: number(turn), claimedAt: number(claimedAt), postDate: number(postDate) };
    return slot ? [[slot, { state, ...numbers, run, text, id, ...(mark === 'f' && { final: true }) }]] : [];
  });
  return Object.fromEntries(entries);
}

/** For each announcement `done` wins, then the highest turn, then the first record. Undefined if all are empty. */
export function mergeAnnounced(records: ReadonlyArray<Announced | undefined>): Announced | undefined {
  const rank = ({ state, turn }: AnnounceEntry): number => (state === 'done' ? Number.POSITIVE_INFINITY : turn);
  const merged: Announced = {};
  for (const [slot, entry] of records.flatMap((record) => Object.entries(record ?? {}))) {
    const known = merged[slot];
    if (!known || rank(entry) > rank(known)) merged[slot] = entry;
  }
  return Object.keys(merged).length > 0 ? merged : undefined;
}
