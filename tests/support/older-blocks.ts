import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cached } from '@blog/sandbox/cache';
import { downloadWithNpm } from '@blog/sandbox/npm';
import { build, type Plugin } from 'esbuild';
import type { Page } from 'playwright-core';

// npm has no WordPress between 6.1 and 7.1, and a whole editor from its packages takes 1.6 GB. But what makes a block
// valid is its attributes and its `save` functions, and those are in one package.

/** The block library of WordPress 6.8. */
const VERSION = '9.19.7';

function download(): Promise<string> {
  return cached(`block-library-${VERSION}`, async (folder) => {
    const about = { name: 'the blocks of WordPress 6.8', megabytes: 3, folder, onProgress: undefined };
    await downloadWithNpm(['pack', `@wordpress/block-library@${VERSION}`], about);
    execFileSync('tar', ['xzf', `wordpress-block-library-${VERSION}.tgz`, 'package/src'], { cwd: folder });
    return join(folder, 'package/src');
  });
}

/** Takes WordPress's other packages from the page. Of the rest, saving needs only clsx. */
const fromPage: Plugin = {
  name: 'from-page',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^[^./]/ }, ({ path }) => ({ path, namespace: 'page' }));
    onLoad({ filter: /./, namespace: 'page' }, ({ path }) => {
      const name = path.replace('@wordpress/', '').replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
      const clsx = `function clsx(...all) {
        const names = (each) => Array.isArray(each) ? clsx(...each) : each && typeof each === 'object' ? Object.keys(each).filter((key) => each[key]) : each;
        return all.flatMap(names).filter(Boolean).join(' ');
      }`;
      const others: Record<string, string> = { clsx, memize: '(run) => run' };
      return { contents: `module.exports = ${others[path] ?? `wp[${JSON.stringify(name)}] ?? {}`};` };
    });
  },
};

/** Gives an open editor the blocks of WordPress 6.8 in place of its own, and returns their names. */
export async function useOlderBlocks(editor: Page): Promise<string[]> {
  const source = await download();
  const names = readdirSync(source).filter((name) => existsSync(join(source, name, 'block.json')));
  const load = (name: string, file: string) =>
    existsSync(join(source, name, `${file}.js`)) ? `require('./${name}/${file}.js').default` : 'undefined';
  const saved = names.filter((name) => existsSync(join(source, name, 'save.js')));
  const contents = saved.map((name) => {
    const { attributes, supports } = JSON.parse(readFileSync(join(source, name, 'block.json'), 'utf8'));
    return `if (wp.blocks.getBlockType('core/${name}')) wp.blocks.registerBlockType('core/${name}', {
      ...wp.blocks.unregisterBlockType('core/${name}'), ...${JSON.stringify({ attributes, supports })},
      save: ${load(name, 'save')}, deprecated: ${load(name, 'deprecated')},
    });`;
  });
  const { outputFiles } = await build({
    stdin: { contents: contents.join('\n'), resolveDir: source },
    bundle: true,
    write: false,
    loader: { '.js': 'jsx' },
    jsxFactory: 'wp.element.createElement',
    jsxFragment: 'wp.element.Fragment',
    plugins: [fromPage],
    logLevel: 'error',
  });
  await editor.evaluate(outputFiles[0]?.text ?? '');
  return names.map((name) => `core/${name}`);
}
