import type { Nodes, Root, RootContent } from 'mdast';
import type { Context } from '../../context.ts';
import { childrenOf } from '../../markdown/parse-in-parts.ts';
import { hasExtension } from '../dialect.ts';
import { applyBlockLists, applyInlineLists, isAttributeList, takeCalloutList } from './attribute-lists.ts';
import { reportLeftovers } from './leftovers.ts';
import { applyAbbreviations, asDefinitions, takeBlockId, withCaption, withLooseBold } from './paragraphs.ts';

const HOLDS_BLOCKS = /^(?:root|blockquote|listItem|footnoteDefinition|containerDirective)$/;

/** A unified plugin for the syntax that shows only in the parsed tree, by what stands next to what. */
export function readDialectTree(context: Context): (tree: Root, file: unknown) => undefined {
  const { dialect } = context.options;
  return (tree, file) => {
    const source = String(file);
    const readParagraph = (node: RootContent, index: number): RootContent => {
      if (node.type !== 'paragraph') return node;
      if (dialect?.generator) node.children = node.children.flatMap((child) => withLooseBold(child, source));
      takeBlockId(node, hasExtension(dialect, 'block-ids'), source);
      if (hasExtension(dialect, 'definition-lists')) asDefinitions(node, index > 0, source);
      return hasExtension(dialect, 'captions') ? withCaption(node) : node;
    };
    const visit = (node: Nodes): void => {
      if ('value' in node && context.hasOwnColons) node.value = withoutOwnColons(node.value);
      if (!('children' in node)) return;
      const holdsBlocks = HOLDS_BLOCKS.test(node.type);
      const kinds = holdsBlocks ? node.children.map(takeCalloutList) : [];
      for (const child of node.children) visit(child);
      if (holdsBlocks) node.children = applyBlockLists(node.children, kinds).map(readParagraph);
      else if (node.children.some(isAttributeList)) applyInlineLists(node);
    };
    visit(tree);
    if (hasExtension(dialect, 'abbreviations') && source.includes('*['))
      tree.children = applyAbbreviations(tree.children);
  };
}

/** Where a container's lines do not nest as Markdown needs, the long marks that stand in for the author's are left over. */
function withoutOwnColons(value: string): string {
  return value.replace(/:{8,}(?=[a-z])/gi, ':::').replace(/(?:^|\n)[ \t>]{0,400}:{8,}|:{8,}/g, '');
}

/** A unified plugin that warns of what still looks like syntax, after all other plugins have had their turn. */
export function warnOfLeftovers(context: Context): (tree: Root, file: unknown) => undefined {
  return (tree, file) => {
    const source = String(file);
    const visit = (node: Nodes): void => {
      let inCode = false;
      for (const child of childrenOf(node)) {
        if (child.type === 'html' && /^<\/?(?:code|kbd|pre)\b[^<>]*>$/.test(child.value))
          inCode = child.value[1] !== '/';
        if (!inCode) visit(child);
      }
      reportLeftovers(context, node, source);
    };
    visit(tree);
  };
}
