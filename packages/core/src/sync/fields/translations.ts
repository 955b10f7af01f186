import { message } from '@blog/shared';
import type { Reference } from '../../render/contract.ts';
import type { PostBody } from '../../wordpress/contract.ts';
import type { Entry } from '../directory.ts';
import { PENDING_ID, plainField } from '../field.ts';
import { valueAt } from '../held.ts';
import { findLanguage } from '../languages.ts';
import { type Job, type Run, typeOf } from '../run.ts';
import { pointerOf, referenceKey } from './references.ts';
import { stores } from './schemas.ts';
import type { Draft, FieldSource } from './source.ts';

const KEY = 'translations';

export const translations: FieldSource = { describe };

/**
 * Makes the files' translations references like the links in their texts, so that their posts are looked up, are
 * written first where that is possible, and are linked in a second write where it is not.
 */
export function enterTranslations(run: Run, jobs: Job[]): void {
  for (const job of run.languages ? jobs : []) {
    for (const [code, file] of Object.entries(job.document.fields.translations ?? {})) {
      const pointer = pointerOf(run, run.target, job.document, referenceTo(file));
      job.body.pointers.set(referenceKey(referenceTo(file)), pointer);
      const other = targetOf(run, job, code, file);
      if (typeof other === 'string') continue;
      const group = new Set([job.entry, other].flatMap((entry) => [...(run.translations.get(entry) ?? [entry])]));
      for (const entry of group) run.translations.set(entry, group);
    }
  }
}

function describe({ fields, messages }: Draft, run: Run, job: Job): void {
  const { document, entry } = job;
  const written = Object.entries(document.fields.translations ?? {});
  if (written.length === 0 || !run.site) return;
  const warn = (names: string, cause: string): number =>
    messages.push(message('warning', 'translation-not-linked', `${names} left out: ${cause}`, document.lines[KEY]));
  if (!run.languages || !stores(run, job, KEY)) {
    const names = written.map(([code]) => `${KEY}.${code}`).join(', ');
    warn(`${names} ${written.length > 1 ? 'were' : 'was'}`, whyUnsupported(run, job));
    return;
  }
  for (const [code, file] of written) {
    const other = targetOf(run, job, code, file);
    if (other === entry) continue;
    const id = typeof other === 'string' ? undefined : idOf(other);
    if (typeof other === 'string') warn(`${KEY}.${code} was`, other);
    else if (id || (other.upcoming && run.options.dryRun)) {
      const slug = other.language as string;
      const field = plainField(`${KEY}.${slug}`, [KEY, slug], id ?? PENDING_ID, file);
      // A link to a post that has been erased since went with it.
      const additive = !entry.stranger && !valueAt(entry.found?.post ?? {}, field.path);
      fields.push({ ...field, additive, alongside: { [KEY]: groupOf(run, entry) } });
    } else if (!other.upcoming) {
      warn(`${KEY}.${code} was`, `${file} is not on the site. Publish it, then this file again.`);
    }
  }
}

/** Polylang takes a write as the whole group and unlinks whatever it leaves out, so each names all the members. */
function groupOf(run: Run, entry: Entry): PostBody {
  const members = [...(run.translations.get(entry) ?? [])];
  const held = ({ found }: Entry): PostBody => ({ ...(found?.post[KEY] as PostBody) });
  const files = members.filter((member) => idOf(member) && isInOwnLanguage(member));
  const linked = Object.fromEntries(files.map((member) => [member.language, idOf(member)]));
  return Object.assign({}, ...members.map(held), linked, held(entry));
}

/** The entry of a translation, or why it cannot be one. */
function targetOf(run: Run, job: Job, code: string, file: string): Entry | string {
  const { located, identity } = job.body.pointers.get(referenceKey(referenceTo(file))) ?? {};
  if (located?.kind === 'missing') return located.text;
  if (located?.kind !== 'post') return `${file} is not a post's file. Give its path from this file.`;
  if (!identity) return `${file} cannot be read, or goes to another site. Run \`blog check\`.`;
  const other = run.directory.entryOf(identity);
  const slug = findLanguage(run.languages ?? [], code)?.slug;
  const lacking = slug ? job.document.fields.language : code;
  if (!slug || !job.entry.language) return `the site has no language ${lacking}. Add it under Languages in wp-admin.`;
  if (other.language !== slug) return `${file} is in ${identity.language}. Correct the code, or that file's language.`;
  if (identity.type !== typeOf(job).name) return `${file} is a ${identity.type}. Give both files the same type.`;
  if (other !== job.entry && slug === job.entry.language) return `this file is in ${code} too. Correct its language.`;
  return other;
}

function idOf({ found, stranger, pulled }: Entry): number | undefined {
  const foreign = stranger && pulled?.id !== found?.post.id;
  return found && !foreign && found.post.status !== 'trash' ? found.post.id : undefined;
}

function isInOwnLanguage({ found, language }: Entry): boolean {
  return found?.post.lang === language;
}

function referenceTo(target: string): Reference {
  return { use: 'link', style: 'url', target };
}

function whyUnsupported({ languages }: Run, job: Job): string {
  if (!languages) return 'the site does not have Polylang. Activate Polylang Pro; a later run then links the posts.';
  const type = typeOf(job).name;
  const custom = type === 'post' || type === 'page' ? '' : `, with ${type} among its translated types`;
  return `Polylang's free edition links no translations over REST. Link them in wp-admin, or use Polylang Pro${custom}.`;
}
