import { spawn } from 'node:child_process';

const OPENERS: Partial<Record<NodeJS.Platform, [string, ...string[]]>> = {
  darwin: ['open'],
  // Not `start`: cmd would read the ampersands in the address as commands.
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

/** Tries to show an address, in `$BROWSER` if that is set. The caller prints it too, so a failure is no error. */
export function openBrowser(url: string, env: NodeJS.ProcessEnv): void {
  const [command, ...args] = env.BROWSER ? [env.BROWSER] : (OPENERS[process.platform] ?? ['xdg-open']);
  spawn(command, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}
