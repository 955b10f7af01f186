import { expect, test } from 'vitest';
import { withoutStamp } from '../packages/core/src/sync/read/stamp/stamp-markup.ts';
import { needs, useSite } from './support/index.ts';
import { openPuller, paragraphs } from './support/pulling.ts';

const site = useSite();

/** Core's patterns and those of every bundled theme, each stored as a post that ends in a word to edit. */
const STORE = `kses_remove_filters();
  $patterns = array_column(WP_Block_Patterns_Registry::get_instance()->get_all_registered(), 'content');
  foreach (glob(ABSPATH . 'wp-content/themes/*/patterns/*.php') as $file) {
    ob_start();
    try { include $file; $patterns[] = apply_block_hooks_to_content(ob_get_clean()); } catch (Throwable $error) { ob_end_clean(); }
  }
  $wpdb->query('START TRANSACTION');
  foreach (array_values(array_unique(array_filter(array_map('trim', $patterns)))) as $i => $content)
    $wpdb->insert($wpdb->posts, ['post_author' => 1, 'post_title' => "Pattern $i", 'post_name' => "pattern-$i", 'post_excerpt' => 'One.',
      'post_content' => $content . "\\n\\n" . $input['ending'], 'post_date' => '2020-01-01 00:00:00', 'post_date_gmt' => '2020-01-01 00:00:00']);
  return $wpdb->query('COMMIT');`;
const READ = `return $wpdb->get_col("SELECT post_content FROM $wpdb->posts WHERE post_type = 'post' ORDER BY ID");`;

test.runIf(needs('php'))(
  "WordPress's own patterns survive a pull, an edit and a publish",
  { tags: ['long'] },
  async () => {
    await site.php(STORE, { ending: paragraphs('A wrod.') });
    const before: string[] = await site.php(READ);
    expect(before.length).toBeGreaterThan(100);
    const blog = await openPuller(site, {});
    const { files, summary } = await blog.pull();
    expect(summary).toEqual({ created: before.length });
    const plain = files.filter((file) => !blog.read(file as string).includes('<!-- wp:')).length;
    console.info(`${plain} patterns are pulled with no block comment.`);
    for (const file of files) blog.edit(file as string, 'A wrod.', 'A word.');
    expect((await blog.publish()).summary).toEqual({ updated: before.length });

    const after: string[] = (await site.php(READ)).map((content: string) =>
      withoutStamp(content).replace('A word.', 'A wrod.'),
    );
    const count = (spell: (content: string) => string) =>
      before.filter((content, index) => spell(content) === spell(after[index] as string)).length;
    const identical = count((content) => content);
    const spaced = count((content) => content.replace(/\s+(?=<!--)|(?<=-->)\s+/g, ''));
    console.info(`${before.length} patterns: ${identical} identical, ${spaced} but for white space between blocks.`);
    const words = (content: string) => content.replace(/<!--[\s\S]*?-->|<[^>]*>/g, ' ').replace(/\s+/g, ' ');
    expect(after.map(words)).toEqual(before.map(words));
    expect(spaced / before.length).toBeGreaterThan(0.9);
  },
);
