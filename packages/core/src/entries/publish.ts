// `publish`. It loads the renderer only when a post has to be rendered.

export type { Progress, PublishOptions } from '../sync/contract.ts';
export { publish } from '../sync/publish.ts';
export type { SiteFacts } from '../wordpress/client.ts';
