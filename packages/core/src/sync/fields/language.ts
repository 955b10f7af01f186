import { type Message, message } from '@blog/shared';
import type { Client } from '../../wordpress/client.ts';
import { type Field, plainField, UNSET } from '../field.ts';
import { valueHash } from '../hash.ts';
import { BLANK } from '../held.ts';
import { isKin } from '../language-match.ts';
import { defaultLanguage, shownLanguage } from '../languages.ts';
import { baseOf, isSettled, type Job, type Run } from '../run.ts';
import { fieldCode } from '../stamp.ts';
import { readSchemas, stores } from './schemas.ts';
import type { Draft, FieldSource } from './source.ts';

const NAME = 'language';

export const language: FieldSource = { look, describe };

/** The language that the post has once the run is through, on a site that has languages. */
export function postLanguage(run: Run, job: Job): string | undefined {
  const { languages, site } = run;
  const { found, language: slug } = job.entry;
  if (!languages || !site) return undefined;
  if (!found) return slug ?? defaultLanguage(languages);
  const shown = shownLanguage(languages, found.post, site.url);
  if (!slug) return shown ?? defaultLanguage(languages);
  if ('lang' in found.post)
    return isStated(run, job) && !isSettled(job, NAME, fieldOf(slug).said) ? slug : (shown ?? slug);
  const bornInIt = !changesKey(job) && recordOf(job) !== offerOf(slug);
  return shown ?? (bornInIt ? slug : defaultLanguage(languages));
}

function look(client: Client, run: Run, jobs: Job[]): Promise<void> {
  const fresh = jobs.filter(({ entry }) => run.languages && !entry.found);
  return readSchemas(client, run, fresh);
}

function describe(draft: Draft, run: Run, job: Job): void {
  if (!run.languages) return;
  const { found, language: slug } = job.entry;
  const stated = isStated(run, job);
  if (!slug) {
    if (stated || !found) draft.messages.push(unknownLanguage(run, job, stated));
    return;
  }
  const field = fieldOf(slug);
  const readable = stores(run, job, 'lang');
  if (!found) {
    const first = readable ? field : { ...field, expected: BLANK };
    if (stated) draft.fields.push(first);
    else draft.defaults.push({ ...first, said: UNSET });
  } else if (!readable) describeUnreadable(draft, run, job, field);
  else if (stated) draft.fields.push(asReplacement(field, job));
  else if (!found.post.lang && changesKey(job)) draft.fields.push({ ...field, said: UNSET });
}

/** Polylang gave the posts from before its time a language of its own choice, which is nobody's edit. */
function asReplacement(field: Field, job: Job): Field {
  return { ...field, initial: 'any', additive: !job.entry.found?.post.lang && !job.entry.stranger };
}

/** The free edition takes a language only for a post that has none, and does not say which a post has. */
function describeUnreadable({ fields, messages }: Draft, run: Run, job: Job, field: Field): void {
  const { languages = [], site } = run;
  const { found, language: slug } = job.entry;
  if (!found || !site || !slug) return;
  const shown = shownLanguage(languages, found.post, site.url);
  const offered = !shown && changesKey(job) && slug !== defaultLanguage(languages) && isStated(run, job);
  if (offered) fields.push({ ...field, said: offerOf(slug), expected: undefined, additive: true });
  const differs = shown ? shown !== slug : offered;
  if (!differs || !isStated(run, job)) return;
  const text = `post ${found.post.id} ${shown ? `is in ${shown}` : 'may be in another language'}, and Polylang's free edition changes no language over REST. Set it to ${slug} in wp-admin, or use Polylang Pro.`;
  messages.push(message('warning', 'language-not-set', text, job.document.lines.language));
}

function fieldOf(slug: string): Field {
  return plainField(NAME, ['lang'], slug);
}

/** Recorded for a language that was sent to a post which may have had one already. */
function offerOf(slug: string): string {
  return valueHash(['offered', slug]);
}

function recordOf(job: Job): string {
  return baseOf(job)?.fields[fieldCode(NAME)]?.file ?? UNSET;
}

/** The post was stamped before the site had languages, or in another one. */
function changesKey({ entry }: Job): boolean {
  return !!entry.found?.stamp && isKin(entry, entry.found.stamp.key);
}

/** DEFAULT_LANGUAGE, like the default status, is for new posts. A file that once named a language still does. */
function isStated({ settings }: Run, job: Job): boolean {
  const { fields, lines, path } = job.document;
  if (fields.language !== settings.defaultLanguage || lines.language !== undefined || recordOf(job) !== UNSET)
    return true;
  return path
    .slice(settings.root.length)
    .split(/[\\/.]/)
    .includes(fields.language);
}

function unknownLanguage({ languages = [] }: Run, { document }: Job, stated: boolean): Message {
  const known = languages.map(({ slug }) => slug).join(', ') || 'none';
  const fix = stated ? 'correct `language`' : 'set DEFAULT_LANGUAGE';
  const text = `language ${document.fields.language} was left out: it is not one of the site's (${known}), and a new post gets the site's default. Add it under Languages in wp-admin, or ${fix}.`;
  return message('warning', 'unknown-language', text, document.lines.language);
}
