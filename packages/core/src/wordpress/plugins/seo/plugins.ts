import type { Site } from '../../resources.ts';
import { allInOne } from './all-in-one.ts';
import { rankMath } from './rank-math.ts';
import type { SeoPlugin } from './seo-plugin.ts';
import { seopress } from './seopress.ts';
import { yoast } from './yoast.ts';

/** Where a site has several, the first that takes a value gets it. */
export const SEO_PLUGINS: readonly SeoPlugin[] = [rankMath, yoast, seopress, allInOne];

export function activeSeoPlugins({ namespaces }: Site): SeoPlugin[] {
  return SEO_PLUGINS.filter(({ namespace }) => namespaces.includes(namespace));
}
