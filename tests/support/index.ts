export { bundledCli } from './bundled-cli.ts';
export { needs, OLDEST_WORDPRESS, specFile } from './needs.ts';
export { createProject, type Project, type RunResult } from './project.ts';
export { type Site, startProxy, startSite, useSite } from './site.ts';
