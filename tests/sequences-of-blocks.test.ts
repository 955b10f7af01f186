import fc from 'fast-check';
import { expect, it } from 'vitest';
import { plainField, UNSET } from '../packages/core/src/sync/read/plan/field.ts';
import { joinText, prefer } from '../packages/core/src/sync/read/plan/join-text.ts';
import { hasConflict, hasSiteEdits } from '../packages/core/src/sync/read/plan/merge-text.ts';
import { planPost } from '../packages/core/src/sync/read/plan/plan.ts';
import { restamp } from '../packages/core/src/sync/read/plan/restamp.ts';
import { compareContent, recordOfPull } from '../packages/core/src/sync/read/plan/text-rule.ts';
import { findLaterStamp } from '../packages/core/src/sync/read/site/revisions.ts';
import { readPostText } from '../packages/core/src/sync/read/stamp/post-text.ts';
import { postValueHash } from '../packages/core/src/sync/read/stamp/post-values.ts';
import { findStamp, withStamp } from '../packages/core/src/sync/read/stamp/stamp-markup.ts';
import { playText, type TextWorld, textSequences } from './support/block-sequences.ts';
import { stored } from './support/blog.ts';
import { needs, startSite } from './support/index.ts';
import { openPuller, paragraphs } from './support/pulling.ts';

const wordsIn = (text: string) => text.match(/\b[a-z]\d*w\d+x\b/g) ?? [];

/** Replaces paragraphs in stored content, in either format. An edited paragraph keeps its attributes, and so its stamp. */
function spliceContent(content: string, at: number, removed: number, added: string[]) {
  const parts = content.split(/(?<=\/wp:paragraph -->|<\/p>(?!\n<!-- \/))\s+/);
  const [old] = parts.slice(at, at + removed);
  const fresh = (word: string) => (content.includes('<!-- wp:') ? paragraphs(word) : `<p>${word}</p>`);
  parts.splice(at, removed, ...added.map((word) => old?.replace(wordsIn(old)[0], word) ?? fresh(word)));
  return parts.join('\n\n');
}

/** The planner on one post in memory. Its site puts a class on every third word's paragraph, whoever saves it. */
function plannerWorld(): TextWorld {
  const traits = { url: '', hookedBlocks: [] };
  const revisions = [];
  let [words, post, pulled] = [[], undefined, undefined];
  const save = (content: string) => {
    post = { id: 1, status: 'publish', content: content.replace(/<p>(?=\w+[369]x)/g, '<p class="altered">') };
    revisions.unshift(post.content);
  };
  const textOf = (content: string) => readPostText({ content }, traits);
  const describe = () => ({
    ...plainField('content', ['content'], paragraphs(...words)),
    traits,
    text: textOf(paragraphs(...words)),
  });
  const stamps = () => {
    const own = post && findStamp(post.content);
    const baseOf = (stamp) => (pulled && stamp?.pulled !== pulled.hash ? pulled.stamp : stamp);
    const looksChanged = baseOf(own)?.fields.c.file !== describe().fileHash;
    const stamp =
      (looksChanged &&
        findLaterStamp(
          own,
          revisions.flatMap((content) => findStamp(content) ?? []),
        )) ||
      own;
    return { stamp, base: baseOf(stamp) };
  };
  return {
    file: () => [...words],
    setFile(paragraphs) {
      words = paragraphs;
    },
    site: async () => wordsIn(post.content),
    editSite: async (...change) => save(spliceContent(post.content, ...change)),
    restore: async (back) => void (revisions[back] && save(revisions[back])),
    async publish() {
      const fileStamp = { project: 'p', key: 'k', fingerprint: '', body: '', pulled: pulled?.hash ?? '' };
      const { action, write } = planPost({
        file: 'a.md',
        fields: [describe()],
        defaults: [],
        fileStamp,
        post,
        ...stamps(),
      });
      if (write) save(withStamp(write.body.content, write.stamp));
      const corrected = write && restamp(write, post);
      if (corrected) save(withStamp(post.content, corrected));
      return { action, writes: Number(!!write) };
    },
    async pull(keepBoth) {
      const { verdict, merge } = compareContent(describe(), post, stamps().base);
      if (verdict !== 'kept' && !(merge && (hasSiteEdits(merge) || hasConflict(merge))))
        return { action: 'unchanged', writes: 0 };
      if (verdict === 'conflict' && !keepBoth) return { action: 'conflict', writes: 0 };
      const shown = merge ? joinText(merge, prefer('file')).content : post.content;
      words = wordsIn(shown);
      const text = recordOfPull(describe().text, textOf(shown), textOf(post.content));
      const record = { file: merge ? UNSET : describe().fileHash, site: postValueHash(post, ['content']) };
      pulled = {
        hash: `pull${revisions.length}${words.length}`,
        stamp: { project: 'p', key: 'k', rendered: '', fields: { c: record }, text },
      };
      if (merge) words = wordsIn(joinText(merge, ({ file, site }) => [...file, ...site]).content);
      return { action: 'updated', writes: 1 };
    },
  };
}

async function realWorld(site, name: string, options): Promise<TextWorld> {
  const file = `content/${name}.md`;
  const blog = await openPuller(site, { [file]: '---\ntitle: A post\n---\n' }, options);
  let id = 0;
  return {
    file: () => wordsIn(blog.text(file)),
    setFile: (words) => blog.write(file, `${/^---.*?\n---\n/s.exec(blog.read(file))[0]}\n${words.join('\n\n')}\n`),
    site: async () => wordsIn((await stored(site, id)).content),
    async editSite(...change) {
      const content = spliceContent((await stored(site, id)).content, ...change);
      await site.rest('POST', `/wp/v2/posts/${id}`, { content }, 'editor');
    },
    async restore(back) {
      const code = `$old = array_keys(wp_get_post_revisions($input[0], ['orderby' => 'ID']))[$input[1]] ?? 0; if ($old) wp_restore_post_revision($old);`;
      await site.php(code, [id, back]);
    },
    async publish() {
      const { first } = await blog.publish();
      id = first.id;
      return { action: first.action, writes: blog.proxy.writes.length };
    },
    async pull(merge) {
      const before = blog.read(file);
      const { first } = await blog.pull({ id: [id], merge });
      blog.write(file, blog.read(file).replace(/^[<=>]{7}.*$/gm, ''));
      return { action: first.action, writes: Number(blog.read(file) !== before) };
    },
  };
}

it('no sequence of edits to blocks, restores, pulls and publishes makes the planner lose a word, and each settles', async () => {
  const actions = new Set<string>();
  const play = async (steps) => {
    for (const action of await playText(plannerWorld(), 'p', steps)) actions.add(action);
  };
  await fc.assert(fc.asyncProperty(textSequences(30), play), { seed: 12, numRuns: 300 });
  expect([...actions]).toEqual(expect.arrayContaining(['publish conflict', 'publish updated', 'pull updated']));
});

it.runIf(needs('php'))('nor does it on a WordPress that alters markup', { tags: ['long'] }, async () => {
  const alter = `add_filter('content_save_pre', fn ($content) => preg_replace('/<p>(?=\\w+[369]x)/', '<p class=altered>', $content));`;
  const site = await startSite({ plugins: { alter } });
  for (const [index, steps] of fc.sample(textSequences(20), { seed: 12, numRuns: 4 }).entries()) {
    const options = { role: index % 2 ? 'author' : 'editor', format: index % 4 < 2 ? 'blocks' : 'html' };
    await playText(await realWorld(site, `s${index}`, options), `s${index}`, steps);
  }
});
