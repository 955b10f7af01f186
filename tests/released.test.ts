// What each release stored still opens, and what it offered is still there. This file uses only the bundled command
// and the public library. If it fails, change the product: a recording in fixtures/ is never edited.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { writeDeclarations } from '../scripts/declarations.ts';
import { flagsOf, inputsOf, isFeatureCall, schemaKeys } from './fixtures/calls.ts';
import * as fixed from './fixtures/fixed-site.ts';
import { actionsOf, missing, readRecording, useRecordedSite } from './fixtures/recording.ts';
import { bundledCli, createProject } from './support/index.ts';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const RELEASES = ['0.1.0', '0.2.0'].map(readRecording);
const { site, proxy, restore, open, stored, editOnSite, replay } = useRecordedSite();

const each = (ids: number[], action: string) => Object.fromEntries(ids.map((id) => [id, action]));

describe.for(RELEASES)('what release $version stored', ({ folder, idOf, released }) => {
  beforeEach(() => restore(folder));
  const openProject = (files = {}) => open(folder, files);
  const slugs = ['members', 'retired', 'withdrawn', 'notes', 'trip', 'team', 'pulled', 'added'];
  const ID = Object.fromEntries([...slugs.map((slug) => [slug, idOf(slug)]), ['edited', idOf('pulled-and-edited')]]);
  const FILES = released.fields.length;
  const SECOND_PUBLISH = released.log.runs.at(-2).id;

  /** Blocks, HTML, a pulled file, and a pulled file that has been published since. */
  const TEXTS = [
    { id: ID.trip, file: 'content/posts/trip.md', word: 'walked' },
    { id: ID.notes, file: 'content/posts/notes.md', word: 'night' },
    { id: ID.pulled, file: 'content/posts/pulled.md', word: 'text from' },
    { id: ID.edited, file: 'content/posts/pulled-and-edited.md', word: 'text from' },
  ];
  const TEXT_IDS = TEXTS.map(({ id }) => id);

  test('opens with no write, conflict or upload, and pull leaves its files alone', async () => {
    const blog = openProject();
    const before = fixed.readFiles(blog.path('content'));
    const report = await blog.report('publish content --prune');
    expect(report.summary).toEqual({ unchanged: FILES });
    expect(report.posts.flatMap(({ messages }) => messages).filter(({ code }) => code === 'edited-on-site')).toEqual(
      [],
    );
    const ids = report.posts.map(({ id }) => id);
    expect((await blog.report(`pull --id ${ids}`)).summary).toEqual({ unchanged: FILES });
    expect(fixed.readFiles(blog.path('content'))).toEqual(before);
    expect(proxy().writes).toEqual([]);
  });

  // A changed body is rendered again, as every body is after RENDERER_VERSION has been raised.
  test('is what today renders: other Markdown for the same HTML writes nothing', async () => {
    const blog = openProject();
    const files = released.fields.map(({ file }) => file).filter((file) => blog.read(file).includes('*every*'));
    expect(files).toHaveLength(8);
    for (const file of files) blog.edit(file, '*every*', '_every_');
    expect((await blog.report('publish content')).summary).toEqual({ unchanged: FILES });
    expect(proxy().writes).toEqual([]);
  });

  test('takes an edit to a file as a plain update, which uploads nothing', async () => {
    const blog = openProject();
    for (const { file, word } of TEXTS) blog.edit(file, word, 'FROM THE FILE');
    blog.edit('content/posts/trip.md', 'mood: calm', 'mood: glad');
    blog.edit('content/posts/members.md', 'second-word', 'third-word');
    blog.edit('content/pages/about/team.md', 'The team', 'Our team');
    expect(actionsOf(await blog.report('publish content'))).toEqual(
      each([...TEXT_IDS, ID.members, ID.team], 'updated'),
    );
    expect(proxy().writes.filter(({ route }) => route.includes('/media'))).toEqual([]);
    for (const id of TEXT_IDS) expect((await stored(id)).content.raw).toMatch(/FROM THE FILE.*uploads\/.*\.png/s);
    expect((await stored(ID.trip)).meta.mood).toBe('glad');
    expect((await stored(ID.members)).password).toBe('third-word');
    expect(await stored(ID.team, 'pages')).toMatchObject({ title: { raw: 'Our team' }, parent: idOf('about') });
    expect((await blog.report('publish content')).summary).toEqual({ unchanged: FILES });
  });

  test('shows an edit on the site: it is kept, it conflicts with one in the file, and pull brings it in', async () => {
    for (const { id, word } of TEXTS) await editOnSite(id, word, 'FROM THE SITE');
    const untouched = openProject();
    const { summary, posts } = await untouched.report('publish content');
    expect(summary).toEqual({ unchanged: FILES });
    const kept = posts.filter(({ messages }) => messages.some(({ code }) => code === 'edited-on-site'));
    expect(kept.map(({ id }) => id).sort()).toEqual(TEXT_IDS.toSorted());

    const edited = openProject();
    for (const { file, word } of TEXTS) edited.edit(file, word, 'FROM THE FILE');
    expect(actionsOf(await edited.report('publish content'))).toEqual(each(TEXT_IDS, 'conflict'));

    expect(actionsOf(await untouched.report(`pull --id ${TEXT_IDS}`))).toEqual(each(TEXT_IDS, 'updated'));
    for (const { file } of TEXTS) expect(untouched.read(file)).toContain('FROM THE SITE');
    expect(proxy().writes).toEqual([]);
  });

  test('follows a renamed file, and brings a pruned post back with its comment but not a deleted one', async () => {
    const blog = openProject({
      'content/posts/retired.md': '# Retired\n\nIts file was removed.\n',
      'content/posts/withdrawn.md': '# Withdrawn\n\nIt was deleted by a command.\n',
    });
    blog.write('content/posts/renamed.md', blog.read('content/posts/added.md'));
    blog.remove('content/posts/added.md');
    expect(actionsOf(await blog.report('publish content'))).toMatchObject(each([ID.added, ID.retired], 'updated'));
    expect((await stored(ID.added)).slug).toBe('renamed');
    expect((await stored(ID.retired)).status).toBe('publish');
    expect(await site.rest('GET', `/wp/v2/comments?post=${ID.retired}`)).toHaveLength(1);
    expect((await stored(ID.withdrawn)).status).toBe('trash');
  });

  test('has a journal that log reads', async () => {
    expect(await openProject().report('log --level info')).toMatchObject(released.log);
  });

  // Each undo gets its own project, because a run that writes removes journal files older than 30 days.
  test('has a journal that undo reverses', async () => {
    expect(actionsOf(await openProject().report('undo'))).toEqual({ [ID.withdrawn]: 'updated' });
    expect(await stored(ID.withdrawn)).toMatchObject({ status: 'publish', slug: 'withdrawn' });

    expect(actionsOf(await openProject().report(`undo ${SECOND_PUBLISH}`))).toEqual({
      ...each([ID.trip, ID.members, ID.edited, ID.retired], 'updated'),
      [ID.added]: 'trashed',
    });
    expect(await stored(ID.trip)).toMatchObject({
      title: { raw: 'A day by the sea' },
      meta: { mood: 'tired', footnotes: expect.stringContaining('low tide') },
    });
    expect((await stored(ID.members)).password).toBe('first-word');
    expect((await stored(ID.edited)).content.raw).toContain('a text from <b>wp-admin</b>');
    expect(await site.rest('GET', `/wp/v2/comments?post=${ID.retired}`)).toHaveLength(1);
  });
});

