import { type Message, message } from '@blog/shared';
import type { Post, PostBody } from '../../../wordpress/resources.ts';
import { decodeSlug } from '../../../wordpress/slugs.ts';
import { valueAt } from '../../../wordpress/value-paths.ts';
import type { Field } from '../../read/plan/field.ts';
import { withoutAdCode } from '../../read/plan/site-rules/ad-code.ts';
import { lostMarkup } from '../../read/plan/site-rules/kses.ts';
import { postValueHash } from '../../read/stamp/post-values.ts';

import { withoutStamp } from '../../read/stamp/stamp-markup.ts';

const TEXTS = ['title', 'content', 'excerpt'] as const;

/** Warnings for the fields that WordPress changed or ignored. */
export function lossesOf(sent: readonly Field[], stored: Post): Message[] {
  return sent.flatMap((field) => {
    if (!field.body || !field.expectedSiteHash || postValueHash(stored, field.path) === field.expectedSiteHash)
      return [];
    if (field.name === 'content') return strippedMarkup(field.body, stored);
    if (field.name === 'slug') return changedSlug(field.shown, decodeSlug(stored.slug));
    const value = valueAt(stored, field.path);
    const text =
      value === undefined
        ? `WordPress ignored ${field.name}: a ${stored.type} on this site does not support it. Remove the key, or add that support to the type.`
        : `WordPress stored ${field.name} as ${field.name === 'password' ? 'something else' : JSON.stringify(value).slice(0, 200)}, not as the file has it. A plugin or the user's role may be the cause.`;
    return message('warning', value === undefined ? 'field-ignored' : 'field-changed', text);
  });
}

/** The warning for markup that a write lost in the parts of the post that it did not set. */
export function strippedFromRest(written: readonly Field[], before: Post, stored: Post): Message[] {
  const rest = TEXTS.filter((name) => !written.some((field) => field.name === name));
  return strippedMarkup(Object.fromEntries(rest.map((name) => [name, before[name]])), stored);
}

/** Warnings for the markup in the texts of `sent` that `stored` lacks. */
export function strippedMarkup(sent: PostBody, stored: Post): Message[] {
  return [...TEXTS, 'footnotes'].flatMap((name) => {
    const [before, after] = [textOf(sent, name), textOf(stored, name)];
    if (before === undefined || after === undefined) return [];
    const lost = lostMarkup(before, after);
    if (lost.length === 0) return [];
    const showsCode =
      lost.some((part) => part === '<script>' || part === '<style>') && withoutAdCode(before) === before;
    const text = `WordPress removed ${lost.join(', ')} from the ${name}.${showsCode ? ' The code inside now shows as text.' : ''} To keep such markup, publish as a user with the unfiltered_html capability.`;
    return message('warning', 'markup-stripped', text);
  });
}

function textOf(post: PostBody, name: string): string | undefined {
  const value = name === 'footnotes' ? valueAt(post, ['meta', name]) : post[name];
  if (typeof value !== 'string') return undefined;
  if (name !== 'footnotes') return withoutStamp(value);
  try {
    return (JSON.parse(value) as Array<{ content: string }>).map(({ content }) => content).join('\n');
  } catch {
    return '';
  }
}

export function changedSlug(asked: string, stored: string): Message {
  if (stored && !/-\d+$/.test(stored))
    return message('info', 'slug-changed', `the site spells the slug "${asked}" as "${stored}".`);
  const text = stored
    ? `WordPress made the slug "${stored}" of "${asked}", which is taken or reserved. Later runs find the post all the same.`
    : `WordPress keeps no slug for a Contributor's pending post; the editor who publishes it should set "${asked}". Later runs find the post all the same.`;
  return message('warning', 'slug-changed', text);
}
