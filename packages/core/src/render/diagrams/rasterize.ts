import { BlogError } from '@blog/shared';
import type { Sharp } from 'sharp';
import type { Drawing } from './draw.ts';
import { FONT_FILE } from './font-file.ts';

/** Twice the size at which the picture is shown, for dense screens, but no side longer than WordPress keeps unscaled. */
const SCALE = 2;
const MAX_SIDE = 2560;
/** A code point that Unicode has not assigned, for one of two bytes and one of four. */
const UNASSIGNED = ['\u0378', '\u{1FFF0}'];

async function setText(text: string): Promise<Sharp> {
  const { default: sharp } = await import('sharp');
  return sharp({ text: { text, font: 'NanumGothic 24', fontfile: FONT_FILE } });
}

/** Returns the PNG. SVG is no choice: WordPress refuses it. */
export function rasterize({ svg }: Drawing): Promise<Uint8Array> {
  return toPng(svg).catch((error: Error) => {
    throw new BlogError('invalid-image', `sharp could not draw it (${error.message.split('\n')[0]}).`);
  });
}

async function toPng(svg: string): Promise<Uint8Array> {
  // Setting text with a font file is sharp's only way to make that font known, also to its SVG renderer.
  await (await setText('a')).raw().toBuffer();
  const { default: sharp } = await import('sharp');
  const { width, height } = await sharp(Buffer.from(svg), { limitInputPixels: false }).metadata();
  const scale = Math.min(SCALE, Math.max(1, MAX_SIDE / Math.max(width, height)));
  return sharp(Buffer.from(svg), { density: 72 * scale })
    .flatten({ background: '#ffffff' })
    .png()
    .toBuffer();
}

const frames = new Map<string, string>();

/** The size and the top row of a character's ink. For a character that no font has, that is the frame of a box. */
async function frameOf(character: string): Promise<string> {
  const known = frames.get(character);
  if (known) return known;
  const { data, info } = await (await setText(character)).raw().toBuffer({ resolveWithObject: true });
  const frame = `${info.height} ${data.toString('hex', 0, info.width * info.channels)}`;
  frames.set(character, frame);
  return frame;
}

/** A character that would be drawn as a box, because no font of this machine has it. */
export async function missingCharacter(text: string): Promise<string | undefined> {
  for (const character of new Set(text.match(/(?![ -~가-힣])[\p{L}\p{N}\p{S}\p{P}]/gu))) {
    if ((await frameOf(character)) === (await frameOf(UNASSIGNED[character.length - 1] ?? ''))) return character;
  }
  return undefined;
}
