import type { Element } from 'hast';
import { type Context, report } from '../context.ts';
import { element, text } from '../html/tree.ts';
import type { Resolution } from '../options.ts';
import { type Drawing, draw } from './draw.ts';
import { diagramId, encodeSource, pictureName } from './identity.ts';
import { missingCharacter, rasterize } from './rasterize.ts';
import { Undrawable } from './statements.ts';

/** A post is rendered again after its uploads, so the last drawings are kept. */
const recent = new Map<string, Promise<Drawing>>();

/** The figure for a Mermaid diagram. Returns `undefined`, with a warning, if it stays code. */
export async function picture(
  context: Context,
  source: string,
  title: string | undefined,
  line: number,
): Promise<Element | undefined> {
  const drawing = await drawOnce(source).catch((error: unknown) => {
    if (!(error instanceof Undrawable)) throw error;
    const words = `this diagram stays code, because ${error.message}. Rewrite it, or export it as an image and link that.`;
    report(context, 'diagram-as-code', words, line);
  });
  if (!drawing) return undefined;

  const id = diagramId(source);
  const { alt, width } = drawing;
  const obstacle = await fontObstacle(drawing);
  const diagram = {
    id,
    alt,
    line: line + context.lineOffset,
    obstacle,
    draw: (): Promise<Uint8Array> => rasterize(drawing),
  };
  const resolution: Resolution = context.options.resolveDiagram?.(diagram) ?? { kind: 'keep' };
  if (resolution.kind === 'text') return undefined;
  if (resolution.kind === 'keep' && obstacle) {
    report(context, 'diagram-as-code', obstacle, line);
    return undefined;
  }
  const media = resolution.kind === 'media' ? resolution : undefined;
  if (media) context.media.set(media.url, { id: media.id, size: 'full' });
  const image = element('img', {
    src: media?.url ?? pictureName(id),
    alt,
    width,
    className: media && [`wp-image-${media.id}`],
    dataMermaid: encodeSource({ source, alt }),
  });
  const caption = title ?? drawing.title;
  return element('figure', {}, [image, ...(caption ? [element('figcaption', {}, [text(caption)])] : [])]);
}

function drawOnce(source: string): Promise<Drawing> {
  if (recent.size > 100) recent.clear();
  const drawing = recent.get(source) ?? draw(source);
  recent.set(source, drawing);
  return drawing;
}

async function fontObstacle(drawing: Drawing): Promise<string | undefined> {
  // If sharp does not load, the upload says so.
  const missing = await missingCharacter(drawing.text).catch(() => undefined);
  const advice = 'Install one, such as fonts-noto-cjk or fonts-noto-color-emoji on Debian and Ubuntu.';
  return missing && `this diagram stays code, because no font on this machine has "${missing}". ${advice}`;
}
