import { isAlias, isCollection, isMap, isScalar, type Node, type Pair, visit } from 'yaml';

/** A place where YAML takes for its own syntax what may have been typed as a part of a value. */
export interface Sign {
  /** The keys that lead to the value. */
  path: string[];
  line: number;
  /** `#`, `!`, `&`, `|`, `>`, `~` or `null`. */
  sign: string;
  /** It is written as YAML's own is: `# a comment` with a space, `~` or `null`. */
  looksMeant: boolean;
  /** Nothing is left of the value. */
  empties: boolean;
}

/** The signs in the values of a parsed text. */
export function findSigns(text: string, contents: Node | null | undefined, lineAt: (offset: number) => number): Sign[] {
  if (!isMap(contents) || !/[#!&|>~]|null/i.test(text)) return [];
  const aliased = new Set<string>();
  visit(contents, { Alias: (_, { source }) => void aliased.add(source) });
  const signs: Sign[] = [];
  const after = (offset: number, pattern: RegExp): string | undefined =>
    pattern.exec(text.slice(offset, offset + 500))?.[1];

  visit(contents, {
    Node(key, node, ancestors) {
      if (key === 'key' || isAlias(node)) return;
      const [offset = 0, end = 0] = node.range ?? [];
      const pairs = ancestors.filter((each): each is Pair => 'key' in each);
      const empties = isScalar(node) && (node.value === null || node.source === '');
      const add = (sign: string, looksMeant = false): void =>
        void signs.push({
          path: pairs.map((pair) => String(pair.key)),
          line: lineAt(offset),
          sign,
          looksMeant,
          empties,
        });
      const isQuoted = isScalar(node) && !!node.type?.startsWith('QUOTE');
      // Old Ruby wrote `! 'text'`.
      const isTextTag = node.tag === '!' ? isQuoted : node.tag === 'tag:yaml.org,2002:str' && !empties;
      if (node.tag && !isTextTag) add('!');
      if (node.anchor && !aliased.has(node.anchor)) add('&');
      if (isCollection(node) && node.flow && after(offset, /^[[{][ \t]*(#\S)/)) add('#');
      if (!isScalar(node) || isQuoted) return;
      if (node.type !== 'PLAIN') return void (empties && add(text.charAt(offset)));
      if (node.value === null && node.source) add(node.source.toLowerCase(), true);
      const keyEnd = key === 'value' ? (pairs.at(-1)?.key as Node | undefined)?.range?.[1] : undefined;
      const comment = after(end, /^[ \t]*,?[ \t]*(#\S?)/) ?? (keyEnd && after(keyEnd, /^ *:[ \t]+(#\S)/));
      if (comment) add('#', comment === '#');
    },
  });
  return signs;
}

/** Completes a sentence that starts with the key. It never shows the value, which may be a password. */
export function explainSign({ sign, empties }: Sign): string {
  if (sign === '#')
    return `${empties ? 'is empty, because' : 'ends at'} " #"${empties ? '' : ', which'} starts a comment in YAML. Put the value in quotes, or the comment on a line of its own.`;
  if (sign === '!' || sign === '&') return `starts with ${sign}, and YAML drops that word. Put the value in quotes.`;
  return `is ${sign}, which YAML reads as no value. Put it in quotes, or leave the key out.`;
}
