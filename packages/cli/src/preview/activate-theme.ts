import { join } from 'node:path';
import type { Sandbox } from '@blog/sandbox';
import { BlogError, UsageError } from '@blog/shared';
import type { Theme } from './theme.ts';

/** The usual folder of themes is shared by all sandboxes. The router serves this one under the same URL. */
const OWN_THEMES = `
register_theme_directory( WP_CONTENT_DIR . '/own-themes' );
add_filter( 'theme_root_uri', fn() => content_url( 'themes' ) );`;

/** Returns what is wrong with the theme, or activates it. */
const ACTIVATE = `
search_theme_directories( true );
$theme = wp_get_theme( $input );
$error = $theme->errors() ?: validate_theme_requirements( $input );
if ( is_wp_error( $error ) ) return array( $error->get_error_code(), wp_strip_all_tags( $error->get_error_message() ) );
switch_theme( $input );`;

/** Copies the themes into a sandbox, and activates the first. */
export async function activateTheme(sandbox: Sandbox, themes: Theme[]): Promise<void> {
  const [theme] = themes;
  if (!theme) return;
  for (const { slug, copyTo } of themes) copyTo(join(sandbox.contentFolder, 'own-themes', slug));
  await sandbox.addPlugin('own-themes', OWN_THEMES);
  const [code, reason] = (await sandbox.php<[string, string] | null>(ACTIVATE, theme.slug)) ?? [];
  if (code === 'theme_no_parent') {
    const text = `${theme.slug} is a child of the theme ${theme.parent}. Put that beside it, as a folder or as ${theme.parent}.zip.`;
    throw new UsageError('bad-theme', text);
  }
  if (code) throw new UsageError('bad-theme', `WordPress cannot use the theme ${theme.slug}: ${reason}`);
  // The next request is the first to run the theme's code.
  await sandbox.php('').catch((error: Error) => {
    const text = `the theme ${theme.slug} crashes here, perhaps for lack of a plugin. Preview without --theme.\n${error.message}`;
    throw new BlogError('bad-theme', text);
  });
}
