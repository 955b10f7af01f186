import { isFolder } from '../files/listing.ts';
import { git } from '../git-history.ts';
import { type Located, missing } from '../locate/located.ts';
import { realPath, relativePath } from '../paths.ts';

/** Where each kind of host shows a path of the default branch. `KIND` is `blob` for a file and `tree` for a folder. */
const HOSTS: Array<[host: RegExp, path: string]> = [
  [/^github\./, 'KIND/HEAD'],
  [/^gitlab\./, '-/KIND/HEAD'],
  [/^bitbucket\.org$/, 'src/HEAD'],
];

/** The web address of a path in a repository, without any user name or token that the remote's URL holds. */
export function webAddress(remote: string, path: string, kind: 'blob' | 'tree'): string | undefined {
  const spelled = remote.includes('://') ? remote : `ssh://${remote.replace(':', '/')}`;
  if (!URL.canParse(spelled)) return undefined;
  const { protocol, host, hostname, pathname } = new URL(spelled);
  const name = protocol.startsWith('http') ? host : hostname.replace(/^ssh\./, '');
  const view = HOSTS.find(([pattern]) => pattern.test(name))?.[1].replace('KIND', kind);
  const file = path.split('/').map(encodeURIComponent).join('/');
  return view && `https://${name}${pathname.replace(/(?:\.git)?\/*$/, '')}/${view}/${file}`;
}

/** The git repository that holds the project. Git is asked when the first link needs it. */
export class Repository {
  readonly #root: string;
  #facts?: { top: string; remote: string; files: string[] };

  constructor(root: string) {
    this.#root = root;
  }

  /** `written` is the link, for a message. */
  linkTo(path: string, fragment: string, written: string): Located {
    this.#facts ??= this.#read();
    const { top, remote, files } = this.#facts;
    const subpath = relativePath(top, realPath(path) ?? path).normalize('NFC');
    const url = webAddress(remote, subpath, isFolder(path) ? 'tree' : 'blob');
    const isTracked = subpath === '' || files.some((file) => file === subpath || file.startsWith(`${subpath}/`));
    if (url && isTracked) return { kind: 'url', url: url + fragment };
    const cause = url ? 'git does not track it' : 'the project has no git remote on GitHub, GitLab or Bitbucket';
    const text = `${written} is not a page, and ${cause}, so the link is plain text. Give its full address.`;
    return missing('warning', 'source-link', () => text);
  }

  #read(): { top: string; remote: string; files: string[] } {
    const ask = (folder: string, ...args: string[]): string => git(folder, args)?.trim() ?? '';
    const top = realPath(ask(this.#root, 'rev-parse', '--show-toplevel') || this.#root) ?? this.#root;
    const names = ask(top, 'remote').split('\n');
    const remote = ask(top, 'config', `remote.${names.includes('origin') ? 'origin' : names[0]}.url`);
    return { top, remote, files: ask(top, 'ls-files', '-z').normalize('NFC').split('\0') };
  }
}
