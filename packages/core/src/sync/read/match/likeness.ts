import { bodyHash } from '@blog/shared/hash';
import type { Identity } from '../../../project/identity.ts';
import { asMarkup } from '../stamp/canonical-markup.ts';
import { postValueHash } from '../stamp/post-values.ts';
import { fieldCode, type Stamp } from '../stamp/stamp.ts';

/** Whether the stamp was written from a body with the same words as the identity's file has. */
export function sameBody(identity: Identity | undefined, stamp: Stamp | undefined): boolean {
  return !!stamp?.body && stamp.body === bodyHash(identity?.document?.body ?? '');
}

/** Whether the stamp was written from a file with the same title as the identity's file has. */
export function sameTitle({ document }: Identity, stamp: Stamp | undefined): boolean {
  const hash = document && postValueHash({ title: asMarkup(document.fields.title) }, ['title']);
  return !!hash && stamp?.fields[fieldCode('title')]?.file === hash;
}
