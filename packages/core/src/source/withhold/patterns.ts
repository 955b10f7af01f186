import ignore from 'ignore';
import picomatch from 'picomatch';

// Tools leave files out by lists of two kinds. Both ignore letter case here, since a miss would publish a file.

const matchers = new Map<string, (path: string) => boolean>();

/** Whether a list of lines as in `.gitignore` covers a relative path. */
export function matchesIgnoreLines(lines: unknown, path: string): boolean {
  return matches('lines', lines, path, (patterns) => {
    const list = ignore({ allowRelativePaths: true }).add(patterns.join('\n'));
    return (each) => list.ignores(each);
  });
}

/** Whether one of the globs matches a relative path, or a folder above it. */
export function matchesGlobOrFolder(globs: unknown, path: string, { starSpansFolders = false } = {}): boolean {
  return matches(`globs ${starSpansFolders}`, globs, path, (patterns) => {
    const bare = patterns.map((glob) => glob.replace(/^\.?\/|\/$/g, '')).filter((glob) => /^(?:[^!]|!\()/.test(glob));
    // `!(*.md)` is meant for files, although every folder matches it.
    const folders = bare.filter((glob) => !/!\([^/]*$/.test(glob));
    if (bare.length === 0) return () => false;
    return picomatch([...bare, ...folders.map((glob) => `${glob}/**`)], {
      dot: true,
      nocase: true,
      bash: starSpansFolders,
    });
  });
}

/** Finds the list after `key:` in a config that is a program. `quotedTexts` reads its items. */
export function listPattern(key: string): RegExp {
  return new RegExp(String.raw`\b${key}["']?\s*:\s*\[((?:"[^"]*"|'[^']*'|[^\]"'])*)\]`);
}

export function quotedTexts(source = ''): string[] {
  return [...source.matchAll(/(["'`])(.*?)\1/g)].map(([, , text = '']) => text);
}

function matches(
  kind: string,
  written: unknown,
  path: string,
  compile: (patterns: string[]) => (path: string) => boolean,
): boolean {
  const patterns = [written].flat().filter((pattern): pattern is string => typeof pattern === 'string');
  if (patterns.length === 0 || path === '') return false;
  const key = [kind, ...patterns].join('\0');
  const matcher = matchers.get(key) ?? compile(patterns.map((pattern) => pattern.normalize('NFC')));
  matchers.set(key, matcher);
  return matcher(path.normalize('NFC'));
}
