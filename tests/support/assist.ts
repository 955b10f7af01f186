import { suggest } from '@blog/assist/suggest';
import { translate } from '@blog/assist/translate';
import { checkFiles } from '@blog/core/offline';
import { loadSettings } from '../../packages/cli/src/settings/load.ts';
import { createProject } from './project.ts';

/** A project whose commands run in this process, which takes a tenth of the time. `run` starts the real command. */
export function assistedProject(files: Parameters<typeof createProject>[0], env: Record<string, string> = {}) {
  const project = createProject({ 'blog.config.yaml': 'content: posts\n', ...files }, env);
  const settings = () => loadSettings({ cwd: project.root, env }).settings;
  return {
    ...project,
    suggest: (paths = ['posts'], options = {}) => suggest(paths, settings(), options),
    translate: (paths = ['posts'], options = {}) => translate(paths, settings(), { to: 'en', ...options }),
    problems: async (paths: string[] = []) =>
      (await checkFiles(paths, settings())).posts.flatMap(({ file, messages }) =>
        messages.filter(({ level }) => level !== 'info').map(({ code }) => `${file} ${code}`),
      ),
    edit: (name: string, old: string | RegExp, text: string) =>
      project.write(name, project.read(name).replace(old, text)),
    body: (name: string) => project.read(name).replace(/^(---|\+\+\+)\n[\s\S]*?\n\1\n+/, ''),
  };
}
