import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { FoundReference, Rendered, RenderOptions, Resolution } from '../../packages/core/src/render/options.ts';
import { renderBody } from '../../packages/core/src/render/pipeline.ts';

const folder = join(import.meta.dirname, '../../packages/core/src/render/cases');

/** Each `NAME.md`, whose markup is beside it in `NAME.blocks.html` and `NAME.html`. */
export const renderCases = readdirSync(folder)
  .filter((file) => file.endsWith('.md'))
  .map((file) => ({
    name: file.slice(0, -3),
    path: join(folder, file.slice(0, -3)),
    body: readFileSync(join(folder, file), 'utf8'),
  }));

/** A site that has every file, and every post but `draft.md`. */
export function resolveAll({ target, style }: FoundReference): Resolution {
  if (target === 'draft.md') return { kind: 'text' };
  if (/\.(?:png|jpg|mp3|mp4|pdf)$/.test(target)) return { kind: 'media', id: 7, url: `/uploads/${target}` };
  return target.endsWith('/') ? { kind: 'keep' } : { kind: 'post', url: `/${style}/${target}` };
}

export function render(
  body: string,
  options: Partial<RenderOptions> = {},
  syntax: 'markdown' | 'html' = 'markdown',
): Promise<Rendered> {
  return renderBody({ syntax, body, bodyLine: 1 }, { format: 'blocks', editor: { footnotes: true }, ...options });
}