describe.for(RELEASES)('what release $version offered', (recording) => {
  const { folder, released } = recording;
  const FILES = released.fields.length;
  const openProject = () => open(folder);
  beforeAll(() => restore(folder));

  const lines = Object.keys(released.calls).filter((line) => !isFeatureCall(line));
  test.for(lines)('blog %s gives its exit code and report', (line) => replay(recording, line));

  test('the config and the front matter have their keys, and mean the same', async () => {
    for (const [name, keys] of Object.entries<string[]>(released.schemas)) {
      expect(missing(keys, schemaKeys(JSON.parse(readFileSync(join(ROOT, name), 'utf8'))))).toEqual([]);
    }
    expect((await openProject().report('render content')).posts).toMatchObject(released.fields);
  });

  test('the library has its exports, and they work', async () => {
    const library = await import(pathToFileURL(join(dirname(await bundledCli()), 'index.js')).href);
    expect(missing(released.exports, Object.keys(library))).toEqual([]);
    const connection = { url: fixed.SITE_URL, ...fixed.LOGIN, allowHttp: true, proxy: { http: proxy().url } };
    const settings = {
      root: openProject().root,
      project: '5b1e0c7a94d2',
      content: 'content',
      include: ['content/posts/*.html'],
      defaults: { pages: { type: 'page', comments: false } },
      taxonomies: { tags: { always: ['from-git'] } },
      images: { maxWidth: 1600 },
      sites: [{ connection, ads: { unit: { kind: 'shortcode', shortcode: '[ad id=1]' }, positions: ['bottom'] } }],
    };
    expect((await library.publish(['content'], settings, { journal: false })).summary).toEqual({ unchanged: FILES });
    expect((await library.render(['content'], settings)).posts).toMatchObject(released.fields);
    expect((await library.check(['content'], settings)).posts).toHaveLength(FILES);
    const refused = library.check(['content'], { ...settings, format: 'pdf' });
    await expect(refused).rejects.toBeInstanceOf(library.UsageError);
    await expect(refused).rejects.toMatchObject({ code: 'bad-settings' });
  });
});

