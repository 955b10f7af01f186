import {
  type Catalog,
  dialectOptions,
  foldKey,
  isMap,
  type KeyPath,
  lineAt,
  mediaType,
  prepareAsset,
  type Reference,
} from '@blog/core/assist';
import type { Document } from '@blog/core/source';
import { BlogError, type Message, message, RequestError, type Settings } from '@blog/shared';
import * as z from 'zod';
import { oneLine } from '../markdown/plain-text.ts';
import type { Model } from '../model/model.ts';
import { firstTokens } from '../model/tokens.ts';
import { findTextProblem } from './ask-fields.ts';
import { type BodyImage, findImages } from './images.ts';

export interface AltText {
  src: string;
  alt: string;
  line: number | undefined;
  /** An image in the body, or the front matter key that takes the alt text and the value to give it. */
  place: BodyImage | { path: KeyPath; needsSource: boolean };
}

export interface AltRun {
  model: Model;
  catalog: Catalog;
  settings: Settings;
  instructions: string;
  /** Describe the images that have alt text too. */
  replace: boolean;
  /** `alt` was asked for by name, so a server that takes no pictures is an error. */
  isRequired: boolean;
}

const MAX_LENGTH = 125;
/** Enough to see what a picture shows, in few tokens. */
const PICTURE = { maxWidth: 768, webp: false };
/** Not every server reads these. */
const CONVERTED = new Set(['image/svg+xml', 'image/avif', 'image/webp', 'image/gif']);
const TASK = `Write the alt text of this picture from a blog post: what it shows, for a reader who cannot see it. Use the language of the post's title, plain text and at most ${MAX_LENGTH} characters. Do not start with "a picture of".`;

/** Describes the post's own pictures. One on another host is not fetched. */
export async function suggestAltText(document: Document, run: AltRun, messages: Message[]): Promise<AltText[]> {
  const { body, bodyLine } = document;
  const inBody = findImages(body, dialectOptions(run.settings, document).dialect).map((image) => ({
    ...image,
    place: image,
    line: bodyLine + lineAt(body, image.start) - 1,
  }));
  const described = new Map<string, string>();
  const texts: AltText[] = [];
  for (const { reference, alt: old, place, line } of [...featuredImage(document), ...inBody]) {
    if (old.trim() && !run.replace) continue;
    const src = reference.target;
    const located = run.catalog.locate(document, reference);
    const skip = (why: string): void =>
      void messages.push(message('warning', 'no-alt-text', `no alt text for ${src.slice(0, 80)}: ${why}`, line));
    if (located.kind === 'missing') skip(located.text);
    else if (located.kind !== 'file' && reference.style !== 'wiki')
      skip('it is not a file of the project. Write it by hand.');
    if (located.kind !== 'file' || !mediaType(located.path)?.startsWith('image/')) continue;
    const picture = described.has(located.path) ? undefined : await readPicture(located.path, skip);
    try {
      if (picture) described.set(located.path, await describe(picture, document.fields.title, run));
    } catch (error) {
      if (!(error instanceof RequestError) || run.isRequired) throw error;
      skip(`${error.message} Use a model that takes pictures, or leave alt out of --fields.`);
      break;
    }
    const alt = described.get(located.path);
    if (alt) texts.push({ src, alt, line, place });
  }
  return texts;
}

/** A theme expects a plain path under its own key, so only ours is turned into `{ src, alt }`. */
function featuredImage({
  fields,
  lines,
  entries,
  generator,
}: Document): { reference: Reference; alt: string; place: AltText['place']; line: number | undefined }[] {
  const image = fields.featuredImage;
  const entry = entries?.find(({ line }) => line !== undefined && line === lines.featuredImage);
  if (!image || typeof image === 'number' || !entry) return [];
  const needsSource = !isMap(entry.value);
  if (needsSource && (generator || foldKey(entry.key) !== 'featuredimage')) return [];
  const { src, alt } = typeof image === 'string' ? { src: image, alt: '' } : image;
  return [
    {
      reference: { use: 'embed', style: 'url', target: src },
      alt,
      place: { path: [entry.key, 'alt'], needsSource },
      line: entry.line,
    },
  ];
}

/** A small copy as a `data:` URL, without the place where the photo was taken. */
async function readPicture(path: string, skip: (why: string) => void): Promise<string | undefined> {
  try {
    const { bytes, mimeType } = await prepareAsset(path, PICTURE, { refused: CONVERTED });
    return `data:${mimeType};base64,${Buffer.from(bytes).toString('base64')}`;
  } catch (error) {
    if (!(error instanceof BlogError)) throw error;
    skip(error.message);
    return undefined;
  }
}

async function describe(image: string, title: string, { model, instructions }: AltRun): Promise<string> {
  const { alt } = await model.ask({
    ...{ task: TASK, instructions, image },
    input: `The post's title: ${firstTokens(title, 200)}`,
    schema: z.object({ alt: z.string() }),
    findProblem: (answer) => findTextProblem('alt', answer.alt, MAX_LENGTH),
  });
  return oneLine(alt);
}
