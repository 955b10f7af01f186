import {
  type GitHistory,
  git,
  type Head,
  readCommittedBlobs,
  readGitHistory,
  readHead,
  readWorkingBlobs,
} from '../../../source/git-history.ts';
import { relativePath } from '../../../source/paths.ts';
import { isGeneratedPath } from '../../../source/trees/folders.ts';
import type { Origin, Stamp } from './stamp.ts';

/** Stands for the committed version of a file that git does not track. */
const UNTRACKED = '0';

/** What git knows of the project's folder. Git is asked only when a post is about to change. */
export class Checkout {
  readonly #root: string;
  readonly #paths: string[];
  #head?: Head | false;
  #history?: GitHistory;
  #committed?: Map<string, string>;
  #working?: Map<string, string>;
  readonly #rewritten = new Map<string, boolean>();

  /** `paths` are the run's files, so that one call of git serves them all. */
  constructor(root: string, paths: string[]) {
    this.#root = root;
    this.#paths = paths.filter((path) => !isGeneratedPath(path));
  }

  get isInGit(): boolean {
    return !!this.#readHead();
  }

  /** Whether the checked-out commit was made before the one that this stamp was written from. */
  isOlderThan({ commitTime = 0 }: Stamp): boolean {
    const head = this.#readHead();
    return !!head && head.time < commitTime;
  }

  /** What a stamp records of a write from here. There is no `path` when the file's removal is the reason for it. */
  record(previous: Stamp | undefined, path?: string): Pick<Stamp, 'commitTime' | 'origin'> {
    const head = this.#readHead();
    if (!head) return { commitTime: previous?.commitTime ?? 0, origin: undefined };
    const blob = this.#workingBlob(path) ?? '';
    const last = previous?.origin;
    const committed = blob && (this.#committedBlob(path) ?? UNTRACKED);
    const origin: Origin = {
      commit: head.commit,
      clone: head.clone,
      blob,
      committed: committed === blob ? '' : committed,
      since: last?.commit ?? '',
    };
    // A write that only renders the same version anew asks no more of other clones than the last one did.
    return { commitTime: head.time, origin: blob && last?.blob === blob && !last.committed ? last : origin };
  }

  /**
   * Whether the write that left this stamp is behind the checkout, so that a difference is somebody's later edit.
   * `path` is the post's file, if it has one. A folder without git has no past, and so is never behind.
   */
  hasSeen({ origin, commitTime = 0 }: Stamp, path?: string): boolean {
    const head = this.#readHead();
    if (!head) return true;
    const isOlder = head.time < commitTime;
    if (!origin) return !isOlder;
    // The commit tells the whole story if the file was as committed, or if the uncommitted edits were made here.
    const isOwn = origin.clone === head.clone;
    const commitTells = isOwn || (!!origin.blob && !origin.committed);
    if (commitTells && origin.commit === head.commit && !isOlder) return true;

    this.#history ??= readGitHistory(this.#root, head.isShallow);
    const { commits, blobs, added, cut } = this.#history;
    const [commit, since] = [commits.get(origin.commit), commits.get(origin.since)];
    const blob = this.#workingBlob(path);
    // An older checkout with the same file differs only in what is older, such as its config.
    if (blob === origin.blob) return !isOlder;
    if (commitTells && commit) return true;
    // The version was committed later, or by a rebase. One from before the previous write was only returned to.
    if ((blobs.get(origin.blob)?.number ?? -1) > (since?.number ?? -1)) return true;
    if (isOlder || blob === origin.committed) return false;
    if (isOwn && this.#wasRewritten(origin.commit)) return true;

    // What is left is a history that starts after the write, and so has no version from before it.
    if (cut && !commit && !since && cut.time >= commitTime) return true;
    if (!path) return false;
    const start = this.#committedBlob(path) ? added.get(this.#relative(path)) : undefined;
    if (!start) return !blobs.has(blob ?? '');
    return commit ? start.number > commit.number : start.time > commitTime;
  }

  /** An amend, a rebase or a squash leaves a commit on no branch. So does a reset, but that leads to an ancestor. */
  #wasRewritten(commit: string): boolean {
    const known =
      this.#rewritten.get(commit) ??
      (!git(this.#root, ['for-each-ref', '--count=1', '--contains', commit, 'refs/heads']) &&
        git(this.#root, ['merge-base', '--is-ancestor', 'HEAD', commit]) === undefined);
    this.#rewritten.set(commit, known);
    return known;
  }

  #readHead(): Head | false {
    this.#head ??= readHead(this.#root);
    return this.#head;
  }

  #workingBlob(path: string | undefined): string | undefined {
    if (!path) return undefined;
    // A folder's generated page has one version, which every commit holds.
    if (isGeneratedPath(path)) return UNTRACKED;
    this.#working ??= readWorkingBlobs(this.#root, this.#paths);
    return this.#working.get(path) ?? readWorkingBlobs(this.#root, [path]).get(path);
  }

  #committedBlob(path = ''): string | undefined {
    this.#committed ??= readCommittedBlobs(this.#root);
    return this.#committed.get(this.#relative(path));
  }

  #relative(path: string): string {
    return relativePath(this.#root, path).normalize('NFC');
  }
}
