import { RANK_MATH_WIZARD } from '../wordpress/plugins/rank-math.ts';
import type { Schema } from '../wordpress/resources.ts';
import { absent, type Check, passed, warned } from './check.ts';

const OTHER_SEO: Record<string, string> = { 'aioseo/v1': 'All in One SEO', 'seopress/v1': 'SEOPress' };

function checkSeo(namespaces: string[], post: Schema, awaitsWizard: boolean): Check {
  if (post.properties?.meta?.properties?._yoast_wpseo_title) return passed('seo', 'Yoast SEO, for posts');
  if (post.properties?.meta?.properties?.rank_math_title) return passed('seo', 'Rank Math');
  if (namespaces.includes('rankmath/v1')) return passed('seo', 'Rank Math, without conflict checks or undo');
  if (awaitsWizard) return warned('seo', 'Rank Math, not set up', 'seo-unsupported', RANK_MATH_WIZARD);
  if (namespaces.includes('yoast/v1')) {
    const fix =
      'this Yoast SEO takes no fields over REST, so `seo` in front matter is not written. Update it to 27.7 or later.';
    return warned('seo', 'Yoast SEO, read-only', 'seo-unsupported', fix);
  }
  const other = Object.entries(OTHER_SEO).find(([namespace]) => namespaces.includes(namespace))?.[1];
  if (!other) return absent('seo', 'no plugin; `seo` needs Yoast SEO, or Rank Math after its setup wizard');
  const fix = `\`seo\` in front matter is not written for ${other}. Set those fields in wp-admin, or through \`meta\`.`;
  return warned('seo', other, 'seo-unsupported', fix);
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
export function checkPlugins(namespaces: string[], post: Schema, awaitsRankMathWizard: boolean): Check[] {
  return [checkSeo(namespaces, post, awaitsRankMathWizard), checkAcf(post), checkLanguages(namespaces, post)];
}
