import { createRequire } from 'node:module';

/**
 * The path of Nanum Gothic, which has Latin letters and Hangul. Build servers often have no font for Hangul, or none at
 * all. In the package, scripts/bundle.ts replaces this module with one that points at its copy of the file.
 */
export const FONT_FILE: string = createRequire(import.meta.url).resolve(
  '@expo-google-fonts/nanum-gothic/400Regular/NanumGothic_400Regular.ttf',
);
