import type { CommandSpec } from './command.ts';

/** Every command, in the order of the help. All of `--help` comes from here, so this file imports nothing heavy. */
export const commands: CommandSpec[] = [];
