export type { Report } from '@blog/shared';
