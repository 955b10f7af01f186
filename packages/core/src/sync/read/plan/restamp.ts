import type { Post } from '../../../wordpress/resources.ts';
import { mergeBodies, valueAt } from '../../../wordpress/value-paths.ts';
import { readPostText } from '../stamp/post-text.ts';
import { postValueHash } from '../stamp/post-values.ts';
import { fieldCode, type Stamp } from '../stamp/stamp.ts';
import type { Field } from './field.ts';
import type { PlannedWrite } from './post-plan.ts';
import { withStoredHashes } from './text-rule.ts';

type SentWrite = Omit<PlannedWrite, 'owned'> & {
  owned: ReadonlyArray<Pick<Field, 'name' | 'path' | 'formerPath' | 'pluginWrite'>>;
};

/** The stamp with the hashes of what WordPress really stored. Without it, its own changes would look like an edit. */
export function restamp({ stamp, owned, body, traits }: SentWrite, stored: Post): Stamp {
  const fields = { ...stamp.fields };
  for (const { name, path, formerPath, pluginWrite } of owned) {
    const last = fields[fieldCode(name)];
    if (!last || (formerPath && postValueHash(stored, formerPath) === last.site)) continue;
    // A custom field that the site ignored gets no record, so it is sent again once the site accepts it.
    const ignored = path.length > 1 && !pluginWrite && valueAt(stored, [path[0], path[1] as string]) === undefined;
    if (ignored) delete fields[fieldCode(name)];
    else fields[fieldCode(name)] = { file: last.file, site: postValueHash(stored, path) };
  }
  // The footnotes are part of the content's hash, and they are sent only when they change.
  const sent = mergeBodies([{ meta: stored.meta }, body]);
  const isAltered = postValueHash(sent, ['content']) !== postValueHash(stored, ['content']);
  const text =
    isAltered &&
    stamp.text &&
    traits &&
    withStoredHashes(stamp.text, readPostText(sent, traits), readPostText(stored, traits));
  return { ...stamp, fields, ...(text && { text }) };
}
