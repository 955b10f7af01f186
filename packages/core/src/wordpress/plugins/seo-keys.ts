export const YOAST = {
  title: '_yoast_wpseo_title',
  description: '_yoast_wpseo_metadesc',
  keyword: '_yoast_wpseo_focuskw',
};

export const RANK_MATH = {
  title: 'rank_math_title',
  description: 'rank_math_description',
  keyword: 'rank_math_focus_keyword',
};

/** For each plugin, the meta key of each part of `seo`. */
export const SEO_META_KEYS: ReadonlyArray<Record<string, string>> = [YOAST, RANK_MATH];
