/** Commands that people expect from other tools, and the way to do each here. */
const WAYS: Array<[words: string, way: string]> = [
  ['unpublish hide withdraw retract draft', 'To take a post down, run `blog publish FILE --status draft`.'],
  ['push deploy upload post sync update send', 'To send posts to the site, run `blog publish FILE`.'],
  ['rm remove trash del', 'To move a post to the trash, run `blog delete FILE`.'],
  ['schedule', 'To schedule a post, give its file `status: publish` and a later `date`, and run `blog publish FILE`.'],
  [
    'rename mv move',
    'To rename a post, give its file the new `slug` and `renamedFrom: OLD-SLUG`, and run `blog publish FILE`.',
  ],
  ['fetch download clone export', "To write the site's posts into files, run `blog pull`."],
  ['revert rollback restore', 'To reverse the last run, run `blog undo`.'],
  ['serve dev watch', 'To see the posts on a local WordPress, run `blog preview`.'],
  ['lint validate', 'To find problems in the files, run `blog check`.'],
  ['diff', 'To see how files and posts differ, run `blog status --diff`.'],
  ['create add', 'To start a post, run `blog new TITLE`.'],
  ['open view show', 'To open a post in the browser, run `blog publish FILE --open`.'],
  ['ls', "To list the site's posts, run `blog list`."],
  ['logout', 'To log out, remove the password from .env, and revoke it under Users > Profile in wp-admin.'],
];

export function wayFor(word: string): string | undefined {
  return WAYS.find(([words]) => words.split(' ').includes(word))?.[1];
}
