import { BlogError } from '@blog/shared';

export interface Assignment {
  value: string;
  line: number;
}

const ASSIGNMENT = /^\s*(?:export\s+|set\s+)?([A-Za-z_][\w.-]*)\s*(?:=|:\s)(.*)$/;
const QUOTED = /^(?:"((?:\\.|[^"\\])*)"|'([^']*)'|`([^`]*)`|[“‘]([^”’\n]*)[”’])[ \t]*(?:#.*)?(?:\n|$)/;
const OURS = /^\s*(?:export\s+)?((?:WORDPRESS|ADSENSE|AD|DEFAULT)_[A-Z_]+)/;
const MAX_VALUE_LINES = 200;

/** Nothing is expanded. The file may be shared with other programs, so only a broken line of ours is an error. */
export function parseDotenv(text: string): Map<string, Assignment> {
  const assignments = new Map<string, Assignment>();
  const lines = text.split('\n');
  for (let index = 0; index < lines.length; index++) {
    const source = lines[index] ?? '';
    const line = index + 1;
    const ours = OURS.exec(source)?.[1];
    const [, name, rest = ''] = ASSIGNMENT.exec(source) ?? [];
    if (name === undefined) {
      if (ours) throw new BlogError('invalid-settings', `${ours} has no "=". Write it as ${ours}=value.`, line);
    } else if (/^\s*["'`“‘]/.test(rest)) {
      const quoted = QUOTED.exec([rest.trimStart(), ...lines.slice(line, line + MAX_VALUE_LINES)].join('\n'));
      if (!quoted && ours)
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
