import type { Format } from '@blog/shared';

/** Gives the path from the file to a saved image, or to another imported post. */
export type PathOf = (url: string) => string | undefined;

/** An item's text, read but not yet converted, since its images have to be saved first. */
export interface Body {
  /** The absolute addresses of its images. */
  images: string[];
  /** `format` is the one that the file has to be published in. */
  convert(pathOf: PathOf): Promise<{ markdown: string; format: Format }>;
}
