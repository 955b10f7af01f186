import { AD_MARK } from '../convert/content/additions.ts';
import { mapAddresses } from '../convert/content/addresses.ts';
import { Converter, type RenderTarget } from '../convert/converter.ts';
import { type PostContent, toMarkdown } from '../convert/to-markdown.ts';
import { type ParsedFile, parseFile } from '../edit/set-field.ts';
import { setKey } from '../edit/set-key.ts';
import { findIncludes } from '../render/literals/includes.ts';
import type { Document } from '../source/document.ts';
import { leadingHeading } from '../source/heading.ts';
import { mediaType } from '../source/images/media-types.ts';
import type { JoinedText } from '../sync/read-only.ts';
import type { LocalFile } from './library-files.ts';
import { mergeBody } from './merge/merge-body.ts';
import { keepPrivateText } from './merge/private-text.ts';
import type { Pull, PulledPost } from './pull-run.ts';
import { siteContent } from './site-version.ts';

/** The file with a body that shows the site's text, or `merged` if that is given. Undefined if no file can. */
export async function bringInBody(
  pull: Pull,
  place: PulledPost,
  file: ParsedFile,
  files: LocalFile[],
  merged: JoinedText | undefined,
): Promise<ParsedFile | undefined> {
  const { settings } = pull;
  const { body, fields, syntax } = file.document;
  const format = fields.format ?? settings.format;
  const { content, target } = siteContent(pull, place, files, format, merged);
  const edited =
    syntax === 'html'
      ? htmlBody(body, content, target)
      : await markdownBody(file, content, target, !!pull.options.force);
  if (edited === undefined || !keepsIncludes(file.document, edited, target)) return undefined;

  const head = file.text.slice(0, file.text.length - body.length);
  const withBody = (newHead: string, newBody: string): string =>
    (newHead && !newHead.endsWith('\n') ? `${newHead}\n` : newHead) + newBody;
  const read = (text: string): ParsedFile | undefined => parseFile(text, file.document, settings);
  let start = head;
  // Without a title of its own, the file would take a new first heading for one.
  if (read(withBody(start, edited))?.document.fields.title !== fields.title)
    start = setKey(head, ['title'], fields.title, file.document);
  const losesHeading = read(withBody(start, edited))?.document.body.trim() !== edited.trim();
  let text = withBody(start, losesHeading ? withHeadingAsMarkup(edited, content, target) : edited);
  if (target.format !== format && edited !== body) text = setKey(text, ['format'], target.format, file.document);
  if (content.attribution?.source !== fields.source)
    text = setKey(text, ['source'], content.attribution?.source ?? '', file.document);
  return read(text);
}

/** Included text belongs to another file, and nobody on the site may make a file include one more. */
function keepsIncludes({ body, includes = {} }: Document, edited: string, { dialect = {} }: RenderTarget): boolean {
  const sourcesIn = (text: string): string[] =>
    findIncludes(text, dialect)
      .filter(({ kind, target }) => kind !== 'note' || !mediaType(target))
      .map(({ source }) => source);
  const [before, after] = [sourcesIn(body), sourcesIn(edited)];
  const count = (all: string[], source: string): number => all.filter((each) => each === source).length;
  const isKept = (source: string): boolean => count(after, source) === count(before, source);
  return Object.keys(includes).every(isKept) && after.every((source) => before.includes(source));
}

function htmlBody(body: string, { spelledOut }: PostContent, { addresses }: RenderTarget): string {
  const chunks = spelledOut.chunks.map((chunk) =>
    chunk === AD_MARK ? chunk.source : mapAddresses(chunk.source, addresses.local, addresses.mention),
  );
  return `${leadingSpace(body)}${chunks.join('\n\n')}\n`;
}

/** The smallest edit. If none is found, the whole body is written anew only with `force`, or in place of nothing. */
async function markdownBody(
  { document: { body, fields } }: ParsedFile,
  content: PostContent,
  target: RenderTarget,
  force: boolean,
): Promise<string | undefined> {
  const edited =
    (await mergeBody(body, content, target)) ??
    (content.notes.size > 0 ? await mergeBody(body, content.spelledOut, target) : undefined) ??
    (force || !body.trim() ? `${leadingSpace(body)}${await toMarkdown(content, target, fields.title)}\n` : undefined);
  return edited === undefined ? undefined : keepPrivateText(body, edited, target);
}

/** A first heading that equals the title is read as the title, and left out of the post. As block markup it stays in. */
function withHeadingAsMarkup(body: string, content: PostContent, target: RenderTarget): string {
  const heading = leadingHeading(body, 'markdown');
  const chunk = content.chunks.find(({ source }) => /<h1\b/.test(source));
  if (!heading || !chunk) return body;
  const markup = chunk.name ? new Converter(content, target).verbatim(chunk) : chunk.source;
  return `${leadingSpace(body)}${markup}\n\n${body.slice(heading.end).replace(/^\s*\n/, '')}`;
}

function leadingSpace(body: string): string {
  return /^\s*\n/.exec(body)?.[0] ?? '';
}
