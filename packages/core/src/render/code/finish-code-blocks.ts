import type { Element, ElementContent, Root } from 'hast';
import { type Context, lineOf, report } from '../context.ts';
import { classesOf, hasOnly, isElement, joinTexts, text, textOf } from '../html/tree.ts';
import { scrolling } from '../reading/aids.ts';
import { readFenceInfo } from './fence-info.ts';
import { codeFile, coloursOf, markedLine, setColours } from './markup.ts';
import { readNotations } from './notations.ts';

/** Characters of code that are coloured in one post. A count, unlike a time limit, gives the same result everywhere. */
const MAX_HIGHLIGHTED = 200_000;

/** A `<pre>` that holds plain code. */
interface CodeBlock {
  pre: Element;
  code: Element;
  siblings: Root['children'];
  index: number;
}

/**
 * A rehype plugin that gives code its file name, marked lines and colours, and replaces diagrams with pictures. Shiki
 * and the code that draws are loaded only when a post needs them.
 */
export function finishCodeBlocks(context: Context): (tree: Root) => Promise<undefined> {
  return async (tree) => {
    const budget = { characters: MAX_HIGHLIGHTED };
    for (const block of findCodeBlocks(tree.children))
      block.siblings[block.index] = await finish(block, context, budget);
    return undefined;
  };
}

function findCodeBlocks(siblings: Root['children']): CodeBlock[] {
  return siblings.flatMap((pre, index) => {
    if (pre.type !== 'element') return [];
    const [code, ...others] = pre.children;
    if (pre.tagName !== 'pre') return findCodeBlocks(pre.children);
    const isPlain = isElement(code, 'code') && others.length === 0 && hasOnly(pre) && hasOnly(code, 'className');
    return isPlain && code.children.every(({ type }) => type === 'text') ? { pre, code, siblings, index } : [];
  });
}

async function finish({ pre, code }: CodeBlock, context: Context, budget: { characters: number }): Promise<Element> {
  const fence = code.data as { lang?: string | null; meta?: string | null } | undefined;
  const { title, markOf } = readFenceInfo([fence?.lang, fence?.meta].filter(Boolean).join(' '));
  const language = classesOf(code)
    .find((name) => name.startsWith('language-'))
    ?.slice('language-'.length);
  const written = textOf(code);
  const source = written.replace(/\n$/, '');
  const picture = language === 'mermaid' ? await diagram(context, source, title, lineOf(pre)) : undefined;
  if (picture) return picture;

  const lines = readNotations(source, fence && language);
  let contents: ElementContent[][] = lines.map((line) => [text(line.text)]);
  if (context.options.highlight) {
    const fits = source.length <= budget.characters;
    if (fits) budget.characters -= source.length;
    else
      report(
        context,
        'not-highlighted',
        'this code is not coloured, because the post has too much of it.',
        lineOf(pre),
        'info',
      );
    const { highlight } = await import('./highlight.ts');
    const coloured = await highlight(
      lines.map((line) => line.text),
      fits ? language : undefined,
      context.options.highlight,
    );
    contents = coloured.lines;
    setColours(pre, coloured.colours);
  }
  const marked = lines.map((line, index) => {
    const mark = line.text ? (line.mark ?? markOf(index + 1)) : undefined;
    const content = contents[index] ?? [];
    return [...(index > 0 ? [text('\n')] : []), ...(mark ? [markedLine(mark, content)] : content)];
  });
  // Some themes give `<code>` a background and padding. The shadow covers the padding; WordPress 6.1 would strip it.
  const background = source && coloursOf(pre)?.background;
  const shadow = context.features.modern ? [`box-shadow:0 0 0 0.5em ${background}`] : [];
  code.children = background
    ? [scrolling(joinTexts(marked.flat()), `background-color:${background}`, ...shadow)]
    : joinTexts([...marked.flat(), text(written.slice(source.length))]);
  return title ? codeFile(title, pre) : pre;
}

async function diagram(
  context: Context,
  source: string,
  title: string | undefined,
  line: number,
): Promise<Element | undefined> {
  if (context.options.diagrams) return (await import('../diagrams/picture.ts')).picture(context, source, title, line);
  const words =
    'readers see this diagram as code. Set `diagrams: true` in blog.config.yaml to publish it as a picture.';
  report(context, 'diagram-as-code', words, line);
  return undefined;
}
