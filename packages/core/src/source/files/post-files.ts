import { basename, dirname } from 'node:path';
import type { Settings } from '@blog/shared';
import { readHead } from '../head.ts';
import { type Origin, originOf } from '../origin/recognise.ts';
import { isInside, relativePath } from '../paths.ts';
import { treeOf } from '../trees/folders.ts';
import { foldersNamed } from './folder.ts';
import { matchesGlobs } from './globs.ts';
import { HTML, MARKDOWN, walk } from './walk.ts';

const REPOSITORY_FILES = /^(?:LICEN[CS]E|CHANGELOG|CONTRIBUTING|CODE_OF_CONDUCT|SECURITY|AGENTS|CLAUDE)\./;

const postGlobs = new WeakMap<Origin, string[]>();
const usualLayouts = new WeakMap<Origin, boolean>();

/** Whether a file that was found in a folder, and not given by name, is a post. `from` is that folder. */
export function isPost(path: string, settings: Settings, from?: string): boolean {
  if (HTML.test(path)) return matchesGlobs(settings.include, settings.root, path);
  return MARKDOWN.test(path) && !isRepositoryFile(path, settings) && whySkipped(path, settings, from) === undefined;
}

/** Why a Markdown file that a user might take for a post is none, as the end of a note. */
export function whySkipped(path: string, settings: Settings, from?: string): string | undefined {
  const pelican = path.endsWith('.rst') ? originOf(dirname(path), settings) : undefined;
  if (pelican?.generator.name === 'pelican' && isInPostFolder(path, pelican))
    return 'reStructuredText is not read. Convert it with `pandoc -s -t gfm`.';
  if (!MARKDOWN.test(path) || isRepositoryFile(path, settings)) return undefined;
  const inTree = !!treeOf(path, settings);
  // In Hugo and Zola. WordPress makes such lists itself.
  if (!inTree && /[\\/]_index\.(?:[\w-]+\.)?(?:md|markdown)$/i.test(path))
    return 'a section file describes a list of posts. Name it to publish it.';
  if (isDrawing(path, settings))
    return 'an Excalidraw file is a drawing, not a post. Export it, and embed the picture.';
  const origin = originOf(dirname(path), settings);
  if (!origin || hasDefaults(path, settings)) return undefined;
  const { folder, generator, notPosts, isGuess } = origin;
  if (matchesGlobs(notPosts, folder, path) || generator.isPart?.(relativePath(folder, path), origin.config))
    return `to ${generator.name} this is a partial, a template or a list of posts. Name it to publish it.`;
  const isWholeProject = !inTree && from !== undefined && isInside(from, folder) && from !== settings.content;
  if (isWholeProject && !isGuess && !isInPostFolder(path, origin) && usesPostFolders(origin))
    return `${generator.name} keeps its posts in other folders. Name this file or its folder to publish it.`;
  return undefined;
}

export function isInPostFolder(path: string, origin: Origin): boolean {
  const globs = postGlobs.get(origin) ?? origin.postFolders.map((glob) => (glob === '.' ? '**' : `${glob}/**`));
  postGlobs.set(origin, globs);
  return matchesGlobs(globs, origin.folder, path);
}

/** A project whose post folders are empty has a layout of its own. */
function usesPostFolders(origin: Origin): boolean {
  const isPostFile = (path: string): boolean => MARKDOWN.test(path) && isInPostFolder(path, origin);
  const uses = usualLayouts.get(origin) ?? walk(origin.folder, origin.folder).files.some(isPostFile);
  usualLayouts.set(origin, uses);
  return uses;
}

/** Obsidian's Excalidraw plugin saves a drawing as Markdown, by default with `.excalidraw` in its name. */
export function isDrawing(path: string, settings: Settings): boolean {
  if (/\.excalidraw\.md$/i.test(path)) return true;
  const inVault = originOf(dirname(path), settings)?.generator.name === 'obsidian';
  return inVault && /^---\r?\n(?:(?!---).*\r?\n)*?excalidraw-plugin:/.test(readHead(path));
}

function isRepositoryFile(path: string, settings: Settings): boolean {
  const name = basename(path);
  if (!/^readme\./i.test(name) && !REPOSITORY_FILES.test(name)) return false;
  const folder = dirname(path);
  // A tree's README is its first page. A manual may have a page on contributing, too.
  if (treeOf(path, settings) && (folder !== settings.root || /^readme/i.test(name))) return false;
  return folder === settings.root || folder === settings.content || folder === originOf(folder, settings)?.folder;
}

/** A folder that the config gives `defaults` is meant to be published. */
function hasDefaults(path: string, settings: Settings): boolean {
  return Object.keys(settings.defaults).some((key) => foldersNamed(key, settings).includes(dirname(path)));
}
