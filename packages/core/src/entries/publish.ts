// `publish` and `status`. They load the renderer only when a post has to be rendered.

export type { Progress, PublishOptions } from '../sync/publish/options.ts';
export { publish } from '../sync/publish/publish.ts';
export { type StatusOptions, status } from '../sync/status.ts';
export type { SiteFacts } from '../wordpress/client.ts';
