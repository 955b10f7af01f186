import { author } from './author.ts';
import { basics } from './basics.ts';
import { content } from './content.ts';
import { featuredImage } from './featured-image.ts';
import { parent } from './parent.ts';
import type { FieldSource } from './source.ts';
import { terms } from './terms.ts';

/** In the order in which a plan shows their fields. */
export const SOURCES: readonly FieldSource[] = [basics, parent, author, terms, featuredImage, content];
