import { mergeBodies, valueAt } from '../../../wordpress/value-paths.ts';
import { type Field, PLACEHOLDER_ID, sending } from './field.ts';
import type { WritePlan } from './post-plan.ts';
import { withoutRecords } from './restamp.ts';
import { withUnstored } from './unstored.ts';

// A post that starts as a draft is written twice anyway. So the draft need not wait for terms that the site lacks:
// they are created at the same time, and go with the write that publishes it. That saves a round trip.

/** Whether the field names terms that have yet to be created. */
export function lacksTerms({ terms }: Field): boolean {
  return !!terms?.length;
}

/** The plan with only the terms that exist. Its stamp leaves the others for the next run, should this one end early. */
export function withExistingTerms(plan: WritePlan): WritePlan {
  const partial = plan.changed.filter(lacksTerms).map((field) => {
    const ids = valueAt(field.body ?? {}, field.path) as number[];
    const existing = ids.filter((id) => id !== PLACEHOLDER_ID);
    return { ...field, ...sending(field.path, existing) };
  });
  if (partial.length === 0) return plan;
  const next = withFields(plan, partial);
  return { ...next, write: { ...next.write, stamp: withUnstored(plan.write.stamp, partial, next.write.body) } };
}

/** Completes the plan of a draft. `complete` is the same post's plan, made after its terms were created. */
export function withCreatedTerms(plan: WritePlan, complete: WritePlan | undefined): WritePlan {
  const partial = plan.changed.filter(lacksTerms);
  if (partial.length === 0 || !complete || complete.changed.some(lacksTerms)) return plan;
  const lateTerms = complete.changed.filter(({ name }) => partial.some((field) => field.name === name));
  const next = withFields(plan, lateTerms);
  const { stamp: final } = complete.write;
  const stamp = { ...withoutRecords(plan.write.stamp, partial, final), terms: final.terms };
  return { ...next, lateTerms, write: { ...next.write, stamp } };
}

/** The plan with `fields` in place of those that lack terms. */
function withFields(plan: WritePlan, fields: readonly Field[]): WritePlan {
  const replace = (all: readonly Field[]): Field[] => [...all.filter((field) => !lacksTerms(field)), ...fields];
  const body = { ...plan.write.body, ...mergeBodies(fields.map((field) => field.body ?? {})) };
  return { ...plan, changed: replace(plan.changed), write: { ...plan.write, body, owned: replace(plan.write.owned) } };
}
