import picomatch from 'picomatch';
import { relativePath } from '../paths.ts';

const matchers = new WeakMap<string[], (path: string) => boolean>();

/** Whether `path` matches one of the globs, and none that starts with `!`. A folder matches everything in it. */
export function matchesGlobs(globs: string[], root: string, path: string): boolean {
  if (globs.length === 0) return false;
  const matcher = matchers.get(globs) ?? compile(globs);
  matchers.set(globs, matcher);
  return matcher(relativePath(root, path).normalize('NFC'));
}

function compile(globs: string[]): (path: string) => boolean {
  const expand = (glob: string): string[] => {
    const bare = glob.normalize('NFC').replace(/^!?(?:\.?\/)?|\/$/g, '') || '.';
    return bare === '.' ? ['**'] : /[*?]/.test(bare) ? [bare] : [bare, `${bare}/**`];
  };
  const taken = globs.filter((glob) => !glob.startsWith('!')).flatMap(expand);
  const ignore = globs.filter((glob) => glob.startsWith('!')).flatMap(expand);
  return picomatch(taken.length > 0 ? taken : '**', { ignore, dot: true });
}
