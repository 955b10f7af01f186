// What `announce` and `stats` use to talk to other services.

export { type Check, flagged, passed } from '../doctor/check.ts';
export { HttpClient } from '../http/http-client.ts';
export { isLoopback } from '../http/loopback.ts';
export { LostReplyError } from '../http/lost-reply.ts';
export type { CheckedReply, HttpRequest, HttpResponse } from '../http/request.ts';
export { listRedirects } from '../redirects/list-redirects.ts';
export { singleSite } from '../source/sites.ts';
