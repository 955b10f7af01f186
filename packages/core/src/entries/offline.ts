// `check` and `render`, which need no site.

export { checkFiles } from '../offline/check-files.ts';
export { renderFiles } from '../offline/render-files.ts';
