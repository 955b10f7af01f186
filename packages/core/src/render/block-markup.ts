// The grammar of block comments: `<!-- wp:name {"attribute":1} -->`, `<!-- /wp:name -->` and `<!-- wp:name /-->`.
// This module imports nothing, so a run that renders no post can use it without loading a parser.

export type Attributes = { metadata?: Record<string, unknown> } & Record<string, unknown>;

/** The start of a block's opening comment, as the source of a regular expression. */
export const OPENER_START: string = String.raw`<!--\s+wp:`;

/** A block's opening, closing or self-closing comment, as WordPress's own parser reads it. */
const DELIMITER =
  /<!--\s+(\/)?wp:([a-z][a-z\d_-]*(?:\/[a-z][a-z\d_-]*)?)\s+(?:\{(?:(?!\}\s+\/?-->|<!--\s+\/?wp:)[\s\S])*\}\s+)?(\/)?-->/g;

/**
 * An opening comment, for code that rewrites it. The groups are the name, the JSON, and the slash of a block without
 * content. Unlike `DELIMITER`, it ends at the first `-->`, as an HTML comment does.
 * The hashes in stamps depend on exactly what this matches, so a change here is a new version of the stamp's format.
 */
export const BLOCK_OPENER: RegExp = new RegExp(
  String.raw`${OPENER_START}([a-z][\w/-]*)\s+(?:(\{(?:(?!-->)[\s\S])*\})\s+)?(\/)?-->`,
  'g',
);

/** The same test as WordPress's `has_blocks`. Content without blocks is "classic". */
export function hasBlocks(content: string): boolean {
  return content.includes('<!-- wp:');
}

/** A quick test that can be wrong in one direction only: text that just mentions the block also passes. */
export function mayHaveFootnotesBlock(content: string): boolean {
  return content.includes('wp:footnotes');
}

/** The start offset of every complete block, nested ones included, mapped to its end offset. */
export function findBlocks(body: string): Map<number, number> {
  const ends = new Map<number, number>();
  const open: { name: string | undefined; start: number }[] = [];
  for (const { 0: comment, 1: closes, 2: name, 3: selfClosing, index } of body.matchAll(DELIMITER)) {
    const end = index + comment.length;
    if (selfClosing) ends.set(index, end);
    else if (!closes) open.push({ name, start: index });
    else if (open.at(-1)?.name === name) ends.set(open.pop()?.start ?? index, end);
  }
  return ends;
}

/** Returns `undefined` for broken JSON. */
export function parseAttributes(json: string): Attributes | undefined {
  try {
    return JSON.parse(json) as Attributes;
  } catch {
    return undefined;
  }
}

/** A block as the editor writes it. Attributes that are `undefined` are left out. */
export function block(name: string, attributes: Attributes, html = ''): string {
  return html ? `${blockOpener(name, attributes)}\n${html}\n<!-- /wp:${name} -->` : blockOpener(name, attributes, '/');
}

/** An opening comment, with its attributes escaped as the editor does it. `slash` is `/` for a block without content. */
export function blockOpener(name: string, attributes: Attributes, slash = ''): string {
  const json = JSON.stringify(attributes).replace(/\\\\|\\"|--|[<>&]/g, (found) => {
    const characters = found.startsWith('\\') ? found.slice(1) : found;
    return [...characters].map((character) => `\\u00${character.charCodeAt(0).toString(16)}`).join('');
  });
  return openerWithJson(name, json === '{}' ? '' : json, slash);
}

/** An opening comment around JSON that is already written. */
export function openerWithJson(name: string, json: string, slash = ''): string {
  return `<!-- wp:${name} ${json && `${json} `}${slash}-->`;
}

/** Matches a whole block of one of these names that has no attributes. The groups are the name and the content. */
export function blockPattern(...names: string[]): RegExp {
  return new RegExp(String.raw`<!-- wp:(${names.join('|')}) -->([\s\S]*?)<!-- /wp:\1 -->`, 'g');
}

/** Removes the opening and closing comments of blocks of these names that have no attributes. */
export function withoutDelimiters(markup: string, ...names: string[]): string {
  return markup.replace(new RegExp(`<!-- /?wp:(?:${names.join('|')}) -->`, 'g'), '');
}

/** Reads the text between `<!--` and `-->`. The name is without `core/`. Returns `undefined` for an ordinary comment. */
export function readDelimiter(comment: string): { closes: boolean; name: string; json: string } | undefined {
  const [, slash, name, json = '{}'] = /^\s+(\/)?wp:(?:core\/)?(\S+)\s+(\{.*\})?/s.exec(comment) ?? [];
  return name ? { closes: !!slash, name, json } : undefined;
}

/** The name, without `core/`, of the block that `markup` starts with. */
export function blockName(markup: string): string | undefined {
  return /^<!--\s+wp:(?:core\/)?(\S+)/.exec(markup)?.[1];
}

/** Turns block comments into ordinary comments, which WordPress ignores. */
export function disableDelimiters(markup: string): string {
  return markup.replace(/(<!--\s+\/?wp):/g, '$1 :');
}
