import { type Message, message } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import type { Post } from '../../wordpress/contract.ts';
import type { Field } from '../plan/field.ts';
import { decodeSlug, postValueHash, valueAt } from '../stamp/post-values.ts';

import { withoutStamp } from '../stamp/stamp-markup.ts';

/** Warnings for the fields that WordPress changed or ignored. */
export function lossesOf(sent: readonly Field[], stored: Post): Message[] {
  return sent.flatMap((field) => {
    if (!field.body || !field.expectedSiteHash || postValueHash(stored, field.path) === field.expectedSiteHash)
      return [];
    if (field.name === 'content') return strippedMarkup(String(field.body.content), stored.content);
    if (field.name === 'slug') return changedSlug(field.shown, decodeSlug(stored.slug));
    const value = valueAt(stored, field.path);
    const text =
      value === undefined
        ? `WordPress ignored ${field.name}: a ${stored.type} on this site does not support it. Remove the key, or add that support to the type.`
        : `WordPress stored ${field.name} as ${field.name === 'password' ? 'something else' : JSON.stringify(value).slice(0, 200)}, not as the file has it. A plugin or the user's role may be the cause.`;
    return message('warning', value === undefined ? 'field-ignored' : 'field-changed', text);
  });
}

/** The elements and attributes in `sent` of which `stored` has fewer. */
export function lostMarkup(sent: string, stored: string): string[] {
  const kept = groupBy(markupParts(stored), (part) => part);
  const lost = [...groupBy(markupParts(sent), (part) => part)].filter(
    ([part, all]) => all.length > (kept.get(part)?.length ?? 0),
  );
  const parts = lost.map(([part]) => part);
  // The attributes of a removed element are not listed separately.
  return parts.filter((part) => !part.includes(' ') || !parts.includes(`${part.split(' ')[0]}>`));
}

export function strippedMarkup(sent: string, stored: string): Message[] {
  const lost = lostMarkup(withoutStamp(sent), withoutStamp(stored));
  if (lost.length === 0) return [];
  const visible = lost.some((part) => part === '<script>' || part === '<style>')
    ? ' The code inside now shows as text.'
    : '';
  const text = `WordPress removed ${lost.join(', ')} from the content.${visible} To keep such markup, publish as a user with the unfiltered_html capability.`;
  return [message('warning', 'markup-stripped', text)];
}

function markupParts(markup: string): string[] {
  return [...markup.matchAll(/<([a-z][\w-]*)([^<>]*)>/gi)].flatMap(([, tag = '', rest = '']) => {
    const attributes = [...rest.matchAll(/\s([a-z][\w:-]*)(?:\s*=\s*(?:"[^"]*"|'[^']*'|\S+))?/gi)].map(
      ([, name]) => ` ${name}`,
    );
    return ['', ...attributes].map((attribute) => `<${tag}${attribute}>`.toLowerCase());
  });
}

function changedSlug(asked: string, stored: string): Message {
  const text = stored
    ? `WordPress made the slug "${stored}" of "${asked}", which is taken or reserved. Later runs find the post all the same.`
    : `WordPress keeps no slug for a Contributor's pending post; the editor who publishes it should set "${asked}". Later runs find the post all the same.`;
  return message('warning', 'slug-changed', text);
}
