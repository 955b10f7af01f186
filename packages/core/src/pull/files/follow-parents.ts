import { message, type PostReport } from '@blog/shared';
import { parseFile, setField } from '../../edit/set-field.ts';
import { setKey } from '../../edit/set-key.ts';
import { readText } from '../../source/decode.ts';
import { baseOf, firstKey, type PostFile } from '../../sync/read-only.ts';
import { postFacts } from '../../wordpress/post-report.ts';
import { relativeAddress } from '../file-addresses.ts';
import type { Pull, PulledPost } from '../pull-run.ts';
import type { Written } from '../pulled-key.ts';

/**
 * A page's key depends on its parents' slugs. So when a page has moved, the files below it need a new `pulled` key,
 * even if they were not selected. This adds them to `written` and to `posts`.
 */
export function followParents(pull: Pull, places: PulledPost[], written: Written[], posts: PostReport[]): void {
  const hasMoved = ({ report }: Written): boolean =>
    !!report.changes?.some(({ field }) => field === 'slug' || field === 'parent');
  const moved = new Set(written.filter(hasMoved).map(({ place }) => place.postFile?.entry));
  const isBelow = (entry: PostFile['entry'] | undefined): boolean =>
    !!entry && (moved.has(entry) || isBelow(entry.parent));
  for (const place of places) {
    const { postFile, path, post } = place;
    if (!postFile || !baseOf(postFile) || !isBelow(postFile.entry.parent)) continue;
    const known = written.find((each) => each.place === place);
    const old = known?.text ?? readText(path);
    let file = parseFile(old, postFile.document, pull.settings);
    const parent = !postFile.document.tree?.parent && postFile.entry.parent?.identity.document?.path;
    if (file && parent && !/\.(?:mdx?|markdown|html)$/i.test(file.document.fields.parent ?? '.md'))
      file = setField(file, 'parent', relativeAddress(parent, path), pull.settings);
    if (!file) continue;

    const media = known?.media ?? postFile.entry.pulled?.media ?? [];
    const text = setKey(file.text, ['pulled'], firstKey(place, media), file.document);
    pull.folder.replace(path, old, text);
    const listed = posts.find(({ id }) => id === post.id);
    const report = listed ?? { file: postFile.document.file, ...postFacts(post), site: pull.target.name, messages: [] };
    if (!listed) posts.push(report);
    if (report.action !== 'conflict') report.action = 'updated';
    report.messages.push(message('info', 'parent-moved', 'a page above this one has moved, and the file follows it.'));
    if (known) known.text = text;
    else written.push({ place, report, text, media, isPulled: () => false });
  }
}
