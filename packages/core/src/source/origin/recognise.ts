import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { percentDecode, type Settings } from '@blog/shared';
import type { Generator, GeneratorConfig, Sign } from '../generators/generator.ts';
import { GENERATORS } from '../generators/generators.ts';
import { expandBraces, readGeneratorConfig, readSmallFile } from './config.ts';

/** The generator's project that a file comes from. */
export interface Origin {
  generator: Generator;
  /** Absolute. */
  folder: string;
  config: GeneratorConfig;
  breaks: boolean;
  /** Globs from `folder`, as in `Generator`. */
  postFolders: string[];
  notPosts: string[];
  /** Only a folder's name points to the generator, so the rest of its layout is not assumed. */
  isGuess: boolean;
  /** The host names of the old site, without `www.`. */
  hosts: string[];
  /** The path under which the old site was served: `''`, `/blog`, or `/*` for any one folder. */
  base: string;
}

interface Recognised {
  generator: Generator;
  folder: string;
  weak?: boolean;
}

const SAMPLE_SIZE = 3;

const caches = new WeakMap<Settings, { folders: Map<string, Recognised | undefined>; origins: Map<string, Origin> }>();

/** The project that holds `folder`. It does not depend on the current folder, or on which files a run was given. */
export function originOf(folder: string, settings: Settings): Origin | undefined {
  if (settings.generator === 'none') return undefined;
  const cache = caches.get(settings) ?? { folders: new Map(), origins: new Map() };
  caches.set(settings, cache);
  const chosen = GENERATORS.find(({ name }) => name === settings.generator);
  const found =
    recognise(folder, chosen ? [chosen] : GENERATORS, cache.folders) ??
    (chosen && { generator: chosen, folder: settings.root });
  if (!found) return undefined;
  const origin = cache.origins.get(found.folder) ?? openOrigin(found);
  cache.origins.set(found.folder, origin);
  return origin;
}

function openOrigin({ generator, folder, weak = false }: Recognised): Origin {
  const config = readGeneratorConfig(folder, generator.configFiles);
  const tidy = (glob: string): string => glob.replace(/^(?:\.\/+)+(?=.)|\/$/g, '').replace(/\/\/+/g, '/');
  const { url, base } = generator.siteUrl(config);
  const site = parseUrl(url);
  // GitHub Pages takes the domain from this file, or from the repository's name.
  const pages = parseUrl(config.open('.git/config').find(/^\s*url *=.*\/([\w-]+\.github\.io)(?:\.git)?$/m));
  const domain = parseUrl(config.open('{.,static,public,source,docs}/CNAME').find(/^[\w.-]+/m));
  return {
    generator,
    folder,
    config,
    breaks: generator.breaks(config),
    postFolders: generator.postFolders(config).map(tidy),
    notPosts: generator.notPosts(config).map(tidy),
    isGuess: weak && !generator.configFiles.flatMap(expandBraces).some(config.has),
    hosts: [
      ...new Set(
        [site, domain, pages].flatMap((url) =>
          url && url.hostname !== 'localhost' ? url.host.replace(/^www\./, '') : [],
        ),
      ),
    ],
    base: `/${base ?? percentDecode(site?.pathname ?? '')}`.replace(/\/+/g, '/').replace(/\/$/, ''),
  };
}

function parseUrl(text: string | undefined): URL | undefined {
  const url = text?.replace(/^(?:https?:)?\/\/|^(?=\w)/, 'https://') ?? '';
  return URL.canParse(url) ? new URL(url) : undefined;
}

/** The folder of the generator's project that holds `folder`, if there is one. */
export function generatorFolder(folder: string): string | undefined {
  return recognise(folder, GENERATORS, new Map())?.folder;
}

/** The nearest folder with a sure sign, else the outermost with a weak one. No search leaves the repository. */
function recognise(
  folder: string,
  generators: Generator[],
  known: Map<string, Recognised | undefined>,
): Recognised | undefined {
  if (known.has(folder)) return known.get(folder);
  const names = new Set(namesIn(folder));
  const withSign = (weak: boolean): Recognised | undefined => {
    const shows = (sign: Sign): boolean => !!sign.weak === weak && hasSign(folder, names, sign);
    const generator = generators.find(({ signs }) => signs.some(shows));
    return generator && { generator, folder, weak };
  };
  const isTop = names.has('.git') || dirname(folder) === folder;
  const found =
    withSign(false) ?? (isTop ? undefined : recognise(dirname(folder), generators, known)) ?? withSign(true);
  known.set(folder, found);
  return found;
}

const signPaths = new Map<Sign, { path: string; top: string }[]>();

function hasSign(folder: string, names: Set<string>, sign: Sign): boolean {
  const paths = signPaths.get(sign) ?? expandBraces(sign.path).map((path) => ({ path, top: path.split('/')[0] ?? '' }));
  signPaths.set(sign, paths);
  return paths
    .filter(({ top }) => names.has(top))
    .flatMap(({ path }) => sample(join(folder, path)))
    .some((path) => (sign.contains ? sign.contains.test(readSmallFile(path) ?? '') : existsSync(path)));
}

/** For `folder/*.md`, the first few such files. */
function sample(path: string): string[] {
  if (!basename(path).startsWith('*')) return [path];
  const names = namesIn(dirname(path)).filter((name) => name.endsWith(basename(path).slice(1)));
  return names
    .sort()
    .slice(0, SAMPLE_SIZE)
    .map((name) => join(dirname(path), name));
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
