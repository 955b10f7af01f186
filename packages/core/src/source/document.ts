import type { Fields, Message } from '@blog/shared';
import type { Generator } from './generators/generator.ts';

/** A post's file with its front matter parsed. The body is still text. */
export interface Document {
  /** Absolute. */
  path: string;
  /** As shown to the user: relative to the current folder, with forward slashes. */
  file: string;
  syntax: 'markdown' | 'html';
  /** The static-site generator that the file was written for. */
  generator?: Generator;
  /** Whether a newline in a paragraph is a line break. */
  breaks?: boolean;
  fields: Fields;
  /** The line of each front matter key, under its name in `fields`. */
  lines: Partial<Record<keyof Fields, number>>;
  /** With `\n` line ends, and without the front matter and a heading that is the title. */
  body: string;
  /** The line of the file on which `body` starts. */
  bodyLine: number;
  /** Warnings and notes from reading. */
  messages: Message[];
}

/** A file that could not be understood; at least one message is an error. */
export interface BrokenFile {
  path: string;
  file: string;
  messages: Message[];
}

export function isDocument(read: Document | BrokenFile): read is Document {
  return 'fields' in read;
}
