import type { RestRequest } from '../resources.ts';

/** A way to ask for a method other than GET and POST, which many servers do not allow. */
export interface MethodForm {
  /** `X-HTTP-Method-Override`, as the block editor sends it. */
  header?: boolean;
  /** `_method` in the query. */
  parameter?: boolean;
  /** The method itself. */
  direct?: boolean;
}

/** The first works if either of its parts arrives. Some firewalls refuse one of the two, so each follows alone. */
const OVERRIDES: MethodForm[] = [{ header: true, parameter: true }, { header: true }, { parameter: true }];

/** The forms to try, in order. OPTIONS is never sent as such: gateways answer it themselves, as a browser's preflight. */
export function methodForms({ method = 'GET' }: RestRequest): MethodForm[] {
  if (method === 'GET' || method === 'POST') return [{}];
  return method === 'OPTIONS' ? OVERRIDES : [...OVERRIDES, { direct: true }];
}
