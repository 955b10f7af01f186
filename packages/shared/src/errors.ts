import { type Message, message } from './message.ts';

/** A failure with a known cause. Its message names the cause and the fix, and holds no secret. */
export class BlogError extends Error {
  override name = 'BlogError';
  readonly code: string;
  readonly line: number | undefined;

  constructor(code: string, text: string, line?: number) {
    super(text);
    this.code = code;
    this.line = line;
  }

  toMessage(): Message {
    return message('error', this.code, this.message, this.line);
  }
}

/** Wrong usage or settings, found before anything was sent. */
export class UsageError extends BlogError {
  override name = 'UsageError';
}

/** The site cannot be used at all (dead, wrong password, not WordPress): the run on that site ends. */
export class SiteError extends BlogError {
  override name = 'SiteError';
}

/** The site refused one request; others may still succeed. */
export class RequestError extends BlogError {
  override name = 'RequestError';
  readonly status: number;
  /** WordPress's own error code and data, where the reply had them. */
  readonly reply: { code?: string; data?: unknown };

  constructor(code: string, text: string, status: number, reply: { code?: string; data?: unknown } = {}) {
    super(code, text);
    this.status = status;
    this.reply = reply;
  }
}

/** The caller's abort signal fired. */
export class InterruptedError extends BlogError {
  override name = 'InterruptedError';

  constructor() {
    super('interrupted', 'interrupted. Run the same command again to finish the rest.');
  }
}
