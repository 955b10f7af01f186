import { flowchart } from './flowchart.ts';
import { notUnderstood, plainLabel, type Statements } from './statements.ts';

export interface Kind {
  /** For the alt text. */
  name: string;
  header: RegExp;
  /** `lines` start with the header. They are trimmed, and have no comments. */
  read: (lines: string[]) => Statements;
}

/**
 * A line that the library reads. `label` is text that must be drawn, and `alias` stands for it in other lines. `from` and
 * `to` are the ends of a link.
 */
type Rule = RegExp;

/** Lines that only style a diagram, which is complete without them. */
const DECORATION = /^(?:(?:classDef|cssClass|style|click|callback|links?|(?:de)?activate) |class \S+ \w+$)/;

const SEQUENCE: Rule[] = [
  /^(?:participant|actor) +(?:(?<alias>\S+) +as +)?(?<label>.+)$/,
  /^note +(?:left of|right of|over) +[^:]+: *(?<label>.+)$/i,
  /^(?<from>\S+?) *--?(?:>>?|[)x]) *[+-]?(?<to>\S+?) *: *(?<label>.+)$/,
  /^(?:loop|alt|opt|par|critical|break|rect|else|and|end)(?: +(?<label>.+))?$/,
];
const STATE: Rule[] = [
  /^(?<from>\[\*\]|[\w\p{L}-]+?) *--> *(?<to>\[\*\]|[\w\p{L}-]+)(?: *: *(?<label>.+))?$/u,
  /^state +(?:"(?<label>[^"]+)" +as +)?[\w\p{L}]+ *\{?$/u,
  /^[\w\p{L}-]+ *: *(?<label>.+)$/u,
  /^(?:\}|direction \w\w)$/,
];
const CLASS: Rule[] = [
  /^(?<from>\S+) +(?:"[^"]*" +)?(?:<\|--|<\|\.\.|[*o<]--|--(?:[>*o]|\|>)?|\.\.\|?>|<\.\.) +(?:"[^"]*" +)?(?<to>[^\s:]+)(?: *: *(?<label>.+))?$/,
  /^(?:class|namespace) +(?<label>[^\s~{["]+)(?:~\w+~)? *\{?$/,
  /^[^\s:]+ *: *.+$/,
  /^(?:\}|direction \w\w)$/,
];
const ENTITY: Rule[] = [
  /^(?<from>\S+) +[|o}{]{2}(?:--|\.\.)[|o}{]{2} +(?<to>\S+?) *: *(?<label>.+)$/,
  /^(?<label>[^\s["]+?) *\{$/,
  /^(?:\}|direction \w\w)$/,
];
const CHART: Rule[] = [
  /^title +"(?<label>[^"]+)"$/,
  /^x-axis +(?:"[^"]*" *)?\[(?<label>[^\]]+)\]$/,
  /^[xy]-axis +(?:"(?<label>[^"]*)" *)?(?:-?[\d.]+ *--> *-?[\d.]+)?$/,
  /^(?:bar|line) +\[[^\]]+\]$/,
];

/** `members` matches a line that opens a list of members, in which any line is drawn. */
function readLines([header = '', ...lines]: string[], rules: Rule[], members?: RegExp): Statements {
  const result: Statements = { lines: [header.replace(/;$/, '')], labels: [], phrases: [] };
  const names = new Map([['[*]', '●']]);
  let inMembers = false;
  for (const line of lines) {
    inMembers &&= line !== '}';
    if (!inMembers && DECORATION.test(line)) continue;
    result.lines.push(line);
    if (inMembers) continue;
    const match = rules.map((rule) => rule.exec(line)).find(Boolean);
    if (!match) throw notUnderstood(line);
    inMembers = !!members?.test(line);
    const { from, to = '', alias, label: written = '' } = match.groups ?? {};
    const label = plainLabel(written);
    result.labels.push(label);
    if (alias) names.set(alias, label);
    // In class and ER diagrams a link can be written in either direction.
    const ends = from && [from, to].map((name) => names.get(name) ?? name).join(members ? ' – ' : ' → ');
    result.phrases.push(ends ? `${ends}${label && ` (${label})`}` : label);
  }
  return result;
}

function sequence(lines: string[]): Statements {
  let number = 0;
  const isNumbered = lines.includes('autonumber');
  const rewritten = lines
    .filter((line) => line !== 'autonumber')
    // The library would show the colour of a `rect` as its label.
    .map((line) => line.replace(/^rect .*/, 'rect').replace(/(?<!&#?\w+);$/, ''))
    .map((line) => (isNumbered && SEQUENCE[2]?.test(line) ? line.replace(/: */, `: ${++number}. `) : line));
  return readLines(rewritten, SEQUENCE);
}

export const KINDS: Kind[] = [
  { name: 'Flowchart', header: /^(?:flowchart|graph)\b/, read: flowchart },
  { name: 'Sequence diagram', header: /^sequenceDiagram;?$/, read: sequence },
  { name: 'State diagram', header: /^stateDiagram(?:-v2)?;?$/, read: (lines) => readLines(lines, STATE) },
  { name: 'Class diagram', header: /^classDiagram;?$/, read: (lines) => readLines(lines, CLASS, /^class .*\{$/) },
  {
    name: 'Entity relationship diagram',
    header: /^erDiagram;?$/,
    // The library knows "zero or more" only as `o{`, on either side.
    read: (lines) =>
      readLines(
        lines.map((line) => line.replace(/ \}o(?=--|\.\.)/, ' o{')),
        ENTITY,
        /\{$/,
      ),
  },
  {
    name: 'Chart',
    header: /^xychart(?:-beta)?\b/,
    // It would draw the quotes around a category.
    read: (lines) =>
      readLines(
        lines.map((line) => line.replace(/\[.*\]$/, (list) => list.replaceAll('"', ''))),
        CHART,
      ),
  },
];
