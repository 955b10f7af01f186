import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { wrongImports } from './layers.ts';

const ROOT = new URL('..', import.meta.url);

test('every import in the packages follows the table of layers', () => {
  const files = readdirSync(new URL('packages', ROOT))
    .flatMap((name) =>
      readdirSync(new URL(`packages/${name}/src`, ROOT), { recursive: true, encoding: 'utf8' }).map(
        (path) => `packages/${name}/src/${path.replaceAll('\\', '/')}`,
      ),
    )
    .filter((file) => /(?<!\.test)\.ts$/.test(file));
  expect(files).toContain('packages/core/src/sync/read-only.ts');
  expect(files.flatMap((file) => wrongImports(file, readFileSync(new URL(file, ROOT), 'utf8')))).toEqual([]);
});

test.each([
  ['core/src/render/blocks/a.ts', "import { a } from '../../convert/converter.ts';"],
  ['core/src/render/a.ts', "import { readFile } from 'node:fs/promises';"],
  ['core/src/render/a.ts', "import 'fs';"],
  ['core/src/source/a.ts', "const { a } = await import('../render/pipeline.ts');"],
  ['core/src/sync/read/a.ts', "import type { A } from '../write/journal/journal.ts';"],
  ['core/src/sync/read/fields/a.ts', "export * from '../../write/delete.ts';"],
  ['core/src/sync/read/stamp/a.ts', "import { a } from '../plan/field.ts';"],
  ['core/src/sync/read-only.ts', "export { a } from './write/delete.ts';"],
  ['core/src/sync/write/publish/a.ts', "import { a } from '../undo/undo.ts';"],
  ['core/src/pull/a.ts', "import {\n  a,\n} from '../sync/read/compare.ts';"],
  ['core/src/pull/a.ts', "import WPAPI from 'wpapi/lib/wpapi.js';"],
  ['core/src/wordpress/a.ts', "import { request } from 'node:http';"],
  ['core/src/new-folder/a.ts', ''],
  ['shared/src/a.ts', "import { a } from '@blog/core/source';"],
  ['assist/src/a.ts', "import { publish } from '@blog/core/publish';"],
  ['assist/src/a.ts', "import { publish } from '@blog/core';"],
  ['cli/src/a.ts', "import { a } from '../../core/src/entries/pull.ts';"],
])('%s may not have %j', (file, text) => {
  expect(wrongImports(`packages/${file}`, text)).toHaveLength(1);
});
