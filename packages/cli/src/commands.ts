import type { CommandSpec } from './command.ts';
import { AUDIENCE } from './specs/audience.ts';
import { MOVING_IN } from './specs/moving-in.ts';
import { PUBLISHING } from './specs/publishing.ts';
import { SETTING_UP } from './specs/setting-up.ts';
import { WRITING } from './specs/writing.ts';

/** The commands under their headings in the help. All of `--help` comes from `specs/`, so that imports nothing heavy. */
export const commandGroups: Record<string, CommandSpec[]> = {
  Publish: PUBLISHING,
  Write: WRITING,
  'Reach readers': AUDIENCE,
  'Move a blog in': MOVING_IN,
  'Set up': SETTING_UP,
};

export const commands: CommandSpec[] = Object.values(commandGroups).flat();
