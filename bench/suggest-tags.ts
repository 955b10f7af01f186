// Measures `blog suggest` without a model on a folder of tagged posts: npx tsx bench/suggest-tags.ts FOLDER...
// A post's own tags never count for it, so each post is judged as if they were hidden.

import { resolve } from 'node:path';
import { suggest } from '@blog/assist/suggest';
import { createReader, isDocument } from '@blog/core/source';
import { loadSettings } from '../packages/cli/src/settings/load.ts';

for (const folder of process.argv.slice(2)) {
  const cwd = resolve(folder);
  const settings = { ...loadSettings({ cwd, env: {} }).settings, content: cwd, model: undefined };
  const { posts } = await suggest([cwd], settings, { fields: ['tags'] });
  const read = createReader(settings);
  const tagged = posts.flatMap(({ file = '', suggestions }) => {
    const document = read(resolve(cwd, file));
    const tags = isDocument(document) ? (document.fields.tags ?? []).map((tag) => String(tag).toLowerCase()) : [];
    return tags.length > 0 ? { tags, first: suggestions?.tags?.[0]?.toLowerCase() } : [];
  });
  const postsWith = (tag: string): number => tagged.filter(({ tags }) => tags.includes(tag)).length;
  const share = (count: number): string => `${Math.round((100 * count) / tagged.length)}%`;
  const right = tagged.filter(({ tags, first = '' }) => tags.includes(first)).length;
  const silent = tagged.filter(({ first }) => !first).length;
  const commonest = Math.max(...tagged.flatMap(({ tags }) => tags.map(postsWith)));
  console.log(
    `${folder}: ${tagged.length} posts, right ${share(right)}, silent ${share(silent)}, commonest tag ${share(commonest)}`,
  );
}
