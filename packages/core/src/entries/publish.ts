// `publish` and `status`. They load the renderer only when a post has to be rendered.

export type { Progress, PublishOptions } from '../sync/write/publish/options.ts';
export { publish } from '../sync/write/publish/publish.ts';
export { type StatusOptions, status } from '../sync/write/publish/status.ts';
export type { SiteFacts } from '../wordpress/client.ts';
