import { spawnSync } from 'node:child_process';
import { undo } from '../../packages/core/src/sync/write/undo/undo.ts';
import { type Edit, editOnce, markersIn, seeded, WordModel } from './marker-words.ts';
import { openPuller } from './pulling.ts';
import type { Site } from './site.ts';

const CONFLICT = /^<{7}.*\n([\s\S]*?)^={7}\n([\s\S]*?)^>{7}.*\n?/gm;
const READ = `return array_map(fn ($id) => [get_post($id)->post_content, (string) get_post_meta($id, 'footnotes', true)], $input);`;
const SAVE = `kses_remove_filters();
  foreach ($input as [$id, $content, $notes]) {
    $revisions = array_keys(wp_get_post_revisions($id, ['orderby' => 'ID']));
    if (!is_int($content)) wp_update_post(wp_slash(['ID' => $id, 'post_content' => $content, 'meta_input' => ['footnotes' => $notes]]));
    elseif (isset($revisions[$content])) wp_restore_post_revision($revisions[$content]);
  }`;
/** Release 0.2.0 wrote no origin into a stamp. */
const AS_RELEASED = `global $wpdb;
  foreach ($wpdb->get_results("SELECT ID, post_content FROM $wpdb->posts WHERE ID IN ($input) OR post_parent IN ($input)") as $row)
    $wpdb->update($wpdb->posts, ['post_content' => preg_replace('/(blogv2[\\\\w.]*?)\\\\.g\\\\.\\\\w+/', '$1', $row->post_content)], ['ID' => $row->ID]);`;

const bodyOf = (file: string) => file.slice(file.indexOf('\n---\n') + 5);

