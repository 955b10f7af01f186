// `login` and `doctor`, which ask a site about itself.

export { type Check, createDiagnosis, type Diagnosis, flagged } from '../doctor/check.ts';
export { diagnose } from '../doctor/diagnose.ts';
export { readAuthorizePage, readVersion } from '../wordpress/about.ts';
export { type Client, createClient } from '../wordpress/client.ts';
export { readSite } from '../wordpress/site.ts';
export { requestWpcomToken, wpcomConsentPage } from '../wordpress/wpcom-oauth.ts';
