import { isBuiltin } from 'node:module';
import { posix } from 'node:path';

const FILES = ['core/render', 'core/source', 'core/project'];
const BELOW_SYNC = [...FILES, 'core/merge', 'core/convert', 'core/edit', 'core/wordpress'];
const READ = 'core/sync/read';
const WRITE = 'core/sync/write';
const READ_ONLY = 'core/sync/read-only.ts';
const WRITER = [...BELOW_SYNC, READ, 'core/http/lost-reply.ts', `${WRITE}/journal`, `${WRITE}/send`];
const DOWNLOADS = ['core/http/download-image.ts', 'core/http/guarded-downloader.ts'];
const LOCAL_SERVERS = ['node:fs', 'node:child_process', 'node:http', 'node:net'];

/**
 * What each folder may import, beside itself, `shared` and unrestricted modules. `core/http` stands for
 * packages/core/src/http. A file belongs to the deepest folder that has a row.
 */
const LAYERS: Record<string, string[]> = {
  shared: [],
  'core/merge': [],
  'core/http': ['node:http', 'node:https', 'node:net', 'node:dns'],
  'core/wordpress': ['core/http', 'wpapi'],
  'core/render': ['node:module'],
  // Every command loads `source`, so it must stay free of the renderer.
  'core/source': ['core/render/options.ts', 'core/render/literals', 'node:fs', 'node:child_process'],
  'core/project': FILES,
  'core/convert': FILES,
  'core/edit': [...FILES, 'core/convert'],
  'core/offline': FILES,
  'core/doctor': [...FILES, 'core/wordpress', 'node:fs'],

  [`${READ}/stamp`]: BELOW_SYNC,
  [`${READ}/site`]: [...BELOW_SYNC, `${READ}/stamp`, ...DOWNLOADS, 'node:fs'],
  [`${READ}/match`]: [...BELOW_SYNC, `${READ}/stamp`, `${READ}/site`],
  [`${READ}/plan`]: [...BELOW_SYNC, `${READ}/stamp`, `${READ}/site`, `${READ}/match`],
  [`${READ}/fields`]: [...BELOW_SYNC, `${READ}/stamp`, `${READ}/site`, `${READ}/match`, `${READ}/plan`],
  [READ]: [...BELOW_SYNC, READ],
  [READ_ONLY]: [READ],
  [`${WRITE}/journal`]: ['core/wordpress', `${READ}/stamp`, 'node:fs'],
  [`${WRITE}/send`]: [...WRITER, ...DOWNLOADS, 'node:fs'],
  [`${WRITE}/undo`]: WRITER,
  [WRITE]: [...WRITER, 'node:fs', 'node:child_process'],

  'core/pull': [...BELOW_SYNC, READ_ONLY, 'node:fs'],
  'core/redirects': [...BELOW_SYNC, READ_ONLY],
  'core/import': [...BELOW_SYNC, READ_ONLY, 'core/pull', ...DOWNLOADS, 'core/http/loopback.ts', 'node:fs'],
  'core/entries': ['core'],
  'core/index.ts': ['core'],

  assist: ['core/entries/assist.ts', 'core/entries/source.ts', 'node:fs'],
  audience: ['core/entries/announce.ts', 'core/entries/audience.ts', 'core/entries/source.ts'],
  sandbox: LOCAL_SERVERS,
  cli: ['core/entries', 'assist', 'audience', 'sandbox', ...LOCAL_SERVERS, 'node:readline', 'node:console'],
};

/** Node's modules that open no file, process or connection. Its others are restricted, and so is wpapi. */
const UNRESTRICTED = 'buffer crypto events os path stream timers url util zlib'
  .split(' ')
  .map((name) => `node:${name}`);

const IMPORT = /\b(?:from |import ?\(?\s*)['"]([^'"\s]+)['"]/g;

/** A sentence for each import that the table does not allow. `file` is a path such as packages/cli/src/blog.ts. */
export function wrongImports(file: string, text: string): string[] {
  const layer = layerOf(shortPath(file));
  if (!layer) return [`${file} is in no layer. Add a row to scripts/layers.ts.`];
  const allowed = ['shared', ...UNRESTRICTED, ...(LAYERS[layer] ?? [])];
  return [...text.matchAll(IMPORT)].flatMap(([, specifier = '']) => {
    const target = targetOf(file, specifier);
    const isAllowed = !target || layerOf(target) === layer || allowed.some((folder) => isIn(folder, target));
    return isAllowed ? [] : `${file} may not import ${specifier}. See scripts/layers.ts.`;
  });
}

/** What an import leads to, as the table names it. Undefined for another's package that anyone may use. */
function targetOf(file: string, specifier: string): string | undefined {
  if (specifier.startsWith('.')) {
    const path = posix.join(posix.dirname(file), specifier);
    if (path === 'package.json') return undefined;
    // Another package is imported by its name. No row allows the long form of a path.
    return path.split('/')[1] === file.split('/')[1] ? shortPath(path) : path;
  }
  if (specifier === '@blog/core') return 'core/index.ts';
  if (specifier.startsWith('@blog/'))
    return specifier.replace('@blog/', '').replace(/^core\/(.+)/, 'core/entries/$1.ts');
  if (isBuiltin(specifier)) return specifier.replace(/^(?:node:)?/, 'node:');
  return isIn('wpapi', specifier) ? specifier : undefined;
}

function shortPath(path: string): string {
  return path.replace(/^packages\/([\w-]+)\/src\//, '$1/');
}

function layerOf(path: string): string | undefined {
  return Object.keys(LAYERS)
    .filter((folder) => isIn(folder, path))
    .sort((a, b) => b.length - a.length)[0];
}

function isIn(folder: string, path: string): boolean {
  return `${path}/`.startsWith(`${folder}/`);
}
