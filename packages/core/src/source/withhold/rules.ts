import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Settings } from '@blog/shared';
import { expandBraces, readGeneratorConfig } from '../origin/config.ts';

/** What the folders above a file say about it. */
export interface FolderRules {
  /** Each with the folder that its patterns start from. */
  excludes: { folder: string; lines: string[] }[];
  optIn: string[];
  /** Obsidian opens this folder or one above it. */
  inVault: boolean;
}

const known = new WeakMap<Settings, Map<string, FolderRules>>();

/** The run's own `exclude` and `optIn`, and those of a file's own project if the run was started outside that. */
export function rulesOf(folder: string, settings: Settings): FolderRules {
  const folders = known.get(settings) ?? new Map<string, FolderRules>();
  known.set(settings, folders);
  const rules = folders.get(folder) ?? readRules(folder, settings);
  folders.set(folder, rules);
  return rules;
}

function readRules(folder: string, settings: Settings): FolderRules {
  const { root, content = root, exclude = [], optIn } = settings;
  const above: FolderRules =
    dirname(folder) === folder
      ? { excludes: excludesOf([root, content], exclude), optIn: optIn ? [optIn] : [], inVault: false }
      : rulesOf(dirname(folder), settings);
  const inVault = above.inVault || existsSync(join(folder, '.obsidian'));
  if (folder === root) return { ...above, inVault };
  const config = readGeneratorConfig(folder, ['blog.config.{yaml,yml}']);
  const bases = [folder, join(folder, config.text('content') ?? '')];
  return {
    excludes: [...above.excludes, ...excludesOf(bases, [config.get('exclude') ?? []].flat().map(String))],
    optIn: [...above.optIn, ...[config.text('optIn') ?? []].flat()],
    inVault,
  };
}

function excludesOf(folders: string[], patterns: string[]): FolderRules['excludes'] {
  const lines = patterns.flatMap(readings);
  return lines.length > 0 ? [...new Set(folders)].map((folder) => ({ folder, lines })) : [];
}

/** Every way in which a pattern may be meant, as lines of a `.gitignore`. A miss would publish a file. */
function readings(pattern: string): string[] {
  const path = pattern.replaceAll('\\', '/').replace(/^(!?)\.\//, '$1/');
  if (path.startsWith('!')) return expandBraces(path);
  const globs = expandBraces(path).flatMap((glob) => glob.split(/, */));
  return [...globs, path.replace(/^#|[[\]]/g, '\\$&')];
}
