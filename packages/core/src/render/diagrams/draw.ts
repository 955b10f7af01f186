import { decodeHTMLStrict } from 'entities/decode';
import { withPlainColours } from './colours.ts';
import { revealBrackets } from './flowchart.ts';
import { diagramTitle, FRONT_MATTER } from './identity.ts';
import { KINDS } from './kinds.ts';
import { Undrawable } from './statements.ts';

export interface Drawing {
  svg: string;
  /** In CSS pixels. */
  width: number;
  alt: string;
  /** The diagram's own title. */
  title?: string;
  /** All the text in the picture. */
  text: string;
}

const MAX_CHARACTERS = 20_000;
const MAX_LINES = 400;
/** The time to lay out a dense graph grows steeply. A sequence diagram needs no such layout. */
const MAX_LINKS = 200;
const MAX_ALT_LENGTH = 400;

/** Dark on white, on light and dark themes alike. */
const STYLE = {
  bg: '#ffffff',
  fg: '#1f2328',
  line: '#59636e',
  muted: '#454c54',
  accent: '#0969da',
  surface: '#f6f8fa',
  border: '#818b98',
  padding: 20,
  font: 'NanumGothic',
};

const DESCRIPTION = /^[ \t]*acc(?:Title|Descr) *(?::(.*)|\{([^}]*)\})/gm;

/** Lays a diagram out as SVG. The layout uses no font, so it is the same on every machine. Throws `Undrawable`. */
export async function draw(source: string): Promise<Drawing> {
  const body = source
    .replace(FRONT_MATTER, '')
    .replace(/%%\{[\s\S]*?\}%%/g, '')
    .replace(DESCRIPTION, '');
  const lines = body
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line && !line.startsWith('%%'));
  if (source.length > MAX_CHARACTERS || lines.length > MAX_LINES)
    throw new Undrawable(`it has more than ${MAX_LINES} lines or ${MAX_CHARACTERS} characters`);
  const kind = KINDS.find(({ header }) => header.test(lines[0] ?? ''));
  if (!kind)
    throw new Undrawable(
      `"${lines[0]?.split(' ')[0] ?? ''}" is not a flowchart or a sequence, state, class, ER or XY diagram`,
    );

  const titleLine = kind.name === 'Sequence diagram' ? lines.find((line) => /^title[: ]/.test(line)) : undefined;
  const title = diagramTitle(source);
  const statements = kind.read(lines.filter((line) => line !== titleLine).map(withoutEntityCodes));
  const links = statements.lines.filter((line) => /--|==|\.\.|-\./.test(line)).length;
  if (links > MAX_LINKS && kind.name !== 'Sequence diagram')
    throw new Undrawable(`it has more than ${MAX_LINKS} links`);
  const svg = withPlainColours(revealBrackets(await layOut(statements.lines.join('\n'))));

  const text = decodeHTMLStrict(svg.replace(/<style>[\s\S]*?<\/style>|<[^<>]+>/g, ''));
  const drawn = lettersOf(text);
  const lost = statements.labels.find((label) => !drawn.includes(lettersOf(label)));
  if (lost) throw new Undrawable(`the label "${lost}" would be missing`);
  if (!text.trim()) throw new Undrawable('it is empty');

  const described = [...source.matchAll(DESCRIPTION)]
    .sort((a, b) => Number(/Descr/.test(a[0])) - Number(/Descr/.test(b[0])))
    .at(-1);
  const generated = `${title ?? kind.name}: ${[...new Set(statements.phrases)].filter(Boolean).join('; ')}`;
  const alt = described?.slice(1).join('').replace(/\s+/g, ' ').trim() || shortened(generated);
  return { svg, width: Math.ceil(Number(/ width="([\d.]+)"/.exec(svg)?.[1])), alt, title, text };
}

async function layOut(source: string): Promise<string> {
  const { renderMermaidSVG } = await import('beautiful-mermaid');
  try {
    return renderMermaidSVG(source, STYLE);
  } catch (error) {
    throw new Undrawable(
      `its layout failed (${String((error as Error).message)
        .split('\n')[0]
        ?.slice(0, 80)})`,
    );
  }
}

/** Mermaid writes entities as `#9829;` and `#quot;`, and takes HTML's too. A double quote would end its label. */
function withoutEntityCodes(line: string): string {
  if (/^(?:style|classDef|linkStyle) /.test(line)) return line;
  return line.replace(/&?#(\w+);|&\w+;/g, (code, name?: string) => {
    const entity = name ? `&${/^\d+$/.test(name) ? '#' : ''}${name};` : code;
    const character = decodeHTMLStrict(entity);
    return character === entity ? code : character.replace('"', '”');
  });
}

function lettersOf(text: string): string {
  return text.replace(/[^\p{L}\p{N}]/gu, '');
}

function shortened(text: string): string {
  const characters = [...text];
  return characters.length > MAX_ALT_LENGTH ? `${characters.slice(0, MAX_ALT_LENGTH - 1).join('')}…` : text;
}
