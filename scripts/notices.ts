import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

interface Manifest {
  name: string;
  version: string;
  license?: string;
  repository?: string | { url: string };
  author?: string | { name: string };
}

function notice(folder: string): string {
  const { name, version, license, author, repository }: Manifest = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  );
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim());
  if (!license && texts.length === 0) throw new Error(`${name} states no licence, so it cannot be bundled.`);
  const credit = typeof author === 'object' ? author.name : author;
  // The Eclipse Public License asks a distributor to say where the source is.
  const source = license?.startsWith('EPL')
    ? `\nSource: ${typeof repository === 'object' ? repository.url : repository}`
    : '';
  return [
    `${name} ${version}${license ? ` (${license})` : ''}${source}`,
    ...(texts.length > 0 ? texts : [credit ?? '']),
  ].join('\n\n');
}

/** A package may ship another's code inside its own build, without a manifest. That code counts as the outer package's. */
function packageFolder(root: string, file: string): string | undefined {
  const folder = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0];
  if (!folder || existsSync(join(root, folder, 'package.json'))) return folder;
  return packageFolder(root, folder.slice(0, folder.lastIndexOf('node_modules')));
}

/** The licences of the packages that these bundled files came from. */
export function licenceNotices(root: string, files: string[]): string {
  const folders = new Set(files.flatMap((file) => packageFolder(root, file) ?? []));
  const notices = [...folders].map((folder) => notice(join(root, folder))).sort();
  return `${['This package bundles the following.', ...notices].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
