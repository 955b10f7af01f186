import { acf } from './acf.ts';
import { author } from './author.ts';
import { basics } from './basics.ts';
import { content } from './content.ts';
import { featuredImage } from './featured-image.ts';
import { language } from './language.ts';
import { meta } from './meta.ts';
import { parent } from './parent.ts';
import { seo } from './seo.ts';
import type { FieldSource } from './source.ts';
import { terms } from './terms.ts';
import { translations } from './translations.ts';

/** In the order in which a plan shows their fields. */
export const SOURCES: readonly FieldSource[] = [
  basics,
  language,
  translations,
  parent,
  author,
  terms,
  featuredImage,
  seo,
  meta,
  acf,
  content,
];
