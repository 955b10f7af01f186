import type { Root } from 'mdast';
import rehypeStringify from 'rehype-stringify';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { isLocal } from './address.ts';
import type { Rendered, RenderOptions, RenderSource } from './contract.ts';

const processor = unified()
  .use(remarkParse)
  .use(remarkGfm)
  .use(remarkRehype, { allowDangerousHtml: true })
  .use(rehypeStringify, { allowDangerousHtml: true })
  .freeze();

export function renderBody(source: RenderSource, options: RenderOptions): Rendered {
  const tree = processor.parse(source.body);
  const visit = (node: Root | Root['children'][number]): void => {
    if ((node.type === 'link' || node.type === 'image') && isLocal(node.url)) {
      const line = source.bodyLine + (node.position?.start.line ?? 1) - 1;
      const use = node.type === 'link' ? 'link' : 'embed';
      const resolution = options.resolve?.({ use, style: 'url', target: node.url, line });
      if (resolution && 'url' in resolution) node.url = resolution.url;
    }
    if ('children' in node) node.children.forEach(visit);
  };
  visit(tree);
  const parts = processor.runSync(tree).children.flatMap((node) => {
    if (node.type === 'text') return [];
    const html = processor.stringify({ type: 'root', children: [node] });
    const name = node.type === 'element' && node.tagName === 'p' ? 'paragraph' : 'html';
    return options.format === 'html' ? html : `<!-- wp:${name} -->\n${html}\n<!-- /wp:${name} -->`;
  });
  return { content: parts.join('\n\n'), ads: [], anchors: [], messages: [] };
}
