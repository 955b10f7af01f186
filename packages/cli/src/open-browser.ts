import { spawn } from 'node:child_process';

const OPENERS: Partial<Record<NodeJS.Platform, [string, ...string[]]>> = {
  darwin: ['open'],
  // Not `start`: cmd would read the ampersands in the address as commands.
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

/** Tries to open a URL, with `$BROWSER` if that is set. A failure is ignored, since the caller also prints the URL. */
export function openBrowser(url: string, env: NodeJS.ProcessEnv): void {
  const [command, ...args] = env.BROWSER ? [env.BROWSER] : (OPENERS[process.platform] ?? ['xdg-open']);
  spawn(command, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}
