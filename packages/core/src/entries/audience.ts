// What `announce` and `stats` use to talk to other services.

export { type Check, flagged, passed } from '../doctor/check.ts';
export * from '../http/json-service.ts';
export { isLoopback } from '../http/loopback.ts';
export type { HttpRequest } from '../http/request.ts';
export { listRedirects } from '../redirects/list-redirects.ts';
export { singleSite } from '../source/sites.ts';
