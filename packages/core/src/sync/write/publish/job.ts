import type { Message } from '@blog/shared';
import { valueHash } from '@blog/shared/hash';
import type { PostFile } from '../../read/fields/context.ts';
import type { PlannedFile } from '../../read/fields/plan-file.ts';
import type { ConflictPlan, UnchangedPlan, WritePlan } from '../../read/plan/post-plan.ts';

/**
 * Where a job stands. It starts as `waiting`. Each plan puts it in `planned`, `unchanged`, `conflict` or `failed`, and
 * a `planned` job goes on to `written` or `failed`. A job is planned again when a post that it links to has moved.
 */
export type JobState =
  | { readonly name: 'waiting' }
  /** The write has not been sent. A dry run ends here. */
  | { readonly name: 'planned'; readonly plan: WritePlan }
  | { readonly name: 'unchanged'; readonly plan: UnchangedPlan }
  | { readonly name: 'conflict'; readonly plan: ConflictPlan }
  | { readonly name: 'written' }
  | { readonly name: 'failed'; readonly error?: Message };

/** What a job has done to the site so far. */
export interface JobHistory {
  /** What its first write did. */
  readonly action?: 'created' | 'updated';
  /** The names of the fields that its updates changed. */
  readonly changed?: string[];
  /** Where its writes placed ads. */
  readonly ads?: string[];
  readonly uploads: readonly string[];
  readonly messages: readonly Message[];
  /** Set from a create until its check for duplicates. `repeated` means that the create was sent more than once. */
  readonly uncheckedCreate?: 'once' | 'repeated';
  /** The plan of a new post that has been created as a draft, and waits for its check. */
  readonly held?: WritePlan;
}

/** One file on its way to one site. Its state changes only through these methods. */
export class Job {
  readonly postFile: PostFile;
  readonly #force: boolean;
  #approvedPost: string | undefined;
  #state: JobState = { name: 'waiting' };
  #planned: Omit<PlannedFile, 'plan'> = { problems: [], terms: [], referencesHash: '' };
  #history: JobHistory = { uploads: [], messages: [] };

  constructor(postFile: PostFile, force: boolean) {
    this.postFile = postFile;
    this.#force = force;
  }

  get state(): JobState {
    return this.#state;
  }

  /** The write that is waiting to be sent. */
  get writePlan(): WritePlan | undefined {
    return this.#state.name === 'planned' ? this.#state.plan : undefined;
  }

  /** What the latest planning found out, apart from the plan. */
  get planned(): Omit<PlannedFile, 'plan'> {
    return this.#planned;
  }

  get history(): JobHistory {
    return this.#history;
  }

  /** Whether the file wins conflicts. */
  get force(): boolean {
    return this.#force || (!!this.#approvedPost && this.#approvedPost === this.#postHash());
  }

  /** The user has said that the file wins. That holds only for as long as the post is the one that they were shown. */
  allowForce(): void {
    this.#approvedPost = this.#postHash();
  }

  /** If no file has an excerpt, only some reads bring the post's. */
  #postHash(): string {
    const { entry, postCache } = this.postFile;
    return valueHash({ ...entry.found?.post, ...(postCache.fields.includes('-excerpt') && { excerpt: '' }) });
  }

  setPlan({ plan, ...planned }: PlannedFile): void {
    // A plan after a write lists no terms, because the stamp has them by then. The report still has to.
    this.#planned = {
      ...planned,
      terms: planned.terms.length > 0 || !this.#history.action ? planned.terms : this.#planned.terms,
    };
    if (!plan) this.#state = { name: 'failed' };
    else if (plan.write) this.#state = { name: 'planned', plan };
    else if (plan.action === 'conflict') this.#state = { name: 'conflict', plan };
    else this.#state = { name: 'unchanged', plan };
  }

  /** The site has stored the write. `repeated` says that it was sent more than once. */
  setWritten({ action, changed, messages }: WritePlan, repeated: boolean): void {
    const history = this.#history;
    const created = action === 'created' && ({ uncheckedCreate: repeated ? 'repeated' : 'once' } as const);
    this.#state = { name: 'written' };
    this.#history = { ...history, ...created, action: history.action ?? action, ads: this.#planned.ads ?? history.ads };
    if (this.#history.action === 'updated') {
      const names = new Set([...(history.changed ?? []), ...changed.map(({ name }) => name)]);
      this.#history = { ...this.#history, changed: [...names] };
    }
    this.addMessages(messages);
  }

  setFailed(error: Message): void {
    this.#state = { name: 'failed', error };
  }

  setHeld(held: WritePlan | undefined): void {
    this.#history = { ...this.#history, held };
  }

  setCreateChecked(): void {
    this.#history = { ...this.#history, uncheckedCreate: undefined };
  }

  /** The post that this job created was a duplicate and has been erased. `stillCreated`: the other post is its own too. */
  setCopyErased(stillCreated: boolean): void {
    const { action, ads, messages } = this.#history;
    const stillTrue = messages.filter(
      ({ code }) => code !== 'slug-changed' && (stillCreated || code !== 'markup-stripped'),
    );
    this.#history = {
      ...this.#history,
      action: stillCreated ? action : undefined,
      ads: stillCreated ? ads : undefined,
      held: undefined,
      messages: stillTrue,
    };
    this.#state = { name: 'waiting' };
  }

  addUpload(file: string): void {
    this.#history = { ...this.#history, uploads: [...this.#history.uploads, file] };
  }

  addMessages(messages: readonly Message[]): void {
    this.#history = { ...this.#history, messages: [...this.#history.messages, ...messages] };
  }
}
