import { platform as thisPlatform } from 'node:os';

/**
 * One argument of a command that the user will paste, quoted if it needs it. On Windows, double quotes work in both cmd
 * and PowerShell. Text that PowerShell would expand inside them is quoted for PowerShell alone.
 */
export function shellWord(text: string, platform: string = thisPlatform()): string {
  if (/^[\p{L}\p{N}\p{M}_./:+-]+$/u.test(text)) return text;
  if (platform !== 'win32') return `'${text.replaceAll("'", "'\\''")}'`;
  // PowerShell takes typographic quotes for plain ones.
  return /[$`"“”„]|%.*%/.test(text) ? `'${text.replace(/['‘’‚‛]/g, '$&$&')}'` : `"${text}"`;
}

/** The same for a path, which must not look like a flag. */
export function shellPath(path: string, platform: string = thisPlatform()): string {
  return shellWord(path.startsWith('-') ? `./${path}` : path, platform);
}
