import { RequestError, type SiteError } from '@blog/shared';
import type { ResponseHead } from './contract.ts';

/** A write got no usable reply, so it may or may not have happened. */
export class LostReplyError extends RequestError {
  override name = 'LostReplyError';
  /** We or a gateway stopped waiting, so the server may still be working on the write. */
  readonly timedOut: boolean;
  readonly headers: ResponseHead['headers'];

  constructor(cause: SiteError, reply?: ResponseHead) {
    super(cause.code, cause.message, reply?.status ?? 0);
    this.timedOut = cause.code === 'timeout' || [504, 524].includes(this.status);
    this.headers = reply?.headers ?? {};
  }
}
