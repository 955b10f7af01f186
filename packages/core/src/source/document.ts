import type { Fields, Message, SiteSettings } from '@blog/shared';
import type { Included } from '../render/options.ts';
import type { Entry } from './front-matter/entry.ts';
import type { Generator } from './generators/generator.ts';
import type { Origin } from './origin/recognise.ts';

/** A post's file with its front matter parsed. The body is still text. */
export interface Document {
  /** Absolute. */
  path: string;
  /** As shown to the user: relative to the current folder, with forward slashes. */
  file: string;
  syntax: 'markdown' | 'html';
  /** The static-site generator that the file was written for. */
  generator?: Generator;
  /** That generator's project. */
  origin?: Origin;
  /** Whether a newline in a paragraph is a line break. */
  breaks?: boolean;
  fields: Fields;
  /** These fields as the file alone gives them. Its namesakes, its tree, git or the site may have changed those in `fields`. */
  alone?: Pick<Fields, 'slug' | 'type' | 'date' | 'title' | 'parent' | 'order'>;
  /** Set for a page of one of the config's `trees`. */
  tree?: TreePlace;
  /** The front matter as written. */
  entries?: Entry[];
  /** What a template reads as `page.x` or `site.x`: a value of the front matter, or of the generator's config. */
  variable?(scope: 'page' | 'site', keys: string[]): unknown;
  /** Neither a key nor a heading gives a title. */
  isTitledByName?: boolean;
  /** The text of each code span in the title, if the title is also the leading heading. */
  titleCode?: string[];
  /** The fields that no key of ours gave, but a generator's own key, a folder's name or git. */
  inferred?: (keyof Fields)[];
  /** The note that the file has no date, which matters only until it has a post. */
  undated?: Message;
  /** Slugs that the file's post may have instead. See `post-slug.ts`. */
  otherSlugs?: OtherSlugs;
  /** The generator has its own use for this `type`, so it counts only on a site that has such a type. */
  optionalType?: string;
  /** The line of each front matter key, under its name in `fields`. */
  lines: Partial<Record<keyof Fields, number>>;
  /** With `\n` line ends, and without the front matter and a heading that is the title. */
  body: string;
  /** The line of the file on which `body` starts. */
  bodyLine: number;
  /** What the body's includes bring in, by their source. */
  includes?: Record<string, Included>;
  /** Warnings and notes from reading. */
  messages: Message[];
  /** Set only in `WithheldFile.outline`. */
  withheld?: Withholding;
}

export function includedTexts({ includes = {} }: Pick<Document, 'includes'>): string[] {
  return Object.values(includes).flatMap((included) => ('text' in included ? included.text : []));
}

/** The body, followed by what it includes: all the text that a scan has to see. */
export function fullText(document: Pick<Document, 'body' | 'includes'>): string {
  return document.includes ? [document.body, ...includedTexts(document)].join('\n\n') : document.body;
}

export interface TreePlace {
  /** The path of the page above, unless the file names a parent of its own. */
  parent?: string;
  /** The folder whose page this is. */
  folder?: string;
  /** The page has no text, and shows the pages below it. */
  listsChildren?: boolean;
  /** Set if nothing gives the page a number of its own. */
  sequence?(): Sequence;
  /** The file as it would be without `trees`. */
  flat?(): Document;
  /** Set for the page of a folder that has no file. Its `path` is not on the disk. */
  generated?: { sites: SiteSettings[]; hasWithheldFile: boolean };
}

/** The pages of a folder that have no number, in their order. They follow the number `after`. */
export interface Sequence {
  after: number;
  paths: string[];
}

export interface OtherSlugs {
  /** The slug that release 0.1.0 gave the file, if that differs. */
  released?: string;
  /** The slug without an ending, if other files ask for it too. */
  shared?: string;
  /** The slug with each ending that could tell the file from such others, the likeliest first. */
  distinct: string[];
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

/** Why a file must not leave the machine. */
export interface Withholding {
  /** Completes "withheld by". */
  by: string;
  /** The file itself says so. Only that takes down a post that it already has. */
  isMark?: boolean;
  line?: number;
}

/** To code that does not ask for it, this is one more file that cannot be published. */
export interface WithheldFile extends BrokenFile {
  withheld: Withholding;
  /** For finding a post that the file already has, by hashes alone. Absent if no slug can be made. */
  outline?: Document;
}

export function isWithheld(read: Document | BrokenFile): read is WithheldFile {
  return !isDocument(read) && 'withheld' in read;
}

/** The document that tells which post a file has, even if the file is withheld. Nothing of it may be sent. */
export function outlineOf(read: Document | BrokenFile): Document | undefined {
  return isDocument(read) ? read : isWithheld(read) ? read.outline : undefined;
}
