import type { Element, ElementContent, Properties, Text } from 'hast';

const BLOCK_TAGS = new Set(
  `address article aside blockquote center dd details dialog div dl dt fieldset figcaption figure footer form
   h1 h2 h3 h4 h5 h6 header hgroup hr li main menu nav ol p pre section summary table ul`.split(/\s+/),
);

export function element(tagName: string, properties: Properties = {}, children: ElementContent[] = []): Element {
  return { type: 'element', tagName, properties, children };
}

export function text(value: string): Text {
  return { type: 'text', value };
}

export function isElement(node: ElementContent | undefined, ...names: string[]): node is Element & { tagName: string } {
  return node?.type === 'element' && names.includes(node.tagName);
}

export function isBlock(node: ElementContent): boolean {
  return node.type === 'element' && BLOCK_TAGS.has(node.tagName);
}

export function isBlank(node: ElementContent): boolean {
  return node.type === 'text' && !/[^ \t\n]/.test(node.value);
}

/** The children, without text nodes that are only white space. */
export function contentOf(node: Element): ElementContent[] {
  return node.children.filter((child) => !isBlank(child));
}

export function textOf(node: ElementContent): string {
  if (node.type === 'element') return node.children.map(textOf).join('');
  return node.type === 'text' ? node.value : '';
}

export function classesOf(node: Element): string[] {
  const { className } = node.properties;
  return Array.isArray(className) ? className.map(String) : [];
}

export function attributeOf(node: Element, name: string): string | undefined {
  const value = node.properties[name];
  return value === undefined || value === null ? undefined : String(value);
}

/** Whether the element has no attributes other than `names`. A native block would lose any other. */
export function hasOnly(node: Element, ...names: string[]): boolean {
  return Object.entries(node.properties).every(([name, value]) => value === undefined || names.includes(name));
}

export function someNode(nodes: ElementContent[], test: (node: ElementContent) => boolean): boolean {
  return nodes.some((node) => test(node) || (node.type === 'element' && someNode(node.children, test)));
}

/** The nodes without white space at the start and the end. */
export function trim(nodes: ElementContent[]): ElementContent[] {
  const kept = nodes.slice(
    Math.max(
      0,
      nodes.findIndex((node) => !isBlank(node)),
    ),
    nodes.findLastIndex((node) => !isBlank(node)) + 1,
  );
  return kept.map((node, index) => {
    if (node.type !== 'text') return node;
    const value = index === 0 ? node.value.replace(/^[ \t\n]+/, '') : node.value;
    return text(index === kept.length - 1 ? value.replace(/(?<![ \t\n])[ \t\n]+$/, '') : value);
  });
}

/** The nodes, with each run of text nodes made one. */
export function joinTexts(nodes: ElementContent[]): ElementContent[] {
  const joined: ElementContent[] = [];
  for (const node of nodes) {
    const last = joined.at(-1);
    if (node.type === 'text' && last?.type === 'text') joined[joined.length - 1] = text(last.value + node.value);
    else joined.push(node);
  }
  return joined;
}
