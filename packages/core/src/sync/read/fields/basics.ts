import { basename, dirname } from 'node:path';
import { MASK, type Message, message, type Status } from '@blog/shared';
import { shortHash } from '@blog/shared/hash';
import { validateFields } from '../../../project/validate-fields.ts';
import { protectTitle } from '../../../render/texturize.ts';
import { describeFolder } from '../../../source/files/folder.ts';
import { relativePath } from '../../../source/paths.ts';
import { siteSlug } from '../../../source/slug.ts';
import { SIMPLE_FIELDS } from '../../../wordpress/simple-fields.ts';
import { type Field, hashAt, plainField, UNSET } from '../plan/field.ts';
import { awaitsStatus } from '../plan/unfinished.ts';
import { asMarkup } from '../stamp/canonical-markup.ts';
import { BLANK } from '../stamp/post-values.ts';
import { baseOf, type Context, can, type PostFile, typeOf } from './context.ts';
import type { DescribedPost, FieldHandler } from './handler.ts';

/** The fields that need nothing from the site. */
export const basics: FieldHandler = { describe };

function describe({ fields, defaults, messages }: DescribedPost, context: Context, postFile: PostFile): void {
  const { document, entry } = postFile;
  // What the author did not write is for a new post only: it must not move or hide a post that readers know.
  const { date, status: fileStatus } = document.fields;
  const isInferred = (field: 'date' | 'status'): boolean => !!document.inferred?.includes(field);
  const asked = askedStatus(context, postFile);
  const wantedStatus = asked ?? fileStatus ?? context.settings.defaultStatus;
  const unprotected = missingPassword(context, postFile, wantedStatus);
  if (unprotected) messages.push(unprotected);
  const written = isInferred('status') ? undefined : fileStatus;
  const status = context.options.draft || (unprotected && (asked ?? written)) ? 'draft' : (asked ?? written);
  const defaultStatus = unprotected ? 'draft' : wantedStatus;
  if (date && isInferred('date')) defaults.push(dateField(date));
  if (document.undated && !entry.found) messages.push(document.undated);
  if (!entry.found) messages.push(...postAmongPages(context, postFile));
  const problems = validateFields(document, status ?? (entry.found ? undefined : defaultStatus));
  const validated = (field: Field): Field => {
    const error = problems.find((each) => each.message.level === 'error' && each.fields.includes(field.name));
    return error && !field.obstacle ? { ...field, obstacle: error.message } : field;
  };
  // The stamp records what the file says, so a later run sees no change in it, and leaves the status.
  const asAsked = (field: Field): Field =>
    asked && field.name === 'status'
      ? { ...field, isAsked: true, fileHash: written ? hashAt(['status'], written) : UNSET }
      : field;
  if (asked && written && written !== asked) messages.push(fileDisagrees(written, document.lines.status));
  messages.push(...problems.map((each) => each.message).filter(({ level }) => level !== 'error'));
  fields.push(...basicFields(context, postFile, status, messages).map(validated).map(asAsked));
  // A post that an earlier run left as a draft halfway still needs the status of a new post.
  const forNewPost = awaitsStatus(baseOf(postFile)) ? fields : defaults;
  if (!status) forNewPost.push(validated({ ...statusField(defaultStatus, context, postFile), fileHash: UNSET }));
}

/** The status that `--status` gives this file's post, whatever the file says. */
export function askedStatus({ options: { asked } }: Context, { document }: PostFile): Status | undefined {
  return asked?.paths.has(document.path) && !document.withheld ? asked.status : undefined;
}

function fileDisagrees(written: string, line: number | undefined): Message {
  const text = `the file's status is still ${written}. Later runs leave the post as --status has set it, until you change that in the file.`;
  return message('info', 'status-differs', text, line);
}

