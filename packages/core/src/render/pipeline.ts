import { BlogError } from '@blog/shared';
import type { ElementContent } from 'hast';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { finishCodeBlocks } from './code/finish-code-blocks.ts';
import { compilePost } from './compile.ts';
import { type Context, createContext, fileLine } from './context.ts';
import { fillContents } from './dialects/tree/contents.ts';
import { readDialectTree, warnOfLeftovers } from './dialects/tree/read-tree.ts';
import { appendFootnoteList } from './footnote-list.ts';
import { parseHtmlBody } from './html/parse-body.ts';
import { isElement, text } from './html/tree.ts';
import { parseMarkdown } from './markdown/parse.ts';
import { prepareMarkdown } from './markdown/prepare.ts';
import { htmlTreeOptions } from './markdown/to-html-tree.ts';
import type { Rendered, RenderOptions, RenderSource } from './options.ts';
import { matchOwnFragments } from './own-fragments.ts';
import { blamePlugins, projectPlugins } from './plugins.ts';
import { addReadingAids } from './reading/add-aids.ts';
import { finishWordPressSyntax } from './wordpress-syntax/finish.ts';
import { readWordPressSyntax } from './wordpress-syntax/read-attributes.ts';

/** Renders a post's body as blocks or HTML. Input beyond the limits is rejected with a `BlogError` that has a line. */
export async function renderBody(source: RenderSource, options: RenderOptions): Promise<Rendered> {
  const context: Context = createContext(options, source.bodyLine, (markdown, line) =>
    renderInline(context, markdown, line),
  );
  const isMarkdown = source.syntax === 'markdown';

  const processor = unified();
  if (isMarkdown) {
    processor
      .use(parseMarkdown, context) // remark-parse, with our syntax
      .use(readWordPressSyntax, context)
      .use(readDialectTree, context)
      .use(projectPlugins(context, 'remarkPlugins'))
      .use(warnOfLeftovers, context)
      .use(remarkRehype, htmlTreeOptions(context))
      .use(finishWordPressSyntax, context)
      .use(matchOwnFragments)
      .use(fillContents, context)
      .use(appendFootnoteList, context);
  } else {
    processor.use(parseHtmlBody, context);
  }
  processor.use(projectPlugins(context, 'rehypePlugins')).use(finishCodeBlocks, context);
  if (isMarkdown) processor.use(addReadingAids, context);
  processor.use(compilePost, context, source.syntax); // blocks, or rehype-stringify

  try {
    const input = isMarkdown ? (await prepareMarkdown(context, source.body)).text : source.body;
    const { result } = await processor.process({ value: input, path: options.path });
    return result as Rendered;
  } catch (error) {
    // The steps count lines from the start of the body, but the user needs the line of the file.
    if (!(error instanceof BlogError) || error.line === undefined) throw blamePlugins(context, error);
    throw new BlogError(error.code, error.message, fileLine(context, error.line));
  }
}

/** Renders Markdown in a template tag's argument, such as a caption. The result becomes part of the post's HTML tree. */
function renderInline(outer: Context, markdown: string, line: number): ElementContent[] {
  const context = { ...outer, bodyLines: undefined, lineOffset: fileLine(outer, line) - 1 };
  const processor = unified().use(parseMarkdown, context).use(remarkRehype, htmlTreeOptions(context));
  const tree = processor.parse(markdown);
  const isOneParagraph = tree.children.length === 1 && tree.children[0]?.type === 'paragraph';
  if (!isOneParagraph) return [text(markdown)];
  const nodes = processor.runSync(tree).children.filter((node) => node.type !== 'doctype');
  return nodes.flatMap((node) => (isElement(node, 'p') ? node.children : node));
}