/** Posts that two writers, each in a git clone, and an editor work on. Every step is taken on all posts at once. */
export async function openNewsroom(site: Site, bodies: string[], seed: number, settings = {}) {
  const random = seeded(seed);
  let [words, minutes] = [100_000, 0];
  const fresh = () => `w${++words}x`;
  const posts = bodies.map((body, at) => ({
    file: `content/s${seed}-${at}.md`,
    model: new WordModel(),
    id: 0,
    /** The content and the footnotes: on the site, and in the editor's open tab. */
    stored: ['', ''],
    tab: undefined,
    log: [],
    body,
  }));
  type Post = (typeof posts)[number];
  const files = Object.fromEntries(posts.map(({ file, body }) => [file, `---\ntitle: A post\n---\n\n${body}\n`]));
  const options = { project: `newsroom-${seed}`, ...settings };
  const clones = [await openPuller(site, files, options), await openPuller(site, {}, options)];
  clones[1].settings.sites = clones[0].settings.sites;
  type Clone = (typeof clones)[number];
  const faults: string[] = [];
  const tally: Record<string, number> = {};
  const count = (name: string) => {
    tally[name] = (tally[name] ?? 0) + 1;
  };
  const note = (post: Post, step: string, found: string[] = []) => {
    post.log.push(step);
    if (found.length > 0) faults.push(`${post.file}: ${found.join(', ')} after\n  ${post.log.join('\n  ')}`);
  };
  const nameOf = (clone: Clone) => 'AB'[clones.indexOf(clone)];

  function git({ root }: Clone, ...args: string[]) {
    const who = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
    const env = { ...process.env, GIT_COMMITTER_DATE: `${1_750_000_000 + 60 * minutes++} +0000` };
    spawnSync('git', [...who, ...args], { cwd: root, env });
  }
  function commit(clone: Clone) {
    git(clone, 'add', '.');
    git(clone, 'commit', '-m', 'Work');
    for (const post of posts) note(post, `${nameOf(clone)} commits`);
  }

  /** Gives each post its stored text, and calls `changed` with the text before and after. */
  async function readSite(changed: (post: Post, before: string, after: string) => void) {
    const all = await site.php(
      READ,
      posts.map(({ id }) => id),
    );
    const whole = ([content, notes]: string[]) =>
      `${content}\n\n<ol class="wp-block-footnotes">${content.includes('wp:footnotes') ? notes : ''}</ol>`;
    for (const [at, post] of posts.entries()) {
      const before = post.stored;
      post.stored = all[at];
      changed(post, whole(before), whole(post.stored));
    }
  }

  async function publish(clone: Clone) {
    const report = await clone.publish();
    for (const post of posts) post.id ||= report.of(post.file).id;
    await readSite((post, before, after) => {
      const { action, messages } = report.of(post.file);
      const outcome = messages.find(({ level }) => level === 'error')?.code ?? action;
      count(`publish ${outcome}`);
      const found = before === after ? [] : post.model.faultsOf(before, after, false);
      note(post, `${nameOf(clone)} publishes: ${outcome}`, action === 'failed' ? ['it failed'] : found);
    });
    return report;
  }

  /** With `merge`, the writer keeps one side of each conflict. */
  async function pull(clone: Clone, merge: boolean) {
    const before = posts.map(({ file }) => bodyOf(clone.read(file)));
    const report = await clone.pull({ existing: true, merge });
    for (const [at, post] of posts.entries()) {
      const { action, messages } = report.posts.find(({ file }) => file === post.file);
      const outcome = messages.find(({ level }) => level !== 'info')?.code ?? action;
      const text = clone.read(post.file);
      const side = 1 + random(2);
      for (const word of markersIn(text.match(CONFLICT)?.join(' ') ?? '')) post.model.loose.add(word);
      const resolved = text.replace(CONFLICT, (...found) => found[side]);
      const found = post.model.faultsOf(before[at], bodyOf(text), true);
      count(`pull ${outcome}`);
      note(
        post,
        `${nameOf(clone)} pulls: ${outcome}${resolved === text ? '' : `, keeps side ${side}`}`,
        action === 'failed'
          ? ['it failed']
          : resolved === text
            ? found
            : [...found.filter((fault) => fault.endsWith('lost')), ...post.model.faultsOf('', bodyOf(resolved), true)],
      );
      if (resolved === text) continue;
      post.model.record(bodyOf(text), bodyOf(resolved), true);
      for (const word of markersIn(resolved)) if (post.model.loose.has(word)) post.model.dead.delete(word);
      post.model.accept(bodyOf(resolved));
      clone.write(post.file, resolved);
    }
    return report;
  }

  /** Where git merges a text, the writer answers for the result. Of two `pulled` lines, either or both stay. */
  function gitPull(clone: Clone) {
    const other = clones.find((each) => each !== clone);
    for (const each of clones) commit(each);
    const parents = posts.map(({ file }) => [clone, other].map((each) => bodyOf(each.read(file))));
    git(clone, 'pull', '--no-rebase', '--no-commit', other.root);
    for (const [at, post] of posts.entries()) {
      const choice = random(3);
      const merged = clone.read(post.file).replace(CONFLICT, (_, ...sides) => {
        return sides[0].startsWith('pulled:') && choice === 2 ? sides[0] + sides[1] : sides[choice % 2];
      });
      const body = bodyOf(merged).replace(/\bw\d+x\b/g, (word, place, all) =>
        all.indexOf(word) < place ? 'again' : word,
      );
      clone.write(post.file, merged.slice(0, -bodyOf(merged).length) + body);
      post.model.accept(body);
      note(post, `${nameOf(clone)} merges in git, choice ${choice}`);
      for (const word of markersIn(parents[at].join(' '))) {
        if (!body.includes(word)) post.model.alive.delete(word);
        else if (parents[at].some((parent) => !parent.includes(word))) post.model.dead.delete(word);
        if (parents[at][0] !== parents[at][1]) post.model.loose.add(word);
      }
    }
    commit(clone);
  }

  function record(post: Post, who: string, before: string, edit: Edit, isFile: boolean) {
    if (edit.text.trim() === before.trim()) return undefined;
    post.model.record(before, edit.text, isFile, edit.moved);
    const added = markersIn(edit.text).filter((word) => !before.includes(word));
    note(post, `${who}: ${edit.kind} ${[...edit.touched, ...edit.moved].join(' ')} + ${added.join(' ')}`);
    count('edits');
    return edit;
  }

  function write(clone: Clone, post: Post) {
    const text = clone.read(post.file);
    const edit = record(post, nameOf(clone), bodyOf(text), editOnce(bodyOf(text), true, random, fresh), true);
    if (edit) clone.write(post.file, `${text.slice(0, -bodyOf(text).length)}\n${edit.text.trim()}\n`);
    return edit;
  }

  /** The editor saves from the open tab, if there is one. With `note`, a paragraph also gets a Note. */
  async function edit(chosen: Post[], withNote = false) {
    const edits = new Map<Post, Edit | undefined>();
    const saves = chosen.flatMap((post) => {
      const [content, notes] = post.tab ?? post.stored;
      const made = record(
        post,
        post.tab ? 'old tab' : 'editor',
        content,
        editOnce(content, false, random, fresh),
        false,
      );
      edits.set(post, made);
      if (!made) return [];
      if (post.tab) count('saves from an open tab');
      post.tab = undefined;
      const noted = made.text.replace(
        '<!-- wp:paragraph -->',
        `<!-- wp:paragraph {"metadata":{"noteId":[${words}]}} -->`,
      );
      return [[post.id, withNote ? noted : made.text, notes]];
    });
    await site.php(SAVE, saves);
    await readSite(() => {});
    return edits;
  }

  async function restore(chosen: Post[]) {
    await site.php(
      SAVE,
      chosen.map(({ id }) => [id, 1 + random(3), '']),
    );
    await readSite((post, before, after) => {
      if (before === after) return;
      post.model.record(before, after, false);
      for (const word of markersIn(after)) post.model.dead.delete(word);
      note(post, 'the editor restores a revision');
      count('restores');
    });
  }

  async function undoLast(clone: Clone) {
    const report = await undo(undefined, clone.settings);
    await readSite((post, before, after) => before === after || note(post, `${nameOf(clone)} undoes`));
    if (report.summary.updated) count('undos');
  }

  /** What was written so far becomes what release 0.2.0 would have written. */
  async function asReleased() {
    await site.php(AS_RELEASED, posts.map(({ id }) => id).join());
    await readSite(() => {});
    for (const { file } of posts) clones[0].write(file, clones[0].read(file).replace(/^(pulled: .*)\.w[\w-]*$/m, '$1'));
  }

  /** Everybody takes in everything. Then the file and the post must have the same words, and the right ones. */
  async function settle() {
    const [clone] = clones;
    await pull(clone, true);
    await publish(clone);
    const [again, pulled] = [await publish(clone), await pull(clone, false)];
    for (const post of posts) {
      const [ours, theirs] = [
        bodyOf(clone.read(post.file)).replace(/^\[\^.*/gm, ''),
        post.stored[0].split('<ol class="wp-block-footnotes"')[0],
      ].map(markersIn);
      const all = markersIn(bodyOf(clone.read(post.file)));
      const actions = [again.of(post.file), pulled.posts.find(({ file }) => file === post.file)].map(
        ({ action }) => action,
      );
      note(post, 'all is settled', [
        ...[...post.model.alive].filter((word) => !all.includes(word)).map((word) => `${word} is lost`),
        ...all.filter((word) => post.model.dead.has(word)).map((word) => `${word} is back`),
        ...(ours.join() === theirs.join() ? [] : [`the file has ${ours}, and the post ${theirs}`]),
        ...(actions.every((action) => action === 'unchanged') ? [] : [`it is still ${actions}`]),
      ]);
    }
  }

  git(clones[0], 'init');
  commit(clones[0]);
  git(clones[1], 'clone', clones[0].root, '.');
  for (const post of posts) post.model.record('', post.body, true);
  await publish(clones[0]);
  return {
    posts,
    clones,
    random,
    faults,
    tally,
    commit,
    gitPull,
    publish,
    pull,
    write,
    edit,
    restore,
    undoLast,
    asReleased,
    settle,
  };
}

/** Plays rounds of edits, each with one further step, and gives what went wrong. The first rounds precede an upgrade. */
export async function playRounds(room: Awaited<ReturnType<typeof openNewsroom>>, rounds: number) {
  const { posts, clones, random } = room;
  const some = (oneIn: number, from = posts) => from.filter(() => random(oneIn) === 0);
  const changeConfig = () => {
    const positions = [['middle'], ['top', 'bottom'], ['middle', 'bottom']][random(3)];
    clones[0].settings.sites[0].ads = { unit: { kind: 'html', html: `<i>Ad ${random(3)}</i>` }, positions };
    for (const { settings } of clones) settings.shortcodes = { signup: `Join the list of ${positions[0]} readers.` };
  };
  for (let round = 0; round < rounds; round++) {
    const isReleased = round < 2;
    const clone = clones[isReleased ? 0 : Number(random(3) === 0)];
    for (const post of some(2)) room.write(clone, post);
    await room.edit(some(3), random(4) === 0);
    for (const post of isReleased ? [] : some(6)) post.tab ??= post.stored;
    const step = isReleased ? round : random(10);
    if (step === 2 || step === 3) room.gitPull(clone);
    if (step === 4)
      await room.restore(
        some(
          2,
          posts.filter(({ tab }) => !tab),
        ),
      );
    if (step === 5) changeConfig();
    if (random(2) === 0) room.commit(clone);
    if (step === 1 || step > 7) await room.pull(clone, step !== 9);
    else if ((await room.publish(clone)).summary.updated && step === 6) await room.undoLast(clone);
    if (isReleased) await room.asReleased();
  }
  room.gitPull(clones[0]);
  await room.settle();
}
