import { BlogError } from '@blog/shared';
import { BOXES } from './boxes.ts';
import { CODE } from './code.ts';
import { LINKS } from './links.ts';
import { LIQUID } from './liquid.ts';
import { MEDIA } from './media.ts';
import {
  argument,
  foldName,
  type Shortcode,
  type ShortcodeCall,
  type Shortcodes,
  type Tag,
  type TagHandler,
} from './tag.ts';
import { TEXT } from './text.ts';

/** Gives a tag's Markdown, or `undefined` for an unknown tag. `isRun`: the project's generator has the tag's language. */
export type TagTable = (tag: Tag, isRun: boolean) => Promise<string | undefined>;

function byName(rows: Record<string, TagHandler>): Map<string, TagHandler> {
  return new Map(
    Object.entries(rows).flatMap(([names, handler]) => names.split(' ').map((name) => [foldName(name), handler])),
  );
}

/** Themes copy each other's names, so one table serves every generator. */
const BUILT_IN = byName({ ...BOXES, ...CODE, ...LINKS, ...MEDIA, ...TEXT });
const STATEMENTS = byName(LIQUID);

/** The built-in tags and the project's own, which take the place of any with the same name. */
export function tagTable(shortcodes: Shortcodes): TagTable {
  const own = new Map(Object.entries(shortcodes).map(([name, each]) => [foldName(name), handlerOf(name, each)]));
  return async (written, isRun) => {
    const tag = included(written);
    const name = foldName(tag.name);
    const statement = isRun && tag.language === 'liquid' ? STATEMENTS.get(name) : undefined;
    return (own.get(name) ?? own.get(foldName(written.name)) ?? statement ?? BUILT_IN.get(name))?.(tag);
  };
}

/** Jekyll's themes have files in place of tags: `{% include embed/youtube.html id="x" %}` is the tag `youtube`. */
export function included(tag: Tag): Tag {
  if (tag.language !== 'liquid' || !/^(?:include(?:_cached|_relative)?|render)$/.test(tag.name)) return tag;
  const name = (tag.args[0] ?? '').replace(/^.*\/|\.\w+$/g, '');
  const named = Object.entries(tag.args).filter(([key]) => !/^\d+$/.test(key));
  const args = Object.assign(tag.args.slice(1), Object.fromEntries(named)) as Tag['args'];
  return { ...tag, name, args, text: tag.text.replace(/^\S+\s*/, '') };
}

function handlerOf(name: string, shortcode: Shortcode | string): TagHandler {
  return async ({ args, body, isAlone }) => {
    const markdown =
      typeof shortcode === 'string'
        ? fillTemplate(shortcode, { args, body })
        : await call(name, shortcode, { args, body });
    // An address or an image alone on its line is a block. Other text goes on with the paragraph that it stands in.
    const standsAlone = isAlone && /^(?:https?:\S+$|\[?!\[|<|[-*] |1\. )/.test(markdown.trim());
    const isBlock = standsAlone || /^(?:>|#{1,6} |:::)/.test(markdown) || markdown.trim().includes('\n');
    return isBlock ? `${markdown.trim()}\n` : markdown.replace(/\n+$/, '');
  };
}

async function call(name: string, shortcode: Shortcode, given: ShortcodeCall): Promise<string> {
  let cause: string;
  try {
    const markdown: unknown = await shortcode(given);
    if (typeof markdown === 'string') return markdown;
    cause = `it gave ${markdown === null ? 'null' : typeof markdown}, and must give Markdown as a string`;
  } catch (error) {
    cause = error instanceof Error ? error.message : String(error);
  }
  throw new BlogError('plugin-failed', `the plugins' shortcode "${name}" failed: ${cause}`);
}

/** `{{1}}` is the first argument. A value of several lines stays inside the quote or list item that its name is in. */
function fillTemplate(template: string, { args, body }: ShortcodeCall): string {
  const lines = template.split('\n').map((line) => {
    const indent = /^(?:[ \t>]|[-+*] |\d+\. )*/.exec(line)?.[0].replace(/[^\t>]/g, ' ');
    return line.replace(/\{\{\s*([\w-]+)\s*\}\}/g, (_, name: string) => {
      const value = name === 'body' && body ? body : argument(args, /^\d+$/.test(name) ? Number(name) - 1 : name);
      return (value ?? '').replaceAll('\n', `\n${indent}`);
    });
  });
  return lines.join('\n');
}
