import { type Context, report } from '../context.ts';

/** GitHub shows such an image in place of its light twin. A post would show both, so it is left out with a note. */
export function skipsDarkImage(context: Context, url: string, line: number): boolean {
  const isDark = url.endsWith('#gh-dark-mode-only');
  if (isDark) report(context, 'dark-image', `${url} is for GitHub's dark mode only, and is left out.`, line, 'info');
  return isDark;
}
