import type { LineMark } from './markup.ts';

/** What the first line of a fence says beside the language. */
export interface FenceInfo {
  /** A file name or a label. */
  title?: string;
  /** The mark that the fence gives a line, counted from 1. */
  markOf: (line: number) => LineMark | undefined;
}

const TITLES = [
  /(?:^|[\s,{])(?:title|file|filename|name)=(?:"([^"]*)"|'([^']*)'|([^\s,}]+))/,
  // VitePress: `sh [npm]`
  /\s\[([^\]]+)\]/,
  // Zenn and Qiita: `sh:run.sh`, `diff js:app.js`. VitePress switches line numbers in the same place.
  /^(?:diff )?[\w+#-]*:(?!(?:no-)?line-numbers)(?:title=)?([^\s{]+)/,
  // Hexo: `js app.js`
  /^\S+ ([\w@~./-]*\.[a-z]\w*)(?= |$)/i,
];

const RANGES: [LineMark, RegExp][] = [
  ['added', /\b(?:ins|add)=\{([\d\s,-]+)\}/g],
  ['removed', /\b(?:del|remove)=\{([\d\s,-]+)\}/g],
  ['marked', /(?:(?<!=)|\b(?:mark|highlight)=)\{([\d\s,-]+)\}/g],
  // Hugo and MkDocs quote or bracket the list, and Zola parts it with spaces.
  ['marked', /\bhl_lines=(\[[^\]]*\]|"[^"]*"|'[^']*'|[\d -]+)/g],
  ['marked', /\smark:([\d,-]+)/g],
];

/** Reads `info`, the text after the opening backticks, in the spellings of all the common generators. */
export function readFenceInfo(info: string): FenceInfo {
  const text = info.slice(0, 1000);
  const title = TITLES.map((pattern) => pattern.exec(text)?.slice(1).join('').trim()).find(Boolean);
  const ranges = RANGES.flatMap(([mark, pattern]) =>
    [...text.matchAll(pattern)].flatMap(([, list = '']) =>
      [...list.matchAll(/(\d+)(?: ?- ?(\d+))?/g)].map(([, from, to = from]) => ({
        mark,
        from: Number(from),
        to: Number(to),
      })),
    ),
  );
  return { title, markOf: (line) => ranges.find(({ from, to }) => from <= line && line <= to)?.mark };
}

/** The text to put after a fence's language, so that `readFenceInfo` finds these marks. There is one entry for each line. */
export function writeMarks(marks: (LineMark | undefined)[]): string {
  const prefixes: [LineMark, string][] = [
    ['marked', ''],
    ['added', 'ins='],
    ['removed', 'del='],
  ];
  const written = prefixes.flatMap(([mark, prefix]) => {
    const lines = marks.flatMap((each, index) => (each === mark ? index + 1 : []));
    return lines.length > 0 ? `${prefix}{${lines.join()}}` : [];
  });
  return written.join(' ');
}
