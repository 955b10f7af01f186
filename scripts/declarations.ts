import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, posix } from 'node:path';
import manifest from '../package.json' with { type: 'json' };

const ENTRY = 'core/src/index';
const IMPORT = /(\bfrom |\bimport\(|^import )(["'])([^"']+)\2/gm;

/** Resolves an import in `module` to a path such as `core/src/index`. Returns undefined for a third-party package. */
function resolveImport(module: string, specifier: string): string | undefined {
  if (specifier.startsWith('.')) return posix.join(posix.dirname(module), specifier).replace(/\.[jt]s$/, '');
  const [, name, path = 'index'] = /^@blog\/([^/]+)(?:\/(.+))?$/.exec(specifier) ?? [];
  return name && `${name}/src/${path}`;
}

function emit(root: string, folder: string): void {
  const project = join(folder, 'tsconfig.json');
  const compilerOptions = { declaration: true, emitDeclarationOnly: true, noCheck: true, outDir: folder };
  const config = {
    extends: join(root, 'tsconfig.json'),
    compilerOptions: { ...compilerOptions, rootDir: join(root, 'packages') },
    include: [join(root, 'packages', `${ENTRY}.ts`), join(root, 'packages/shared/src')],
    exclude: [join(root, '**/*.test.ts')],
  };
  writeFileSync(project, JSON.stringify(config));
  execFileSync(process.execPath, [join(root, 'node_modules/typescript/bin/tsc'), '-p', project], { stdio: 'inherit' });
}

/**
 * Writes the .d.ts files that the library's entry imports, directly or not. Imports of `@blog/*` become relative paths,
 * because users do not have those packages.
 */
export function writeDeclarations(root: string, outdir: string): void {
  const emitted = mkdtempSync(`${outdir}-`);
  try {
    emit(root, emitted);
    const modules = new Set([ENTRY]);
    for (const module of modules) {
      const rewrite = (statement: string, keyword: string, _quote: string, specifier: string): string => {
        const target = resolveImport(module, specifier);
        if (target) {
          modules.add(target);
          return `${keyword}'./${posix.relative(posix.dirname(module), target)}.js'`;
        }
        if (isBuiltin(specifier) || specifier.replace(/\/.*/, '') in manifest.dependencies) return statement;
        throw new Error(
          `The library's types reach ${specifier} through ${module}.ts, and an install does not have it.`,
        );
      };
      const file = join(outdir, `${module}.d.ts`);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, readFileSync(join(emitted, `${module}.d.ts`), 'utf8').replace(IMPORT, rewrite));
    }
  } finally {
    rmSync(emitted, { recursive: true });
  }
}
