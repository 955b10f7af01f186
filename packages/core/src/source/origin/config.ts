import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { parse as parseToml } from 'smol-toml';
import { findFrontMatter } from '../front-matter/block.ts';
import { parseFrontMatter } from '../front-matter/parse.ts';
import type { GeneratorConfig } from '../generators/generator.ts';
import { MAX_DEPTH, parseYaml } from '../yaml.ts';

const MAX_BYTES = 512 * 1024;

/** A file that cannot be read or parsed sets nothing: the generator's defaults then apply. */
export function readGeneratorConfig(folder: string, patterns: string[]): GeneratorConfig {
  const files = patterns.flatMap(expandBraces).flatMap((name) => {
    const text = readSmallFile(join(folder, name));
    return text === undefined
      ? []
      : { name, text: text.replace(/^[ \t]*(?:\/\/|#).*/gm, ''), data: parseData(name, text) };
  });
  const get = (...keys: string[]): unknown =>
    files.map(({ data }) => keys.reduce(valueAt, data)).find((value) => value !== undefined && value !== null);
  const opened = new Map<string, GeneratorConfig>();
  const present = new Map<string, boolean>();
  return {
    get,
    unparsed: files.flatMap(({ name, data }) => (data === undefined ? name : [])),
    has(path: string): boolean {
      const exists = present.get(path) ?? existsSync(join(folder, path));
      present.set(path, exists);
      return exists;
    },
    open(...others: string[]): GeneratorConfig {
      const config = opened.get(others.join()) ?? readGeneratorConfig(folder, others);
      opened.set(others.join(), config);
      return config;
    },
    text(...keys: string[]): string | undefined {
      const value = get(...keys);
      return (typeof value === 'string' && value.trim()) || undefined;
    },
    find(pattern: RegExp): string | undefined {
      const match = files.map(({ text }) => pattern.exec(text)).find(Boolean);
      return match?.[1] ?? match?.[0];
    },
  };
}

/** `a.{yml,yaml}` gives `a.yml` and `a.yaml`. */
export function expandBraces(pattern: string): string[] {
  const [, before, choices, after] = /^(.*?)\{(.*?)\}(.*)$/.exec(pattern) ?? [];
  return choices?.split(',').flatMap((choice) => expandBraces(before + choice + after)) ?? [pattern];
}

export function readSmallFile(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() && stats.size <= MAX_BYTES ? readFileSync(path, 'utf8').replace(/^\ufeff/, '') : undefined;
  } catch {
    return undefined;
  }
}

function parseData(name: string, text: string): unknown {
  const extension = extname(name);
  let data: unknown;
  try {
    data =
      extension === '.toml'
        ? parseToml(text, { maxDepth: MAX_DEPTH, integersAsBigInt: 'asNeeded' })
        : Object.fromEntries(pairsOf(name, text)?.map(({ key, typed }) => [key, typed]) ?? []);
  } catch {
    return undefined;
  }
  // In Hugo's config folder, `markup.toml` holds what is otherwise under the key `markup`.
  const key = basename(name, extension);
  const isPart = name.startsWith('config/') && key !== 'hugo' && key !== 'config';
  return isPart && valueAt(data, key) === undefined ? { [key]: data } : data;
}

/** A section's settings are the front matter of a file in its folder. */
function pairsOf(name: string, text: string): { key: string; typed?: unknown }[] | undefined {
  if (/\.(?:ya?ml|json)$/.test(name)) return parseYaml(text, 1, name).pairs;
  const block = /\.(?:md|markdown|html)$/.test(name) && findFrontMatter(text.replaceAll('\r\n', '\n'));
  return block ? parseFrontMatter(block) : undefined;
}

/** The member of a map, in any letter case. */
export function valueAt(data: unknown, key: string): unknown {
  if (typeof data !== 'object' || data === null) return undefined;
  return Object.entries(data).find(([name]) => name.toLowerCase() === key.toLowerCase())?.[1];
}
