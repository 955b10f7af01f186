import type { Element, ElementContent } from 'hast';
import type { ContainerDirective } from 'mdast-util-directive';
import { lineOf, report } from '../../context.ts';
import { contentsElement } from '../../dialects/tree/contents.ts';
import { calloutKindOf } from '../../dialects/write.ts';
import { contentOf, element, isElement, text, trim } from '../../html/tree.ts';
import { unwrapLines } from '../../html/unwrap.ts';
import { LAYOUTS, layoutHtml } from '../../layout/layouts.ts';
import type { Handler } from '../to-html-tree.ts';
import { callout } from './callout.ts';

interface Container {
  title: ElementContent[];
  content: ElementContent[];
  fold: string | null | undefined;
}

type Build = (container: Container) => ElementContent | ElementContent[];

const contents: Build = ({ title, content }) =>
  title.length > 0 ? [element('p', {}, [element('strong', {}, title)]), ...content] : content;

const CONTAINERS: [names: RegExp, build: Build][] = [
  [/^(?:details|spoiler|collapse|fold|folding)$/, details],
  // Each fence of a code group shows its own label.
  [/^(?:code-group|code-tabs|tabs|raw|v-pre|html|caption|figure-caption|steps)$/, contents],
  [
    /^(?:tab|tab-item|code-group-item)$/,
    ({ title, content }) => (title.length > 0 ? callout('tab', title, content) : content),
  ],
  [/^link-card$/, ({ title, content }) => callout('link-card', title, content)],
  [
    /^center$/,
    (container) =>
      element('div', { className: ['wp-block-group', 'has-text-align-center'] }, [contents(container)].flat()),
  ],
  [/^figure$/, figure],
  [/^toc$/, ({ content }) => [contentsElement(), ...content]],
];

export const containerDirective: Handler<ContainerDirective> = (node, state, context, parent) => {
  // A plugin has chosen the element.
  if (node.data?.hName) return state.applyData(node, element('div', {}, state.all(node)));
  const [first, ...rest] = node.children;
  const label = first?.type === 'paragraph' && first.data?.directiveLabel ? first : undefined;
  const title = label ? trim(unwrapLines(state.all(label))) : [];
  const content = state.all({ ...node, children: label ? rest : node.children });
  const { name, attributes } = node;
  const outer = parent?.type === 'containerDirective' ? parent.name : undefined;
  const written = { name, attributes: attributes ?? {}, label: title, content, line: lineOf(node), parent: outer };
  const layout = layoutHtml(written, context);
  if (layout) return layout;
  const container = { title, content, fold: node.attributes?.fold };
  const build = CONTAINERS.find(([names]) => names.test(node.name))?.[1];
  if (build) return build(container);
  const kind = calloutKindOf(node.name);
  if (kind) return callout(kind, title, content, container.fold ? container.fold === 'open' : undefined);
  const advice = `Use note, tip, warning or details for a box, or a layout: ${[...LAYOUTS.keys()].join(', ')}.`;
  report(
    context,
    'unknown-container',
    `:::${node.name} is not known, so only its contents are kept. ${advice}`,
    lineOf(node),
  );
  return contents(container);
};

function details({ title, content, fold }: Container): Element {
  const summary = element('summary', {}, title.length > 0 ? title : [text('Details')]);
  return element('details', { open: fold === 'open' || undefined }, [summary, ...content]);
}

/** A paragraph with only an image, and then the caption. */
function figure(container: Container): ReturnType<Build> {
  const [first, ...rest] = container.content;
  const [shown, ...others] = isElement(first, 'p') ? contentOf(first) : [];
  const isMedia = isElement(isElement(shown, 'a') ? shown.children[0] : shown, 'img', 'video', 'audio');
  if (!shown || !isMedia || others.length > 0) return contents(container);
  const [only] = rest;
  const caption =
    rest.length === 0 ? container.title : rest.length === 1 && isElement(only, 'p') ? only.children : rest;
  return element('figure', {}, [shown, ...(caption.length > 0 ? [element('figcaption', {}, caption)] : [])]);
}
