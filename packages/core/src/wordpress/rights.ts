import type { Client } from './client.ts';
import { isRecord } from './reply.ts';
import type { SiteUser } from './resources.ts';

/** The capability that a POST to each of these routes needs. */
const CREATES: Record<string, string> = { 'wp/v2/media': 'upload_files', 'wp/v2/categories': 'manage_categories' };

/**
 * What WordPress has said that the user may do. A role's list of capabilities is only a guess: a multisite,
 * DISALLOW_UNFILTERED_HTML and plugins' filters overrule it in both directions. The answers come with replies that a
 * run needs anyway, as the `_links` of a post and the `Allow` header of a list.
 */
export class Rights {
  readonly #answers = new Map<string, boolean>();
  readonly #onTrial = new Set<string>();
  /** Denied until WordPress says otherwise: the link for it was missing, but may have been removed. */
  readonly #doubted = new Set<string>();
  #stripsScripts = false;

  /** WordPress's answer, if it has given one. */
  answer(capability: string): boolean | undefined {
    return capability === 'unfiltered_html' && this.#stripsScripts ? false : this.#answers.get(capability);
  }

  /** The answer, or else the guess. */
  can(user: SiteUser, capability: string): boolean {
    return this.answer(capability) ?? (this.#onTrial.has(capability) || this.#guess(user, capability));
  }

  /** Whether an answer differs from the guess, so that a plan made before it may be wrong. */
  contradict(user: SiteUser): boolean {
    const differs = (capability: string): boolean => this.can(user, capability) !== listedFor(user, capability);
    return this.#stripsScripts || this.#onTrial.size > 0 || [...this.#answers.keys(), ...this.#doubted].some(differs);
  }

  #guess(user: SiteUser, capability: string): boolean {
    return !this.#doubted.has(capability) && listedFor(user, capability);
  }

  set(capability: string, granted: boolean): void {
    this.#answers.set(capability, granted);
  }

  /** No read can tell, so the capability is assumed until the reply to a draft settles it. */
  putOnTrial(capability: string): void {
    this.#onTrial.add(capability);
  }

  /** A write has lost its scripts. That outweighs the capability, since a plugin may filter everyone's HTML. */
  noteStrippedScript(): void {
    this.#stripsScripts = true;
  }

  /** Takes the answers from a post in the edit context. */
  noteLinks({ type, author, _links: links }: Record<string, unknown>): void {
    if (!isRecord(links) || !links.self) return;
    this.set('unfiltered_html', hasAction(links, 'unfiltered-html'));
    if (type !== 'post' && type !== 'page') return;
    // A reply without any action may come from a site that sends none.
    if (Object.keys(links).some((name) => name.includes('action-')))
      this.set(`publish_${type}s`, hasAction(links, 'publish'));
    else this.#doubted.add(`publish_${type}s`);
    // Co-Authors Plus removes this link from everyone, to hide the editor's own author box.
    if (hasAction(links, 'assign-author')) this.set(`edit_others_${type}s`, true);
    else if (author !== undefined) this.#doubted.add(`edit_others_${type}s`);
  }

  noteAllowHeader(route: string, allow: string | undefined): void {
    const capability = CREATES[route];
    if (capability && allow?.includes('GET')) this.set(capability, allow.includes('POST'));
  }
}

export function hasAction(links: Record<string, unknown>, action: string): boolean {
  return `wp:action-${action}` in links || `https://api.w.org/action-${action}` in links;
}

/** If the site does not show the role, everything is tried and WordPress judges it. */
function listedFor({ capabilities, unknown }: SiteUser, capability: string): boolean {
  return !!unknown || !!capabilities[capability];
}

const byClient = new WeakMap<Client, Rights>();

export function rightsOf(client: Client): Rights {
  const rights = byClient.get(client) ?? new Rights();
  byClient.set(client, rights);
  return rights;
}
