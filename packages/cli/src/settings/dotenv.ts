import { BlogError } from '@blog/shared';

export interface Assignment {
  value: string;
  line: number;
}

const ASSIGNMENT = /^\s*(?:export\s+|set\s+)?([A-Za-z_][\w.-]*)\s*(?:=|:\s)(.*)$/;
const QUOTED = /^(?:"((?:\\.|[^"\\])*)"|'([^']*)'|`([^`]*)`|[“‘]([^”’\n]*)[”’])[ \t]*(?:#.*)?(?:\n|$)/;
const BLOG_VARIABLE = /^\s*(?:export\s+)?((?:WORDPRESS|ADSENSE|AD|DEFAULT)_[A-Z_]+)/;
const MAX_VALUE_LINES = 200;

/**
 * Parses `.env`, without expanding `$NAME`. Other programs may share the file, so a broken line is an error only if it
 * sets one of blog's variables.
 */
export function parseDotenv(text: string): Map<string, Assignment> {
  const assignments = new Map<string, Assignment>();
  const lines = text.split('\n');
  for (let index = 0; index < lines.length; index++) {
    const source = lines[index] ?? '';
    const line = index + 1;
    const blogVariable = BLOG_VARIABLE.exec(source)?.[1];
    const [, name, rest = ''] = ASSIGNMENT.exec(source) ?? [];
    if (name === undefined) {
      if (blogVariable)
        throw new BlogError('invalid-settings', `${blogVariable} has no "=". Write it as ${blogVariable}=value.`, line);
    } else if (/^\s*["'`“‘]/.test(rest)) {
      const quoted = QUOTED.exec([rest.trimStart(), ...lines.slice(line, line + MAX_VALUE_LINES)].join('\n'));
      if (!quoted && blogVariable)
        throw new BlogError(
          'invalid-settings',
          `the quote of ${name} is not closed at the end of its value. Close it.`,
          line,
        );
      if (!quoted) continue;
      const escaped = quoted[1]?.replace(/\\([n"\\$])/g, (_, letter: string) => (letter === 'n' ? '\n' : letter));
      assignments.set(name, { value: escaped ?? quoted[2] ?? quoted[3] ?? quoted[4] ?? '', line });
      index += quoted[0].trimEnd().split('\n').length - 1;
    } else assignments.set(name, { value: rest.replace(/\s#.*/, ''), line });
  }
  return assignments;
}
