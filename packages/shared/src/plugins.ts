import * as z from 'zod';
import type { Announcer } from './announce.ts';

/** Gives the Markdown for a template tag. `args` has the positional arguments by index, and the named ones by name. */
export type ShortcodeHandler = (call: {
  args: string[] & Record<string, string | undefined>;
  body: string;
}) => string | Promise<string>;

function functionSchema<Type>(): z.ZodType<Type> {
  return z.custom<Type>((value) => typeof value === 'function', 'a function');
}

const isPluggable = (value: unknown): boolean =>
  typeof value === 'function' ||
  (Array.isArray(value) ? typeof value[0] === 'function' : Array.isArray(Object(value).plugins));

const pluggables = z.array(
  z.custom<unknown>(isPluggable, 'a plugin (a function), a pair [plugin, options], or a preset'),
  'a list of plugins',
);

/** The default export of a project's plugins module. */
export const pluginsSchema = z
  .strictObject({
    /** These may also add syntax. They do not run for an HTML post. */
    remarkPlugins: pluggables,
    rehypePlugins: pluggables,
    /** Template tags by name. These take the place of the config's and the built-in ones. */
    shortcodes: z.record(
      z.string(),
      z.union([z.string(), functionSchema<ShortcodeHandler>()], 'a function, or a Markdown template'),
    ),
    /** Further networks for `blog announce`, by name. */
    announcers: z.record(z.string(), functionSchema<Announcer>()),
  })
  .partial();
export type Plugins = z.infer<typeof pluginsSchema>;

/** Whether the plugins can change what a post looks like. */
export function affectsRendering({ remarkPlugins = [], rehypePlugins = [], shortcodes = {} }: Plugins = {}): boolean {
  return remarkPlugins.length + rehypePlugins.length + Object.keys(shortcodes).length > 0;
}