function basicFields(context: Context, postFile: PostFile, status: string | undefined, messages: Message[]): Field[] {
  const { title, slug, excerpt, date, password, template, htmlFields = [] } = postFile.document.fields;
  const isHtml = (name: 'title' | 'excerpt'): boolean => htmlFields.includes(name);
  const fields: Field[] = [
    plainField(
      'title',
      ['title'],
      isHtml('title') ? title : protectTitle(asMarkup(title), postFile.document.titleCode?.map(asMarkup)),
      title,
    ),
    { ...plainField('slug', ['slug'], slug), expectedSiteHash: shortHash(siteSlug(slug)) },
  ];
  if (status) fields.push(statusField(status, context, postFile));
  if (date && !postFile.document.inferred?.includes('date')) fields.push(dateField(date));
  if (excerpt !== undefined)
    fields.push(
      plainField('excerpt', ['excerpt'], isHtml('excerpt') ? excerpt : protectTitle(asMarkup(excerpt)), excerpt),
    );
  for (const { name, key, toSite, usual } of SIMPLE_FIELDS) {
    const value = postFile.document.fields[name];
    if (value === undefined) continue;
    const initial = typeof usual === 'function' ? 'any' : usual && hashAt([key], usual);
    fields.push({ ...plainField(name, [key], toSite?.(value) ?? value), initial });
  }
  if (password !== undefined) fields.push(plainField('password', ['password'], password, password && MASK));
  if (template !== undefined) fields.push(templateField(template, context, postFile, messages));
  return fields;
}

/** Why a post that needs a password must stay a draft. A post that somebody has made public on the site is left so. */
function missingPassword({ site }: Context, postFile: PostFile, status: string): Message | undefined {
  const { document, entry } = postFile;
  const { passwordRequired, password } = document.fields;
  const goesLive = (each: unknown): boolean => each === 'publish' || each === 'future';
  const post = entry.found?.post;
  if (!site || !passwordRequired || password !== undefined || !goesLive(status)) return undefined;
  if (post?.password || (goesLive(post?.status) && baseOf(postFile))) return undefined;
  const text =
    'the post had a password where it was pulled from, and stays a draft without one. Set it in wp-admin or with `password`, or remove `passwordRequired`.';
  return message('warning', 'password-required', text, document.lines.passwordRequired);
}

/** A new file without a `type` is a post, which is seldom meant in a folder of that name. */
function postAmongPages({ settings }: Context, { document }: PostFile): Message[] {
  const folder = dirname(document.path);
  if (basename(folder) !== 'pages' || document.fields.type !== 'post' || document.lines.type) return [];
  if (describeFolder(folder, settings).defaults.type) return [];
  const text = `this file is in a folder of pages, but has no \`type\`, so it is a blog post. Add \`type: page\`, or to the config \`defaults: { ${relativePath(settings.root, folder)}: { type: page } }\`.`;
  return [message('warning', 'post-among-pages', text)];
}

function statusField(status: string, context: Context, postFile: PostFile): Field {
  const field: Field = { ...plainField('status', ['status'], status), initial: 'any' };
  const { name } = typeOf(postFile);
  // Other types have capabilities with names of their own, so for them only the site can decide.
  const forbidden = (name === 'post' || name === 'page') && !can(context, `publish_${name}s`);
  if (!forbidden || status === 'draft' || status === 'pending') return field;
  const text = `the user's role may not publish a ${name}. Set \`status: pending\` to hand it in for review, use --draft, or give the user a higher role.`;
  return { ...field, obstacle: message('error', 'cannot-publish', text, postFile.document.lines.status) };
}

function templateField(template: string, context: Context, postFile: PostFile, messages: Message[]): Field {
  const field = plainField('template', ['template'], template);
  if (!context.refusedTemplates.has(`${typeOf(postFile).name} ${template}`)) return field;
  const text = `the theme has no template "${template}", so it was left out. Correct the name, or add the template and publish this file with --force.`;
  messages.push(message('warning', 'unknown-template', text, postFile.document.lines.template));
  // Only a write shows whether the theme has a template. The stamp records the refusal, so later runs do not try again.
  return { ...field, body: {}, expectedSiteHash: BLANK };
}

/** A time without an offset is sent as the site's local time, so no zone is ever converted here. */
export function dateField(date: string): Field {
  const zoned = /(Z|[+-]\d\d:\d\d)$/.test(date);
  const field = zoned
    ? plainField('date', ['date_gmt'], new Date(date).toISOString().slice(0, 19), date)
    : plainField('date', ['date'], date);
  return { ...field, formerPath: [zoned ? 'date' : 'date_gmt'], initial: 'any' };
}
