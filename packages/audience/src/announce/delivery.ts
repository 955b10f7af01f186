import { type Announced, type AnnounceEntry, type AnnounceState, failureOf } from '@blog/core/announce';
import { type AnnouncedPost, type Announcement, BlogError, type Level, type Message, message } from '@blog/shared';
import { RefusedError } from './networks/api.ts';
import type { Draft, DraftKey, Network, Posted } from './networks/network.ts';
import { isBusy, isUnsettled, textHash } from './record.ts';

/** The network's clock may be behind ours by this many seconds. */
const CLOCK_SKEW = 300;

export const HOW_TO_RETRY = 'It is sent again once its words change, or if you name the file.';

/** An announcement, or the reply with its link. */
export interface Part {
  slot: string;
  text: string;
  hasLink: boolean;
  isReply: boolean;
  key: DraftKey;
  /** What the record says, as far as this run knows. */
  entry: AnnounceEntry | undefined;
}

/** One post on its way to one network. It changes the entries of its parts, and the caller stores them. */
export class Delivery {
  readonly network: Network;
  readonly parts: Part[];
  readonly announcements: Announcement[] = [];
  readonly messages: Message[] = [];
  /** A refusal that every other post would meet too. */
  fatal: RefusedError | undefined;
  picture: Draft['picture'];
  readonly #post: AnnouncedPost;

  constructor(network: Network, post: AnnouncedPost, parts: Part[]) {
    this.network = network;
    this.#post = post;
    this.parts = parts;
  }

  get open(): Part[] {
    return this.parts.filter(({ entry }) => entry?.state !== 'done');
  }

  /** Whether the network has refused these very words for good. */
  get wasRefused(): boolean {
    return this.parts.some(({ entry, text }) => entry?.final && entry.text === textHash(text));
  }

  get entries(): Announced {
    return Object.fromEntries(this.parts.flatMap(({ slot, entry }) => (entry ? [[slot, entry]] : [])));
  }

  say(level: Level, code: string, text: string): void {
    this.messages.push(message(level, code, `${this.network.name}: ${text}`));
  }

  report({ text, isReply }: Part, url?: string): void {
    this.announcements.push({ network: this.network.name, text, url, ...(isReply && { reply: true }) });
  }

  /** Learns what became of an earlier run's attempt. True if something is left to send, and that is safe. */
  async settle(): Promise<boolean> {
    for (const part of this.open) {
      const { entry } = part;
      if (!isUnsettled(entry)) continue;
      try {
        if (await this.#find(part)) continue;
      } catch (error) {
        const text = `an earlier run may have announced the post, and that cannot be checked: ${failureOf(error).text} It is not posted again. Look at the account; \`announce: false\` ends this warning.`;
        this.say('warning', 'announce-unknown', text);
        return false;
      }
      if (!isBusy(entry, this.network)) continue;
      const text =
        'another run is announcing the post, or was killed at it. If it is not there in five minutes, the next run posts it.';
      this.say('warning', 'announce-busy', text);
      return false;
    }
    return this.open.length > 0;
  }

  /** The entries that mark the open parts as this run's. */
  claims(run: string): Announced {
    const claimedAt = Math.floor(Date.now() / 1000);
    const entryOf = ({ entry, key, text }: Part): AnnounceEntry => {
      const turn = (entry?.turn ?? 0) + 1;
      return { state: 'claimed', turn, claimedAt, run, postDate: key.date, text: textHash(text), id: '' };
    };
    return Object.fromEntries(this.open.map((part) => [part.slot, entryOf(part)]));
  }

  /** Posts the open parts, if `record` shows that the claims of `run` have won. */
  async send(record: Announced, run: string): Promise<void> {
    const { open } = this;
    if (!open.every(({ slot }) => record[slot]?.run === run)) {
      this.say('info', 'announce-busy', 'another run is announcing the post.');
      return;
    }
    for (const part of open) part.entry = record[part.slot];
    for (const part of open) {
      const [first] = this.parts;
      if (part.isReply && first?.entry?.state !== 'done') this.#mark(part, 'refused');
      else if (part.isReply && !first?.entry?.id) this.#giveUpReply(part, "the announcement's ID is not known.");
      else await this.#sendPart(part, part.isReply ? first?.entry?.id : undefined);
    }
  }

  async #sendPart(part: Part, replyTo: string | undefined, isRepeat = false): Promise<void> {
    const { key, text, hasLink } = part;
    const picture = part.isReply ? undefined : this.picture;
    try {
      this.#done(part, await this.network.post({ key, post: this.#post, text, hasLink, replyTo, picture }));
    } catch (error) {
      // The refusal of a repeat says nothing of the first attempt.
      if (error instanceof RefusedError && !isRepeat) return this.#refused(part, replyTo, error);
      const found = await this.#find(part).catch(() => 'unknown');
      if (found === true) return;
      if (!found && this.network.isIdempotent && !isRepeat) return this.#sendPart(part, replyTo, true);
      this.#mark(part, 'lost');
      const next = this.network.find
        ? 'The next run looks for it, and posts it only if it is not there.'
        : 'It is not posted again, so look at the account.';
      this.say('error', 'announce-unknown', `${failureOf(error).text} Whether it was posted is not known. ${next}`);
    }
  }

