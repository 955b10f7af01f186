import { BOXES } from './boxes.ts';
import { CODE } from './code.ts';
import { LAYOUTS } from './layouts.ts';
import { LINKS } from './links.ts';
import { MEDIA } from './media.ts';
import type { TagHandler } from './tag.ts';
import { TEXT } from './text.ts';

export type HandlerName = keyof (typeof BOXES &
  typeof CODE &
  typeof LAYOUTS &
  typeof LINKS &
  typeof MEDIA &
  typeof TEXT);

/** names.ts says which tags each reads. */
export const HANDLERS: Record<HandlerName, TagHandler> = { ...BOXES, ...CODE, ...LAYOUTS, ...LINKS, ...MEDIA, ...TEXT };
