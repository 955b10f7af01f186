import { RequestError, type SiteError } from '@blog/shared';
import type { ResponseHead } from './request.ts';

/** A write got no usable reply, so it may or may not have happened. */
export class LostReplyError extends RequestError {
  override name = 'LostReplyError';
  /** We or a gateway stopped waiting, so the server may still be working on the write. */
  readonly timedOut: boolean;
  /** The server is in an outage that the client waits out, and ends by itself. The attempt does not count. */
  readonly duringOutage: boolean;
  readonly headers: ResponseHead['headers'];

  constructor(cause: SiteError, reply?: ResponseHead, duringOutage = false) {
    super(cause.code, cause.message, reply?.status ?? 0);
    this.timedOut = cause.code === 'timeout' || [504, 524].includes(this.status);
    this.duringOutage = duringOutage;
    this.headers = reply?.headers ?? {};
  }
}
