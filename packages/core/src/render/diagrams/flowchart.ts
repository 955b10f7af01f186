import { notUnderstood, plainLabel, type Statements, Undrawable } from './statements.ts';

const MAX_NODES_AND_EDGES = 400;

const ID = /[\w\u0080-\u{10FFFF}]+(?:[-./][\w\u0080-\u{10FFFF}]+)*/uy;
/** The brackets of each shape, longest first. The library has no parallelogram, so that becomes a rectangle. */
const SHAPES = [
  '((( )))',
  '([ ])',
  '(( ))',
  '[[ ]]',
  '[( )]',
  '{{ }}',
  '[/ /] [ ]',
  '[\\ \\] [ ]',
  '[/ \\]',
  '[\\ /]',
  '> ]',
  '[ ]',
  '( )',
  '{ }',
].map((shape) => {
  const [open = '', close = '', drawnOpen = open, drawnClose = close] = shape.split(' ');
  const [start, end] = [open, close].map((brackets) => brackets.replace(/./g, '\\$&'));
  const pattern = new RegExp(`${start}(?: *"([^"]*)" *|([^"\\]\\n][^\\]\\n]*?))${end}`, 'y');
  return { pattern, open: drawnOpen, close: drawnClose };
});
const LINK = /(<?)(-{2,}[->ox]|={2,}[=>ox]|-\.+-[>ox]?|~{3,})(?:[ \t]*\|(?:"([^"]*)"|([^|\n]*))\|)?/y;
const LINK_AROUND_TEXT = /(<?)(?:--|==|-\.) *(?:"([^"]*)"|(\S.*?)) *(-{2,}[->ox]|={2,}[=>ox]|\.+-[>ox]?)/y;
/** The library splits styles at commas, and sharp paints what is left of `rgb(1,2,3)` black. */
const STYLE = /\b(?:fill|stroke|color|stroke-width): *(?:#[\da-f]{3,8}|[a-z]+|[\d.]+(?:px)?)(?= *(?:[,;!]|$))/gi;

interface Node {
  id: string;
  label: string;
  shape?: { open: string; close: string };
  /** Set for a subgraph. */
  direction?: string;
  parent?: Node;
}

interface Edge {
  from: Node;
  to: Node;
  arrow: string;
  label: string;
}

/** Reads the statements after a flowchart's first line. */
class FlowchartReader {
  readonly nodes = new Map<string, Node>();
  readonly edges: Edge[] = [];
  readonly styles: string[] = [];
  readonly #open: Node[] = [];
  readonly #source: string;
  #at = 0;

  constructor(source: string) {
    this.#source = source;
    while (this.#take(/[\s;]*/y) && this.#at < source.length) {
      const start = this.#at;
      if (!(this.#keyword() || this.#chain()) || !this.#take(/[ \t]*(?:%%.*)?(?:[;\n]|$)/y))
        throw notUnderstood(source.slice(start));
    }
    if (this.#open.length > 0) throw new Undrawable('a subgraph has no "end"');
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.#source);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  #node(name: string): Node {
    const node = this.nodes.get(name) ?? { id: `n${this.nodes.size}`, label: name };
    this.nodes.set(name, node);
    return node;
  }

  #keyword(): boolean {
    const [, word, rest = ''] =
      this.#take(
        /(subgraph|end|direction|classDef|class|style|linkStyle|click)(?: +(?![-=&])([^;\n]*)|(?=[;\n]|$))/y,
      ) ?? [];
    const [, target = '', value = ''] = /^(\S+(?:, \S+)*) *(.*)/.exec(rest) ?? [];
    const style = value.match(STYLE)?.join();
    const parent = this.#open.at(-1);
    if (word === 'subgraph') {
      const [, name = rest.trim(), label = name] = /^([^\s["]+) *\[(.*)\] *$/.exec(rest) ?? [];
      this.#open.push(Object.assign(this.#node(name), { label: label.replace(/^"|"$/g, ''), direction: '', parent }));
    }
    if (word === 'end') return !!this.#open.pop();
    if (word === 'direction' && parent) parent.direction = target;
    if (word === 'linkStyle' && style) this.styles.push(`linkStyle ${target} ${style}`);
    for (const name of target.split(/, ?/)) {
      const id = this.nodes.get(name)?.id;
      if (word === 'classDef' && style) this.styles.push(`classDef ${className(name)} ${style}`);
      if (word === 'style' && id && style) this.styles.push(`style ${id} ${style}`);
      if (word === 'class' && id) this.styles.push(`class ${id} ${className(value)}`);
    }
    return !!word;
  }

  /** `A --> B & C -- text --> D` */
  #chain(): boolean {
    let sources = this.#group();
    for (let link = this.#link(); link && sources.length > 0; link = this.#link()) {
      const targets = this.#group();
      for (const from of link.arrow ? sources : []) for (const to of targets) this.edges.push({ from, to, ...link });
      if (this.edges.length > MAX_NODES_AND_EDGES) break;
      sources = targets;
    }
    if (this.nodes.size + this.edges.length > MAX_NODES_AND_EDGES)
      throw new Undrawable(`it has more than ${MAX_NODES_AND_EDGES} nodes and links`);
    return sources.length > 0;
  }

  #group(): Node[] {
    const group: Node[] = [];
    do {
      this.#take(/\s*/y);
      const name = this.#take(ID)?.[0];
      if (!name) return [];
      const node = this.#node(name);
      if (node.direction === undefined) node.parent ??= this.#open.at(-1);
      this.#take(/ +(?=[[({])/y);
      for (const shape of SHAPES) {
        const match = this.#take(shape.pattern);
        if (match) Object.assign(node, { shape, label: match[1] ?? match[2] });
        if (match) break;
      }
      const assigned = this.#take(/:::(\w+(?:-\w+)*)/y)?.[1];
      if (assigned) this.styles.push(`class ${node.id} ${className(assigned)}`);
      group.push(node);
    } while (this.#take(/[ \t]*&/y));
    return group;
  }

  /** The `arrow` of an invisible link is empty. */
  #link(): Pick<Edge, 'arrow' | 'label'> | undefined {
    this.#take(/\s*(?=<?[-=~])/y);
    const plain = this.#take(LINK);
    const around = plain ? undefined : this.#take(LINK_AROUND_TEXT);
    const line = plain?.[2] ?? around?.[4];
    if (!line) return undefined;
    const [pointed, blunt] = line.includes('.')
      ? ['-.->', '-.-']
      : line.includes('=')
        ? ['==>', '===']
        : ['-->', '---'];
    const arrow = line.startsWith('~') ? '' : (plain ?? around)?.[1] + (/[>ox]$/.test(line) ? pointed : blunt);
    return { arrow, label: plain?.[3] ?? plain?.[4] ?? around?.[2] ?? around?.[3] ?? '' };
  }
}

function className(name: string): string {
  return name.trim().replace(/\W/g, '_');
}

/** Without Font Awesome's icons, and the backticks around a label in Markdown. */
function shown(label: string): string {
  return label
    .replace(/\bfa[bsr]?:fa-[\w-]+ ?|^`|`$/g, '')
    .trim()
    .replace(/\s*\n\s*/g, '<br>');
}

/** Moves the characters that would end a label to Unicode's private use area. `revealBrackets` moves them back. */
function hidden(label: string): string {
  return shown(label).replace(/[[\](){}|]|^[/\\]/g, (mark) => String.fromCharCode(0xf700 + mark.charCodeAt(0))) || ' ';
}

export function revealBrackets(svg: string): string {
  return svg.replace(/[\uF728-\uF77D]/g, (mark) => String.fromCharCode(mark.charCodeAt(0) - 0xf700));
}

/** The library reads only ASCII ids, with spaces around each link and no semicolons, so the chart is written anew. */
export function flowchart(lines: string[]): Statements {
  const [header = '', direction = 'TD'] = /^[\w-]+(?: +(TD|TB|BT|LR|RL)\b)?/i.exec(lines[0] ?? '') ?? [];
  const { nodes, edges, styles } = new FlowchartReader(lines.join('\n').slice(header.length));
  const all = [...nodes.values()];
  const declare = (parent: Node | undefined): string[] =>
    all
      .filter((node) => node.parent === parent)
      .flatMap((node) => {
        const { id, label, shape, direction: own } = node;
        if (own === undefined) return `${id}${shape?.open ?? '['}${hidden(label)}${shape?.close ?? ']'}`;
        return [`subgraph ${id} [${hidden(label)}]`, ...(own ? [`direction ${own}`] : []), ...declare(node), 'end'];
      });
  const links = edges.map(
    ({ from, to, arrow, label }) => `${from.id} ${arrow}${label && `|${hidden(label)}|`} ${to.id}`,
  );
  const words = ({ label }: Node | Edge): string => plainLabel(shown(label));
  const alone = all.filter((node) => !edges.some(({ from, to }) => from === node || to === node));
  return {
    lines: [`flowchart ${direction}`, ...declare(undefined), ...links, ...styles],
    labels: [...all, ...edges].map(words),
    phrases: [
      ...edges.map((edge) => `${words(edge.from)} → ${words(edge.to)}${edge.label && ` (${words(edge)})`}`),
      ...alone.map(words),
    ],
  };
}
