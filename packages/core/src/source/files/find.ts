import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { type Message, message, type Settings } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import picomatch from 'picomatch';
import { type BrokenFile, isDocument, isWithheld, type WithheldFile } from '../document.ts';
import { didYouMean } from '../nearest.ts';
import { isInside, realPath, relativePath } from '../paths.ts';
import { createReader, type Reader } from '../read.ts';
import { standardInputPath } from '../standard-input.ts';
import { walkPosts, withTrees } from '../trees/folders.ts';
import { doubtsAboutWithholding } from '../withhold/doubts.ts';
import { withheldMessages } from '../withhold/report.ts';
import { whyIgnored } from '../withhold/withhold.ts';
import { cachedDisk, diskSpelling } from './disk-spelling.ts';
import { whyNoPost } from './list-pages.ts';
import { isFolder, Listing } from './listing.ts';
import { isDrawing, isPost, whySkipped } from './post-files.ts';
import { HTML, MARKDOWN, type WalkResult } from './walk.ts';

export interface Found {
  /** Absolute, sorted and unique, and without the withheld ones. */
  files: string[];
  withheld: WithheldFile[];
  /** It has read these files already. */
  read: Reader;
  /** True if the config names a content folder and the paths cover every post in it and in the trees. */
  whole: boolean;
  /** The files that were given by name, not through a folder or a glob. */
  named: Set<string>;
  /** Paths that match nothing or cannot be entered. */
  broken: BrokenFile[];
  /** Messages about withheld files, and skipped ones that a user might expect to be posts. */
  messages: Message[];
}

/** Expands files, folders and globs into the list of posts. An empty file that is not named is skipped, unless `refusesEmpty`. */
export async function findFiles(
  paths: string[],
  settings: Settings,
  { refusesEmpty }: { refusesEmpty?: boolean } = {},
): Promise<Found> {
  const listing = new Listing();
  const disk = cachedDisk();
  const files = new Set<string>();
  const named = new Set<string>();
  const passed = new Map<string, string | undefined>();
  const broken = new Map<string, BrokenFile>();
  const refuse = (path: string, code: string, text: string): void => {
    broken.set(path, { path, file: relativePath(settings.cwd, path) || '.', messages: [message('error', code, text)] });
  };
  const walks = new Map<string, WalkResult>();
  const walkOnce = (folder: string): WalkResult => {
    const walked = walks.get(folder) ?? walkPosts(folder, settings);
    walks.set(folder, walked);
    return walked;
  };
  const gather = (folder: string, matches: (path: string) => boolean, takesHtml = false): boolean => {
    const walked = walkOnce(folder);
    const refused = [...walked.refused].filter(([path]) => isFolder(path) || matches(path));
    for (const [path, reason] of refused)
      if (!whyIgnored(isFolder(path) ? join(path, 'index.md') : path, settings)) refuse(path, 'unreadable', reason);
    let count = refused.length;
    for (const path of walked.files.filter(matches)) {
      if (isPost(path, settings, folder) || (takesHtml && HTML.test(path))) {
        files.add(path);
        count++;
      } else passed.set(path, whySkipped(path, settings, folder));
    }
    return count > 0;
  };

  for (const given of paths) {
    const typed = diskSpelling(resolve(settings.cwd, given), disk);
    // A link that leads nowhere is listed, and reading it says what is wrong.
    const path = existsSync(typed) || disk.list(dirname(typed)).includes(basename(typed)) ? typed : undefined;
    const { isGlob, base, glob } = picomatch.scan(given.replaceAll(sep, '/'));
    if (given === '-' && settings.standardInput !== undefined) {
      named.add(standardInputPath(settings));
    } else if (path !== undefined && isFolder(path)) {
      if (!gather(path, () => true))
        refuse(path, 'no-posts', 'this folder holds no .md, .mdx or .markdown posts. Name the folder that does.');
    } else if (path !== undefined) {
      // A shell's `*.md` names drawings too.
      if (isDrawing(path, settings)) passed.set(path, whySkipped(path, settings));
      else if (MARKDOWN.test(path) || HTML.test(path)) named.add(path);
      else refuse(path, 'not-a-post', 'this is not a post. Posts are .md, .mdx, .markdown or .html files.');
    } else if (isGlob) {
      const folder = diskSpelling(resolve(settings.cwd, base), disk);
      const matcher = picomatch(glob.normalize('NFC'));
      const matches = (file: string): boolean => matcher(relativePath(folder, file).normalize('NFC'));
      if (!isFolder(folder) || !gather(folder, matches, /htm/i.test(glob)))
        refuse(typed, 'not-found', 'no post matches this pattern. Check it against the current folder.');
    } else {
      const hint = didYouMean(listing.suggest(settings.cwd, relativePath(settings.cwd, typed)));
      refuse(typed, 'not-found', `there is no such file or folder.${hint || ' Check the path.'}`);
    }
  }

  const all = [...files, ...named];
  // Through a symlink, two paths may lead to the same file.
  const unique =
    paths.length > 1 ? [...new Map(all.reverse().map((path) => [realPath(path) ?? path, path])).values()] : all;
  const chosen = new Set(unique);
  const walked = [...walks.values()].flatMap((each) => each.files);
  const folders = settings.content === undefined ? [] : withTrees(settings.content, settings);
  const isCovered = ({ files, refused }: WalkResult): boolean =>
    refused.size === 0 && files.every((path) => chosen.has(path) || !isPost(path, settings));
  const whole =
    folders.some((folder) => unique.some((path) => isInside(folder, path))) && folders.map(walkOnce).every(isCovered);

  const read = createReader(settings);
  const reads = unique.sort().map(read);
  const withheld = reads.filter(isWithheld);
  const skipped = new Map([...passed].filter(([path]) => !chosen.has(path)));
  for (const file of reads.filter(({ path }) => !named.has(path))) {
    const isEmpty = !refusesEmpty && file.messages.some(({ code }) => code === 'empty-file');
    const reason = isDocument(file) ? whyNoPost(file) : isEmpty && 'the file is empty.';
    if (reason) skipped.set(file.path, reason);
  }
  const posts = reads.filter((file) => !isWithheld(file) && !skipped.has(file.path));
  return {
    files: posts.map(({ path }) => path),
    withheld,
    read,
    whole,
    named,
    broken: [...broken.values()],
    messages: [
      ...skippedFileMessages([...skipped], settings),
      ...withheldMessages(withheld, named),
      ...doubtsAboutWithholding(posts.filter(isDocument), walked, settings),
    ],
  };
}

/** One note for each reason. A file without a reason is one that nobody takes for a post. */
function skippedFileMessages(skipped: [path: string, reason: string | undefined][], settings: Settings): Message[] {
  return [...groupBy(skipped, ([, reason]) => reason)].flatMap(([reason, files]) => {
    const [first = ''] = files.map(([path]) => path).sort();
    const others = files.length > 1 ? ` and ${files.length - 1} more` : '';
    return reason
      ? message('info', 'skipped-files', `skipped ${relativePath(settings.cwd, first)}${others}: ${reason}`)
      : [];
  });
}
