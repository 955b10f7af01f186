#!/usr/bin/env node
import { parseArguments } from './program.ts';

function drain(stream: NodeJS.WriteStream): Promise<void> {
  return new Promise((resolve) => stream.write('', () => resolve()));
}

function interrupted(): Promise<number> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => resolve(1));
  });
}

async function main(): Promise<number> {
  const typed = process.env.BLOG_COMPLETE;
  if (typed && process.argv[2] === 'completion') {
    for (const word of (await import('./completion.ts')).complete(typed)) process.stdout.write(`${word}\n`);
    return 0;
  }
  const parsed = parseArguments(process.argv.slice(2));
  if (parsed.kind === 'text') {
    (parsed.exitCode === 0 ? process.stdout : process.stderr).write(parsed.text);
    return parsed.exitCode;
  }
  const { execute } = await import('./execute.ts');
  return execute(parsed);
}

// A closed pipe (`| head`) must not stop a publish half-way.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

const exitCode: number = await main();
// process.exit() drops output that a pipe has not read yet, so wait for the pipe, or for Ctrl-C.
const drained: Promise<number> = Promise.all([drain(process.stdout), drain(process.stderr)]).then(() => exitCode);
process.exit(await Promise.race([drained, interrupted()]));
