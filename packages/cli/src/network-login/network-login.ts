import type { Settings } from '@blog/shared';
import type { Context } from '../context.ts';

export interface LoginRequest {
  settings: Settings;
  /** The command's argument, for a service that has many servers. */
  address: string | undefined;
  paste: boolean;
  username: string | undefined;
}

/** Credentials that the service has accepted. */
export interface NetworkLogin {
  /** What to save in `.env`. `null` turns a variable's line into a comment. */
  variables: Record<string, string | null>;
  account: string;
  /** The command to try next. */
  next: string;
}

/** A file in this folder. It adds each secret that it learns to `context.output.secrets` at once. */
export interface NetworkLoginModule {
  logIn(context: Context, request: LoginRequest): Promise<NetworkLogin>;
}
