import { dirname, resolve } from 'node:path';
import type { Settings } from '@blog/shared';
import type { Variables } from './variables.ts';

export const CREDENTIALS_VARIABLE = 'GOOGLE_APPLICATION_CREDENTIALS';

/** The values as written. `stats` judges them, so a wrong one never stops a publish. */
export function readGoogle(variables: Variables, cwd: string, envFile: string | undefined): Settings['google'] {
  const [file, property, url] = [CREDENTIALS_VARIABLE, 'GA_PROPERTY_ID', 'BLOG_GOOGLE_URL'].map((name) =>
    variables.get(name),
  );
  // A path in `.env` must name the same file from every folder of the project.
  const base = envFile && !variables.isFromEnvironment(CREDENTIALS_VARIABLE) ? dirname(envFile) : cwd;
  return file || property || url ? { credentials: file && resolve(base, file), property, url } : undefined;
}
