import type { Message } from '@blog/shared';
import { valueHash } from '@blog/shared/hash';
import type { PostFile } from '../../read/fields/context.ts';
import type { PlanChoices, PlannedFile } from '../../read/fields/plan-file.ts';
import { RESTAMPED } from '../../read/plan/plan-messages.ts';
import type { ConflictPlan, UnchangedPlan, WritePlan } from '../../read/plan/post-plan.ts';

/** Where a job stands. A phase that finds its plan outdated sends it back to `waiting`, and it starts over. */
export type JobState =
  | { readonly name: 'waiting' }
  /** The write has not been sent. A dry run ends here. */
  | { readonly name: 'planned'; readonly plan: WritePlan }
  | { readonly name: 'unchanged'; readonly plan: UnchangedPlan }
  | { readonly name: 'conflict'; readonly plan: ConflictPlan }
  /** All but the status is stored, and no reader sees the post. */
  | { readonly name: 'drafted' }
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
  /** Its create was sent more than once, so the site may have a second draft of it. */
  readonly repeatedCreate?: boolean;
  /** A write that a crash may have cut short has been made again. */
  readonly retried?: boolean;
}

/** Warnings that are about one post on the site, and not about the file. */
const ABOUT_THE_POST = ['slug-changed', 'markup-stripped', 'plugin-refused'];

/** One file on its way to one site. Its state changes only through these methods. */
export class Job implements PlanChoices {
  readonly postFile: PostFile;
  readonly refused: Map<string, Message> = new Map();
  lostSlug = false;
  /** No list showed its draft. */
  isUnlisted = false;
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

  is(...names: Array<JobState['name']>): boolean {
    return names.includes(this.#state.name);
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

  get force(): boolean {
    return this.#force || (!!this.#approvedPost && this.#approvedPost === this.#postHash());
  }

  /** The user has said that the file wins. That holds only for as long as the post is the one that they were shown. */
  allowForce(): void {
    this.#approvedPost = this.#postHash();
    this.setWaiting();
  }

  /** If no file has an excerpt, only some reads bring the post's. */
  #postHash(): string {
    const { entry, postCache } = this.postFile;
    return valueHash({ ...entry.found?.post, ...(postCache.fields.includes('-excerpt') && { excerpt: '' }) });
  }

  setWaiting({ retried }: Pick<JobHistory, 'retried'> = this.#history): void {
    this.#state = { name: 'waiting' };
    this.#history = { ...this.#history, retried };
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

  /** The site has stored the plan's write. `repeated` says that a create was sent more than once. */
  setStored(name: 'drafted' | 'written', { action, changed }: WritePlan, repeated: boolean): void {
    const history = this.#history;
    const first = history.action ?? action;
    const names = new Set([...(history.changed ?? []), ...changed.map((field) => field.name)]);
    this.#state = { name };
    this.#history = {
      ...history,
      action: first,
      ads: this.#planned.ads ?? history.ads,
      repeatedCreate: history.repeatedCreate || repeated,
      ...(first === 'updated' && { changed: [...names] }),
    };
  }

  /** These fields of the last write were not stored after all. */
  removeChanged(fields: WritePlan['changed']): void {
    const changed = this.#history.changed?.filter((name) => !fields.some((field) => field.name === name));
    this.#history = { ...this.#history, changed };
  }

  setWritten(): void {
    this.#state = { name: 'written' };
  }

  /** Without an `error`, the cause is among the plan's problems. */
  setFailed(error?: Message): void {
    this.#state = { name: 'failed', error };
  }

  /** The job's post was a copy, and it starts over without it. `stillCreated`: the other post is its own too. */
  setCopyErased(stillCreated: boolean): void {
    const { uploads, messages, action, ads } = this.#history;
    const stillTrue = messages.filter(({ code }) => !ABOUT_THE_POST.includes(code));
    this.#history = { uploads, messages: stillTrue, ...(stillCreated && { action, ads }) };
    this.setWaiting();
  }

  addUpload(file: string): void {
    this.#history = { ...this.#history, uploads: [...this.#history.uploads, file] };
  }

  /** A job that starts over says nothing twice, and does not tell of the stamp that it has left unfinished itself. */
  addMessages(messages: readonly Message[]): void {
    const { messages: known, action } = this.#history;
    const isNews = (each: Message): boolean =>
      !known.some(({ text }) => text === each.text) && !(action && each === RESTAMPED);
    this.#history = { ...this.#history, messages: [...known, ...messages.filter(isNews)] };
  }
}
