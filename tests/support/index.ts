export { bundledCli } from './bundled-cli.ts';
export { needs, OLDEST_WORDPRESS, specFile } from './needs.ts';
export { createProject, type Project } from './project.ts';
export { startProxy, startSite, useSite } from './site.ts';
