import type { Client } from '../wordpress/client.ts';
import { activeSeoPlugins, SEO_PLUGINS } from '../wordpress/plugins/seo/plugins.ts';
import { awaitsRankMathWizard, RANK_MATH_WIZARD } from '../wordpress/plugins/seo/rank-math.ts';
import type { SeoPlugin } from '../wordpress/plugins/seo/seo-plugin.ts';
import type { Schema, Site } from '../wordpress/resources.ts';
import { absent, type Check, passed, warned } from './check.ts';

async function checkSeo(client: Client, site: Site, post: Schema): Promise<Check> {
  const isInMeta = ({ metaKeys }: SeoPlugin): boolean =>
    !!metaKeys && !!post.properties?.meta?.properties?.[metaKeys.title];
  const active = activeSeoPlugins(site);
  const plugin = active.find(isInMeta) ?? active[0] ?? SEO_PLUGINS.find(isInMeta);
  if (!plugin) {
    if (await awaitsRankMathWizard(client, site))
      return warned('seo', 'Rank Math, not set up', 'seo-unsupported', RANK_MATH_WIZARD);
    return absent('seo', `no plugin; \`seo\` needs one of ${SEO_PLUGINS.map(({ name }) => name).join(', ')}`);
  }
  const obstacle = await plugin.findObstacle?.(client);
  if (isInMeta(plugin)) return passed('seo', obstacle ? `${plugin.name}, for posts` : plugin.name);
  if (obstacle)
    return warned('seo', `${plugin.name}, read-only`, 'seo-unsupported', `\`seo\` is left out: ${obstacle}`);
  return passed('seo', `${plugin.name}, without conflict checks or undo`);
}

function checkAcf(post: Schema): Check {
  const acf = post.properties?.acf;
  if (!acf) return absent('acf', 'no plugin; `acf` needs Advanced Custom Fields 5.11 or later');
  const fields = Object.keys(acf.properties ?? {});
  if (fields.length > 0) return passed('acf', `fields on posts: ${fields.join(', ')}`);
  const fix =
    'ACF shows no field of posts in the REST API. Turn on "Show in REST API" in each field group that `acf` should write.';
  return warned('acf', 'no fields on posts', 'acf-hidden', fix);
}

function checkLanguages(namespaces: string[], post: Schema): Check {
  if (namespaces.includes('pll/v1')) {
    if (post.properties?.lang && post.properties.translations) return passed('languages', 'Polylang Pro');
    const fix =
      "Polylang's free edition sets the language of new posts only, links no translations, and gives each language its own slug. Link them in wp-admin, or use Polylang Pro.";
    return warned('languages', 'Polylang', 'translations-unsupported', fix);
  }
  if (namespaces.some((namespace) => namespace.startsWith('wpml/'))) {
    return warned(
      'languages',
      'WPML',
      'languages-unsupported',
      "WPML is not supported. Set each post's language in wp-admin.",
    );
  }
  return absent('languages', 'none found; `language` needs Polylang 3.7 or later, and `translations` Polylang Pro');
}

/** Plugins show themselves in the site's namespaces and in the schema of its posts. */
export async function checkPlugins(client: Client, site: Site, post: Schema): Promise<Check[]> {
  return [await checkSeo(client, site, post), checkAcf(post), checkLanguages(site.namespaces, post)];
}
