// Stand-ins for the REST behaviour of plugins, quirks included. docs/maintainers/development.md names the versions they follow.

export const YOAST = `
add_action('rest_api_init', fn () => register_rest_route('yoast/v1', '/x', ['callback' => '__return_true', 'permission_callback' => '__return_true']));
foreach (['title', 'metadesc', 'focuskw'] as $key)
  register_post_meta('post', "_yoast_wpseo_$key", ['show_in_rest' => true, 'single' => true, 'type' => 'string', 'auth_callback' => '__return_true']);`;

/** Its bulk editor, which is for administrators, and reports a failure with status 200. */
export const YOAST_BULK_EDITOR = `
add_action('rest_api_init', fn () => register_rest_route('yoast/v1', '/bulk_editor/update_search', [
  'methods' => 'POST',
  'permission_callback' => fn () => current_user_can('manage_options'),
  'callback' => function ($request) {
    $item = $request['items'][0];
    if (get_option('yoast_fails')) return ['results' => [['id' => $item['id'], 'success' => false, 'error' => 'invalid_post_type']]];
    foreach (['seo_title' => 'title', 'meta_description' => 'metadesc', 'focus_keyphrase' => 'focuskw'] as $name => $key)
      if (isset($item[$name])) update_post_meta($item['id'], "_yoast_wpseo_$key", wp_slash($item[$name]));
    return ['results' => [['id' => $item['id'], 'success' => true]]];
  },
]));`;

/** Its routes take PUT only, and drop backslashes. */
export const SEOPRESS = `
foreach (['title', 'desc'] as $key)
  register_post_meta('', "_seopress_titles_$key", ['show_in_rest' => true, 'single' => true, 'type' => 'string', 'auth_callback' => '__return_true']);
add_action('rest_api_init', fn () => register_rest_route('seopress/v1', '/posts/(?P<id>[0-9]+)/(title-description-metas|target-keywords)', [
  'methods' => 'PUT',
  'permission_callback' => fn ($request) => current_user_can('edit_post', $request['id']),
  'callback' => function ($request) {
    foreach (['title' => '_seopress_titles_title', 'description' => '_seopress_titles_desc', '_seopress_analysis_target_kw' => '_seopress_analysis_target_kw'] as $name => $key)
      if (isset($request[$name])) update_post_meta($request['id'], $key, $request[$name]);
    return ['code' => 'success'];
  },
]));`;

/** An option stands for a post's row in its table. */
export const ALL_IN_ONE_SEO = `
function aioseo_row($id) { return get_option("aioseo_$id", ['keyphrases' => ['focus' => ['keyphrase' => ''], 'additional' => []]]); }
add_action('rest_api_init', function () {
  $route = fn ($method, $path, $callback) => register_rest_route('aioseo/v1', $path, [
    'methods' => $method,
    'permission_callback' => fn ($request) => current_user_can('edit_post', $request['postId']),
    'callback' => fn ($request) => ['success' => true, 'data' => $callback($request['postId'], $request->get_json_params())],
  ]);
  $saving = fn (...$keys) => fn ($id, $body) => update_option("aioseo_$id", array_intersect_key($body, array_flip($keys)) + aioseo_row($id));
  $route('GET', '/post', fn ($id) => ['currentPost' => aioseo_row($id)]);
  $route('POST', '/posts-list/update-details-column', $saving('title', 'description'));
  $route('POST', '/keyphrases', $saving('keyphrases'));
});`;

export const RANK_MATH = `
add_action('rest_api_init', fn () => register_rest_route('rankmath/v1', '/updateMeta', [
  'methods' => 'POST',
  'permission_callback' => fn ($request) => current_user_can('edit_post', $request['objectID']),
  'callback' => function ($request) {
    foreach ($request['meta'] as $key => $value)
      $value ? update_metadata($request['objectType'], $request['objectID'], $key, $value) : delete_metadata('post', $request['objectID'], $key);
    return ['slug' => true, 'schemas' => []];
  },
]));`;

/** It hides the editor's author box by removing the link that allows it. */
export const CO_AUTHORS_PLUS = `
add_action('rest_api_init', fn () => register_rest_route('coauthors/v1', '/x', ['callback' => '__return_true', 'permission_callback' => '__return_true']));
add_filter('rest_prepare_post', function ($reply) { $reply->remove_link('https://api.w.org/action-assign-author'); return $reply; });`;

/** A product that is given an empty list of categories gets the default one. */
export const WOOCOMMERCE = `
add_action('init', function () {
  register_post_type('product', ['public' => true, 'show_in_rest' => true]);
  register_taxonomy('product_cat', 'product', ['hierarchical' => true, 'show_in_rest' => true]);
});
add_action('set_object_terms', function ($id, $terms, $ids, $taxonomy, $append) {
  if ($taxonomy === 'product_cat' && !$ids && !$append) wp_set_object_terms($id, 'Uncategorized', $taxonomy, true);
}, 10, 5);`;

