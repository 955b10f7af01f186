export type { Check } from '@blog/core/audience';
