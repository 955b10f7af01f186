/** A block's opening, closing or self-closing comment, as WordPress's own parser reads it. */
const DELIMITER =
  /<!--\s+(\/)?wp:([a-z][a-z\d_-]*(?:\/[a-z][a-z\d_-]*)?)\s+(?:\{(?:(?!\}\s+\/?-->|<!--\s+\/?wp:)[\s\S])*\}\s+)?(\/)?-->/g;

/** Where each whole hand-written block starts, with where it ends. */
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

export type Attributes = Record<string, unknown>;

/** A block as the editor writes it. Attributes that are `undefined` are left out. */
export function block(name: string, attributes: Attributes, html = ''): string {
  const json = JSON.stringify(attributes).replace(/\\\\|\\"|--|[<>&]/g, (found) => {
    const characters = found.startsWith('\\') ? found.slice(1) : found;
    return [...characters].map((character) => `\\u00${character.charCodeAt(0).toString(16)}`).join('');
  });
  const opening = `<!-- wp:${name} ${json === '{}' ? '' : `${json} `}`;
  return html ? `${opening}-->\n${html}\n<!-- /wp:${name} -->` : `${opening}/-->`;
}
