#!/usr/bin/env node
import { parseArguments } from './program.ts';

function drain(stream: NodeJS.WriteStream): Promise<void> {
  return new Promise((resolve) => stream.write('', () => resolve()));
}

async function main(): Promise<number> {
  const parsed = parseArguments(process.argv.slice(2));
  if (parsed.kind === 'text') {
    (parsed.exitCode === 0 ? process.stdout : process.stderr).write(parsed.text);
    return parsed.exitCode;
  }
  const { execute } = await import('./execute.ts');
  return execute(parsed);
}

// A reader that went away (`| head`) must not stop a publish half-way.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

const exitCode: number = await main();
// process.exit() drops whatever a pipe has not yet taken.
await Promise.all([drain(process.stdout), drain(process.stderr)]);
process.exit(exitCode);
