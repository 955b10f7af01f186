import { type Level, type Message, message } from '@blog/shared';
import GithubSlugger from 'github-slugger';
import type { Element, ElementContent } from 'hast';
import type { LoadedSyntax } from './markdown/extensions.ts';
import type { HiddenSource } from './markdown/hide.ts';
import type { RenderOptions } from './options.ts';
import { type EditorFeatures, editorFeatures } from './version.ts';

export interface Note {
  id: string;
  number: number;
  /** The first footnote mark (the raised number in the text) that links to this note, if there is one. */
  mark?: Element;
  item: Element;
}

/** The state of one rendering, shared by all steps of the pipeline. */
export interface Context {
  options: RenderOptions;
  features: EditorFeatures;
  /** Add this to a line of the body to get the line of the file. */
  lineOffset: number;
  /** The body's line for each line of the parsed text, if a dialect was rewritten. */
  bodyLines?: number[] | undefined;
  /** Each long row of colons in the parsed text is a container's mark that we wrote. */
  hasOwnColons?: boolean;
  syntax: LoadedSyntax;
  messages: Message[];
  hidden: HiddenSource[];
  slugger: GithubSlugger;
  /** Attachments that the post uses, by their URL on the site. */
  media: Map<string, { id: number; size: string }>;
  notes: Map<string, Note>;
  /** How many links and code elements are open at this point of the document. */
  inside: { link: number; code: number };
  /** How many characters reference-style links have copied from their definitions so far. This has a limit. */
  expansion: number;
  /** Renders Markdown that is an argument of a template tag, such as a caption. */
  renderInline: (markdown: string, line: number) => ElementContent[];
}

export function createContext(
  options: RenderOptions,
  bodyLine: number,
  renderInline: Context['renderInline'],
): Context {
  return {
    options,
    features: editorFeatures(options.editor.blocks),
    lineOffset: bodyLine - 1,
    syntax: { syntax: [], tree: [] },
    messages: [],
    hidden: [],
    slugger: new GithubSlugger(),
    media: new Map(),
    notes: new Map(),
    inside: { link: 0, code: 0 },
    expansion: 0,
    renderInline,
  };
}

/** Adds a message for the user. `line` is one of the parsed text. */
export function report(context: Context, code: string, text: string, line: number, level: Level = 'warning'): void {
  context.messages.push(message(level, code, text, fileLine(context, line)));
}

/** The line of the file that a line of the parsed text comes from. */
export function fileLine({ bodyLines, lineOffset }: Context, line: number): number {
  return (bodyLines?.[line - 1] ?? bodyLines?.at(-1) ?? line) + lineOffset;
}

export function lineOf(node: { position?: { start: { line: number } } | undefined }): number {
  return node.position?.start.line ?? 1;
}

export function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
