import type { Dialect } from '../dialects/dialect.ts';
import type { Range, Search } from './ranges.ts';

/** A stretch of a body that is not read as Markdown. */
export interface Literal extends Range {
  kind:
    | 'fence'
    | 'indented-code'
    | 'code-span'
    /** `<pre>`, `<code>`, `<script>`, `<style>` or `<textarea>`, with its end tag. */
    | 'code-element'
    /** A pair of template tags around code, such as `highlight`. */
    | 'code-tag'
    | 'formula'
    /** Only the author sees it: `%%a%%`, or a template language's comment. */
    | 'comment'
    | 'html-comment'
    | 'tag'
    /** A template tag that the author wants shown: inside Liquid's `raw`, or commented out as in Hugo. */
    | 'shown-tag'
    /** Hand-written block markup. */
    | 'block';
  /** What follows a fence's opening marks; the name of a `code-tag`. */
  info?: string;
  /** What a fence or a `code-tag` encloses. */
  content?: Range;
  /** A fence or a comment without its closing mark; a code span after which a backtick is left over. */
  isOpen?: boolean;
}

/**
 * `written` is a body as its author wrote it. Boxes, tags and HTML may yet be opened up and lose their indentation, so
 * what could turn out to be code counts as code. `rewritten` is the text that the parser gets, and is read as it reads it.
 */
export type Stage = 'written' | 'rewritten';

/** The state of one search for literals. */
export interface Scan {
  text: string;
  dialect: Dialect;
  stage: Stage;
  found: Literal[];
  search: Search;
  /** The end of each hand-written block, by its start. */
  blocks: Map<number, number>;
  /** Where the last `raw` pair ends. */
  rawEnd: number;
}

/** A paragraph, a heading, a table's row or a block of HTML. */
export interface Prose extends Range {
  kind: 'paragraph' | 'row' | 'html';
  /** It starts with a block-level tag. In a body as written, that may still be a paragraph. */
  isHtml: boolean;
  /** It stands in a quote, a list item or a footnote. */
  isNested: boolean;
}