/** It shows an empty number as '' but refuses that, drops backslashes, and leaves alone what a group or a row does not name. */
export const ACF = `
function acf_schema() {
  $of = fn ($type, $more = []) => ['type' => [$type, 'null']] + $more;
  return [
    'subtitle' => $of('string', ['required' => true]),
    'contact' => $of('string', ['required' => true, 'format' => 'email']),
    'price' => $of('number'),
    'cover' => $of('integer'),
    'badge' => $of('string', ['default' => 'new']),
    'hero' => $of('object', ['properties' => ['heading' => $of('string'), 'note' => $of('string'), 'image' => $of('integer')]]),
    'steps' => $of('array', ['items' => ['type' => 'object', 'properties' => ['text' => $of('string'), 'photo' => $of('integer')]]]),
  ];
}
function acf_shown($value, $schema) {
  if (isset($schema['properties'])) {
    foreach ($schema['properties'] as $key => $inner) $shown[$key] = acf_shown($value[$key] ?? null, $inner);
    return $shown;
  }
  if (isset($schema['items'])) return $value ? array_map(fn ($row) => acf_shown($row, $schema['items']), $value) : null;
  return $value ?? $schema['default'] ?? ($schema['type'][0] === 'integer' ? null : '');
}
add_action('rest_api_init', fn () => register_rest_field('post', 'acf', [
  'schema' => ['type' => 'object', 'properties' => acf_schema()],
  'get_callback' => fn ($post) => acf_shown(get_post_meta($post['id'], 'acf', true) ?: [], ['properties' => acf_schema()]),
  'update_callback' => function ($values, $post) {
    $held = get_post_meta($post->ID, 'acf', true) ?: [];
    if (isset($values['steps'])) $held['steps'] = array_slice($held['steps'] ?? [], 0, count($values['steps']));
    update_post_meta($post->ID, 'acf', array_replace_recursive(wp_slash($held), $values));
  },
]));`;

/** The free edition, with English as the default, Korean and Brazilian Portuguese. */
export const POLYLANG = `
function pll_get_post_language($id) { return get_post_meta($id, 'lang', true) ?: false; }
function pll_set_post_language($id, $slug) { update_post_meta($id, 'lang', $slug); }
function pll_get_term_language($id) { return get_term_meta($id, 'lang', true) ?: false; }
function pll_set_term_language($id, $slug) { update_term_meta($id, 'lang', $slug); }
function pll_get_post_translations($id) { return get_post_meta($id, 'group', true) ?: array_filter([pll_get_post_language($id) => $id], 'boolval', ARRAY_FILTER_USE_KEY); }
function pll_save_post_translations($group) {
  foreach (pll_get_post_translations(reset($group)) as $former) delete_post_meta($former, 'group');
  foreach ($group as $id) update_post_meta($id, 'group', $group);
}
add_action('rest_api_init', fn () => register_rest_route('pll/v1', '/languages', ['permission_callback' => '__return_true', 'callback' => fn () => [
  ['slug' => 'en', 'locale' => 'en_US', 'is_default' => true],
  ['slug' => 'ko', 'locale' => 'ko_KR', 'is_default' => false],
  ['slug' => 'br', 'locale' => 'pt_BR', 'is_default' => false],
]]));
add_filter('rest_request_before_callbacks', function ($reply, $handler, $request) { $GLOBALS['asked'] = $request['lang']; return $reply; }, 10, 3);
add_action('save_post', fn ($id) => wp_is_post_revision($id) || pll_get_post_language($id) || pll_set_post_language($id, $GLOBALS['asked'] ?? 'en'));
add_action('create_term', fn ($id) => pll_set_term_language($id, $GLOBALS['asked'] ?? 'en'));
add_action('parse_term_query', function ($query) {
  $vars = &$query->query_vars;
  if (isset($GLOBALS['asked']) && empty($vars['object_ids']) && empty($vars['include']) && $vars['fields'] !== 'id=>parent')
    $vars['meta_query'] = [['key' => 'lang', 'value' => $GLOBALS['asked']]];
});
add_action('set_object_terms', function ($id, $terms, $ids, $taxonomy) {
  $foreign = array_filter($ids, fn ($term) => !in_array(pll_get_term_language($term), [false, pll_get_post_language($id)], true));
  if (pll_get_post_language($id)) wp_remove_object_terms($id, array_map('intval', $foreign), $taxonomy);
}, 10, 4);
add_filter('post_link', function ($link, $post) {
  $slug = pll_get_post_language($post->ID) ?: 'en';
  return $slug === 'en' ? $link : str_replace(home_url(), home_url("/$slug"), $link);
}, 10, 2);`;

/** What Pro adds to the free edition: the two REST fields, and one slug in several languages. */
export const POLYLANG_PRO = `
add_action('rest_api_init', function () {
  register_rest_field(['post', 'page'], 'lang', [
    'schema' => ['type' => 'string'],
    'get_callback' => fn ($post) => pll_get_post_language($post['id']),
    'update_callback' => function ($slug, $post) { pll_set_post_language($post->ID, $slug); },
  ]);
  register_rest_field(['post', 'page'], 'translations', [
    'schema' => ['type' => 'object'],
    'get_callback' => fn ($post) => pll_get_post_translations($post['id']),
    'update_callback' => function ($group, $post) { pll_save_post_translations([pll_get_post_language($post->ID) => $post->ID] + array_filter($group)); },
  ]);
});
add_filter('rest_request_before_callbacks', function ($reply, $handler, $request) { $GLOBALS['pro_asked'] = $request['lang']; return $reply; }, 10, 3);
add_filter('wp_unique_post_slug', function ($slug, $id, $status, $type, $parent, $wanted) {
  global $wpdb;
  $holders = $wpdb->get_col($wpdb->prepare("SELECT ID FROM $wpdb->posts WHERE post_name = %s AND ID != %d", $wanted, $id));
  return in_array($GLOBALS['pro_asked'] ?? pll_get_post_language($id), array_map('pll_get_post_language', $holders), true) ? $slug : $wanted;
}, 10, 6);`;
