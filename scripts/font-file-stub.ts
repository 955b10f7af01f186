import { fileURLToPath } from 'node:url';

/** Stands in for render/diagrams/font-file.ts in the bundle, where this code is in `dist/chunks/`. */
export const FONT_FILE: string = fileURLToPath(new URL('../fonts/NanumGothic.ttf', import.meta.url));
