// What a line starts with: the quotes, list items, footnotes and boxes that it goes on with, and those that it opens.

import { CONTAINER_MARK } from '../placeholders.ts';
import type { Scan } from './literal.ts';
import { lineEnd, matchAt } from './ranges.ts';

export interface Container {
  /** `box` holds the indented lines under `!!! note`. `directive` is a container as the parser gets it. */
  kind: 'quote' | 'item' | 'footnote' | 'box' | 'directive';
  /** The columns of indentation that belong to it. */
  width: number;
  /** An item whose marker stands alone ends at a blank line. */
  emptyUntil?: number;
}

const THEMATIC_BREAK = /([-*_])(?:[ \t]*\1){2,9999}[ \t]*(?=\n|$)/y;
const ITEM = /(?:[-+*]|\d{1,9}[.)])(?=[ \t\n]|$)/y;
const FOOTNOTE = /\[\^(?:[^\s[\]\\]|\\\S){1,999}\]:/y;
const BOX = /(?:!!!|\?\?\?\+?)[ \t]*[a-z]|===[!+]{0,2}[ \t]+"/iy;
/** Deeper nesting is refused before it is parsed. */
export const DEEPEST = 400;

/** A cursor that counts columns as CommonMark does, where a tab can be taken in part. */
export class Line {
  readonly end: number;
  /** The columns of white space between the cursor and `first`. */
  indent = 0;
  /** The offset of the next character that is not white space. */
  first: number;
  /** It has the mark of a new container. */
  hasOpened = false;
  #column = 0;
  readonly #scan: Scan;
  readonly start: number;

  constructor(scan: Scan, start: number) {
    [this.#scan, this.start, this.first, this.end] = [scan, start, start, lineEnd(scan.text, start)];
    this.#pass(0);
  }

  get isBlank(): boolean {
    return this.first === this.end;
  }

  /** MDX has no indented code. */
  get isIndented(): boolean {
    return this.indent >= 4 && !this.#scan.dialect.mdx;
  }

  get rest(): string {
    return this.#scan.text.slice(this.first, this.end);
  }

  get isThematicBreak(): boolean {
    return this.#match(THEMATIC_BREAK) !== undefined;
  }

  /** Takes the container's mark or indentation, if the line has it. */
  continues({ kind, width, emptyUntil }: Container): boolean {
    if (kind === 'quote') return this.#takeQuoteMark();
    if (kind === 'directive' && this.indent < width + 4 && this.rest === CONTAINER_MARK) return false;
    const least = kind === 'directive' || this.isBlank ? 0 : kind === 'box' ? 2 : width;
    if (this.indent < least || (emptyUntil === this.start && this.isBlank)) return false;
    this.indent = Math.max(0, this.indent - width);
    return true;
  }

  /** Takes the marks of new containers. `interrupts`: the line would otherwise go on with the block above it. */
  open(depth: number, interrupts: boolean): Container[] {
    const opened: Container[] = [];
    while (!this.isIndented && depth + opened.length < DEEPEST) {
      const container = this.#takeQuoteMark() ? ({ kind: 'quote', width: 0 } as const) : this.#item(interrupts);
      if (!container) break;
      opened.push(container);
      this.hasOpened = true;
    }
    return opened;
  }

  /** The container that the rest of the line opens, which starts on the next. */
  box(): Container | undefined {
    const { text, stage } = this.#scan;
    if (stage === 'rewritten')
      return text.startsWith(CONTAINER_MARK, this.first) ? { kind: 'directive', width: this.indent } : undefined;
    return this.#match(BOX) ? { kind: 'box', width: this.indent + 4 } : undefined;
  }

  #item(interrupts: boolean): Container | undefined {
    const [label, marker] = [this.#match(FOOTNOTE), this.#match(ITEM)];
    if (label) {
      this.#pass(label.length);
      this.indent = 0;
      return { kind: 'footnote', width: 4 };
    }
    if (!marker || this.isThematicBreak) return undefined;
    const isEmpty = !/[^ \t]/.test(this.rest.slice(marker.length));
    if (interrupts && (isEmpty || !/^(?:\D|1\D)$/.test(marker))) return undefined;
    const before = this.indent + marker.length;
    this.#pass(marker.length);
    const gap = isEmpty || this.indent > 4 ? 1 : this.indent;
    this.indent = Math.max(0, this.indent - gap);
    return { kind: 'item', width: before + gap, emptyUntil: isEmpty ? this.end + 1 : undefined };
  }

  #takeQuoteMark(): boolean {
    if (this.isIndented || this.#scan.text[this.first] !== '>') return false;
    this.#pass(1);
    this.indent = Math.max(0, this.indent - 1);
    return true;
  }

  #match(pattern: RegExp): string | undefined {
    return matchAt(pattern, this.#scan.text, this.first)[0];
  }

  /** Moves past a mark and the white space after it. */
  #pass(length: number): void {
    const { text } = this.#scan;
    const from = this.#column + length;
    this.#column = from;
    for (this.first += length; text[this.first] === ' ' || text[this.first] === '\t'; this.first++)
      this.#column += text[this.first] === ' ' ? 1 : 4 - (this.#column % 4);
    this.indent = this.#column - from;
  }
}