describe('what any release offered', () => {
  const offers = RELEASES.map(({ released }) => released);

  test.for([...new Set(offers.flatMap(({ flags }) => Object.keys(flags)))])('blog %s has its flags', async (line) => {
    const { code, stdout } = await createProject().run(line.split(' '));
    expect(code).toBe(0);
    expect(stdout).toContain(`Usage: blog ${line.replace('--help', '')}`);
    for (const { flags } of offers) expect(missing(flags[line] ?? [], flagsOf(stdout))).toEqual([]);
  });

  test('the GitHub action has its inputs', () => {
    const now = inputsOf(readFileSync(join(ROOT, 'action.yml'), 'utf8'));
    // The recording of 0.1.0 lists none, and that of 0.2.0 has them all.
    for (const { inputs = [] } of offers) expect(missing(inputs, now)).toEqual([]);
  });

  test('blog preview gives its report', async () => {
    const line = 'preview a.md --once --port 0 --no-open --json';
    const { code, json } = await createProject({ 'a.md': '# A\n' }).run(line.split(' '));
    const text = expect.any(String);
    const env = { WORDPRESS_URL: text, WORDPRESS_USERNAME: text, WORDPRESS_APP_PASSWORD: text };
    expect(code).toBe(0);
    expect(json).toMatchObject({
      summary: { created: 1 },
      previews: [{ url: text, login: { url: text, username: text, password: text }, env }],
    });
  });

  test('a program written against its types still compiles', async () => {
    // In the bundled package's folder, `blog` resolves through the `exports` of our package.json.
    const folder = join(dirname(await bundledCli()), '..');
    writeDeclarations(ROOT, join(folder, 'dist/types'));
    cpSync(join(ROOT, 'tests/fixtures/library-user.ts'), join(folder, 'library-user.ts'));
    const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --types node'.split(' ');
    const tsc = [join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags, 'library-user.ts'];
    const { status, stdout } = spawnSync(process.execPath, tsc, { cwd: folder, encoding: 'utf8' });
    expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
  });
});
