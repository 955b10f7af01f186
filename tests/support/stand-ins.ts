import { onTestFinished } from 'vitest';
import type { Json, Site } from './site.ts';

let plugins = 0;

/** Adds a must-use plugin until the test ends, or until the returned function is called. */
export async function withPlugin(site: Site, code: string): Promise<() => Promise<void>> {
  const name = `stand-in-${++plugins}`;
  await site.addPlugin(name, code);
  let removal: Promise<void> | undefined;
  const remove = () => (removal ??= site.removePlugin(name));
  onTestFinished(remove);
  return remove;
}

/** Sets constants until the test ends. */
export async function withConstants(site: Site, constants: Record<string, boolean | number>): Promise<void> {
  await site.define(constants);
  onTestFinished(() => site.define(Object.fromEntries(Object.keys(constants).map((name) => [name, null]))));
}

/** The rows of the posts that hold a text, past any filter. */
export function rowsWith(site: Site, text: string): Promise<Json[]> {
  return site.php(
    `return $wpdb->get_results($wpdb->prepare("SELECT * FROM $wpdb->posts WHERE post_type != 'revision' AND post_content LIKE %s ORDER BY ID", "%$input%"));`,
    text,
  );
}

/** A plugin that records every text that has been public. */
export const PUBLIC_LOG = `add_action('wp_insert_post', function ($id, $post) {
  if ($post->post_status === 'publish') add_option("was_public_{$id}_" . md5($post->post_content), "$id $post->post_content", '', false);
}, 10, 2);`;

/** The IDs of the posts that have been public with a text, even for a moment. The site needs `PUBLIC_LOG`. */
export async function everPublic(site: Site, text: string | RegExp): Promise<number[]> {
  const texts: string[] = await site.php(
    `return $wpdb->get_col("SELECT option_value FROM $wpdb->options WHERE option_name LIKE 'was_public%'");`,
  );
  return [
    ...new Set(
      texts
        .filter((each) => (typeof text === 'string' ? each.includes(text) : text.test(each)))
        .map((each) => Number.parseInt(each, 10)),
    ),
  ];
}
