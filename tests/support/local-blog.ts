import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { type SettingsInput, settingsSchema } from '@blog/shared';
import { readDocument } from '../../packages/core/src/source/read.ts';
import { createProject } from './project.ts';

/** A folder of files with the settings for it, for tests that call the library and need no site. */
export function localBlog(files: Record<string, string | Uint8Array>, input: Partial<SettingsInput> = {}) {
  const project = createProject(files);
  const content = input.content && project.path(input.content);
  const settings = settingsSchema.parse({ root: project.root, cwd: project.root, ...input, content });
  return {
    ...project,
    settings,
    document: (name: string) => readDocument(project.path(name), settings),
    name: (path: string) => relative(project.root, path),
    link(name: string, target: string) {
      mkdirSync(dirname(project.path(name)), { recursive: true });
      symlinkSync(target, project.path(name));
    },
  };
}