  async #refused(part: Part, replyTo: string | undefined, error: RefusedError): Promise<void> {
    if (error.code === 'network-duplicate') {
      if (await this.#find(part).catch(() => false)) return;
      this.#mark(part, 'done');
      this.say('warning', error.code, `${error.message} The post counts as announced.`);
    } else if (error.code !== 'network-refused' && error.code !== 'plugin-failed') {
      this.#mark(part, 'refused');
      this.fatal = error;
      this.say('error', error.code, error.message);
    } else if (part.isReply) this.#giveUpReply(part, error.message);
    else if (this.picture) {
      this.picture = undefined;
      await this.#sendPart(part, replyTo);
      if (part.entry?.state === 'done')
        this.say('warning', 'announce-image', `the text went without its image: ${error.message}`);
    } else {
      this.#mark(part, 'refused');
      // A plugin's error does not say whether it will last.
      const isFinal = error.code === 'network-refused';
      if (isFinal && part.entry) part.entry = { ...part.entry, final: true };
      this.say('error', error.code, `${error.message} ${isFinal ? HOW_TO_RETRY : 'The next run tries again.'}`);
    }
  }

  /** The announcement may have been deleted, or the network allows no such reply. Neither gets better with time. */
  #giveUpReply(part: Part, reason: string): void {
    this.#mark(part, 'done');
    this.say('error', 'announce-reply', `the reply with the link was not posted: ${reason} Add the link yourself.`);
  }

  /** Whether the network has the part, which is then done. Throws if that cannot be learnt. */
  async #find(part: Part): Promise<boolean> {
    const { key, entry, hasLink } = part;
    if (!this.network.find || !entry) throw new BlogError('announce-unknown', 'a plugin cannot be asked.');
    const matches = (text: string): boolean =>
      textHash(text) === entry.text || (hasLink && text.split(/\s+/).includes(this.#post.url));
    const found = await this.network.find({ key, since: new Date((entry.claimedAt - CLOCK_SKEW) * 1000), matches });
    if (found) this.#done(part, found);
    return !!found;
  }

  #done(part: Part, { id, url }: Posted): void {
    const isReplyOwed = !part.isReply && this.parts.length > 1;
    this.#mark(part, 'done', isReplyOwed && /^[\da-z]+$/i.test(id) ? id : '');
    this.report(part, url);
  }

  #mark(part: Part, state: AnnounceState, id = ''): void {
    part.entry &&= { ...part.entry, state, turn: part.entry.turn + 1, id };
  }
}
