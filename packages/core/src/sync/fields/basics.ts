import { message } from '@blog/shared';
import { futureWithoutDate } from '../../source/field-problems.ts';
import { siteSlug } from '../../source/slug.ts';
import { asMarkup } from '../canonical-markup.ts';
import { type Field, plainField, UNSET } from '../field.ts';
import { shortHash } from '../hash.ts';
import { BLANK } from '../held.ts';
import { can, type Job, type Run, typeOf } from '../run.ts';
import type { Draft, FieldSource } from './source.ts';

export const MASK = '********';

/** The fields that need nothing from the site. */
export const basics: FieldSource = { describe };

function describe({ fields, defaults, messages }: Draft, run: Run, job: Job): void {
  const { title, slug, excerpt, date, order, sticky, comments, password, template } = job.document.fields;
  const status = run.options.draft ? 'draft' : job.document.fields.status;
  fields.push(plainField('title', ['title'], asMarkup(title), title));
  fields.push({ ...plainField('slug', ['slug'], slug), expected: shortHash(siteSlug(slug)) });
  if (status) fields.push(statusField(status, run, job));
  else defaults.push({ ...statusField(run.settings.defaultStatus, run, job), said: UNSET });
  if (date) fields.push(dateField(date));
  if (excerpt !== undefined) fields.push(plainField('excerpt', ['excerpt'], asMarkup(excerpt), excerpt));
  if (order !== undefined) fields.push(plainField('order', ['menu_order'], order));
  if (sticky !== undefined) fields.push(plainField('sticky', ['sticky'], sticky));
  if (comments !== undefined) {
    fields.push({ ...plainField('comments', ['comment_status'], comments ? 'open' : 'closed'), initial: 'any' });
  }
  if (password !== undefined) fields.push(plainField('password', ['password'], password, password && MASK));
  if (template === undefined) return;
  const field = plainField('template', ['template'], template);
  if (!run.refusedTemplates.has(`${typeOf(job).name} ${template}`)) {
    fields.push(field);
    return;
  }
  // Only a write shows whether the theme has a template. Recording the refusal spares every later run that write.
  fields.push({ ...field, body: {}, expected: BLANK });
  const text = `the theme has no template "${template}", so it was left out. Correct the name, or add the template and publish this file with --force.`;
  messages.push(message('warning', 'unknown-template', text, job.document.lines.template));
}

function statusField(status: string, run: Run, job: Job): Field {
  const field: Field = { ...plainField('status', ['status'], status), initial: 'any' };
  const { name } = typeOf(job);
  const line = job.document.lines.status;
  // Other types name their own capabilities, so there the site has the word.
  const forbidden = (name === 'post' || name === 'page') && !can(run, `publish_${name}s`);
  if (forbidden && status !== 'draft' && status !== 'pending') {
    const text = `the user's role may not publish a ${name}. Set \`status: pending\` to hand it in for review, use --draft, or give the user a higher role.`;
    field.obstacle = message('error', 'cannot-publish', text, line);
  } else if (status === 'future' && !job.document.fields.date) {
    field.obstacle = futureWithoutDate(line);
  }
  return field;
}

/** A time without an offset is sent as the site's own, so no zone is ever converted here. */
export function dateField(date: string): Field {
  const zoned = /(Z|[+-]\d\d:\d\d)$/.test(date);
  const field = zoned
    ? plainField('date', ['date_gmt'], new Date(date).toISOString().slice(0, 19), date)
    : plainField('date', ['date'], date);
  return { ...field, formerPath: [zoned ? 'date' : 'date_gmt'], initial: 'any' };
}
