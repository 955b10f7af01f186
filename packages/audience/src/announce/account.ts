import { failureOf } from '@blog/core/announce';
import type { Message } from '@blog/shared';
import type { Network, TextRules } from './networks/network.ts';

/** A network for the length of one run. It is opened when a post first needs it, and left alone after it has failed. */
export class Account {
  readonly network: Network;
  failure: Message | undefined;
  #rules: TextRules | undefined;

  constructor(network: Network) {
    this.network = network;
  }

  /** The network's rules, or undefined if it cannot be used. A dry run does not log in. */
  async open(dryRun: boolean): Promise<TextRules | undefined> {
    if (this.failure) return undefined;
    try {
      this.#rules ??= (await Promise.all([this.network.textRules(), dryRun || this.network.logIn()]))[0];
    } catch (error) {
      this.fail(error);
    }
    return this.#rules;
  }

  fail(error: unknown): void {
    this.failure = failureOn(this.network.name, error);
  }
}

export function failureOn(network: string, error: unknown): Message {
  const failure = failureOf(error);
  return { ...failure, text: `${network}: ${failure.text}` };
}
