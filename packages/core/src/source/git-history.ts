import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { shortHash } from '@blog/shared/hash';

/** Commits and blobs are named by this many characters of their ID. */
const ID_LENGTH = 8;

const MAX_OUTPUT = 512 * 1024 * 1024;
const POST_FILES = ['md', 'mdx', 'markdown', 'html', 'htm'].map((extension) => `:(icase)*.${extension}`);

/** The commit that is checked out. */
export interface Head {
  readonly commit: string;
  readonly time: number;
  readonly clone: string;
  readonly isShallow: boolean;
}

export interface Commit {
  /** Counts up from the oldest commit. A commit has a higher number than its ancestors. */
  readonly number: number;
  /** In seconds since 1970. */
  readonly time: number;
}

/** The commits that lead to the one that is checked out, and what they did to the posts' files. */
export interface GitHistory {
  readonly commits: ReadonlyMap<string, Commit>;
  /** For each version of a file, the last commit that brought it. */
  readonly blobs: ReadonlyMap<string, Commit>;
  /** For each path, the commit that added its file. Renames are followed. */
  readonly added: ReadonlyMap<string, Commit>;
  /** In a shallow clone, the commit behind which the history is cut off. */
  readonly cut?: Commit;
}

/** Git's output, or undefined if it fails or is not installed. */
export function git(folder: string, args: string[], input?: string): string | undefined {
  const options = { cwd: folder, encoding: 'utf8', maxBuffer: MAX_OUTPUT, input, windowsHide: true } as const;
  const { status, stdout } = spawnSync('git', args, options);
  return status === 0 ? stdout : undefined;
}

/** Paths are relative to `folder`. */
export function readGitHistory(folder: string, isShallow: boolean): GitHistory {
  const commits = new Map<string, Commit>();
  const lines = git(folder, ['rev-list', '--reverse', '--topo-order', '--timestamp', 'HEAD', '--']) ?? '';
  for (const [, time, id = ''] of lines.matchAll(/^(\d+) (\w+)/gm))
    commits.set(id.slice(0, ID_LENGTH), { number: commits.size, time: Number(time) });

  const [blobs, added] = [new Map<string, Commit>(), new Map<string, Commit>()];
  // `-c` shows the versions that a merge has made, and no others.
  const order = ['--reverse', '--topo-order', '--full-history', '--root', '-c', '-M', '--no-show-signature'];
  const format = ['-z', '--format=%x01%H', '--raw', '--no-abbrev', '--relative'];
  const log = git(folder, ['log', ...order, ...format, 'HEAD', '--', ...POST_FILES]) ?? '';
  const words = log.normalize('NFC').split('\0').values();
  let commit: Commit | undefined;
  for (const word of words) {
    const entry = word.trim();
    if (entry.startsWith('\x01')) commit = commits.get(entry.slice(1, 1 + ID_LENGTH));
    if (!entry.startsWith(':') || !commit) continue;
    const [blob = '', change = ''] = entry.split(' ').slice(-2);
    const from: string = words.next().value ?? '';
    const isRename = /^R\d/.test(change);
    const to: string = isRename ? (words.next().value ?? '') : from;
    blobs.set(blob.slice(0, ID_LENGTH), commit);
    if (isRename || change === 'A') added.set(to, (isRename && added.get(from)) || commit);
  }
  return { commits, blobs, added, cut: isShallow ? commits.values().next().value : undefined };
}

/** By path, the version that each file has in the commit that is checked out. */
export function readCommittedBlobs(folder: string): Map<string, string> {
  const entries = (git(folder, ['ls-tree', '-r', '-z', 'HEAD']) ?? '').normalize('NFC');
  const found = entries.matchAll(/ blob (\w+)\t([^\0]+)/g);
  return new Map([...found].map(([, blob = '', path = '']) => [path, blob.slice(0, ID_LENGTH)]));
}

/** The version that each file would have if it were committed now. Empty if one of them cannot be read. */
export function readWorkingBlobs(folder: string, paths: string[]): Map<string, string> {
  const blobs = git(folder, ['hash-object', '--stdin-paths'], paths.join('\n'))?.split('\n') ?? [];
  return new Map(paths.flatMap((path, at) => (blobs[at] ? [[path, blobs[at].slice(0, ID_LENGTH)]] : [])));
}

/** False outside a repository, before its first commit, and without git. */
export function readHead(root: string): Head | false {
  const [, time, commit] = /^(\d+) (\w+)/.exec(git(root, ['rev-list', '-1', '--timestamp', 'HEAD', '--']) ?? '') ?? [];
  if (!commit) return false;
  const [shallow, folder = ''] =
    git(root, ['rev-parse', '--is-shallow-repository', '--git-common-dir'])?.split('\n') ?? [];
  // This folder is made once with the clone. It is the same after a move, and another in a copy.
  const made = statSync(join(resolve(root, folder), 'refs'), { bigint: true, throwIfNoEntry: false });
  const clone = shortHash(`${made?.ino} ${made?.birthtimeNs}`, 5);
  return { commit: commit.slice(0, ID_LENGTH), time: Number(time), clone, isShallow: shallow === 'true' };
}
