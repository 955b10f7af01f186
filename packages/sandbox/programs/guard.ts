// Usage: node guard.mjs FOLDER COMMAND [ARGS...]
// Runs a command for as long as stdin is open. The system closes that pipe however the parent dies, SIGKILL included;
// the command and its children are then ended and FOLDER is removed.
import { spawn, spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';

const [folder = '', command = '', ...args] = process.argv.slice(2);
const windows = process.platform === 'win32';
const child = spawn(command, args, { stdio: ['ignore', 'inherit', 'inherit'], detached: !windows, windowsHide: true });
let stopRequested = false;

/** PHP's workers outlive their master, so the whole process group is killed. */
function killProcessGroup(): void {
  if (windows) spawnSync('taskkill', ['/pid', String(child.pid), '/t', '/f']);
  else {
    try {
      process.kill(-Number(child.pid), 'SIGKILL');
    } catch {
      // It has ended already.
    }
  }
}

function stop(): void {
  stopRequested = true;
  killProcessGroup();
}

child.on('error', (error) => {
  console.error(`cannot run ${command}: ${error.message}`);
  process.exit(127);
});
child.on('exit', (code) => {
  if (!windows) killProcessGroup();
  if (stopRequested) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  process.exit(code ?? 1);
});
process.stdin.on('close', stop).resume();
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);
