import { BlogError } from '@blog/shared';
import { foldName } from '../../literals/tags.ts';
import type { Dialect } from '../dialect.ts';
import { HANDLERS, type HandlerName } from './handlers.ts';
import { LIQUID } from './liquid.ts';
import { EVERYWHERE, IN_THEMES, type TagNames } from './names.ts';
import { argument, type Shortcode, type ShortcodeCall, type Shortcodes, type Tag, type TagHandler } from './tag.ts';

/** The handler of a tag, if it is known. `isRun`: the project's generator has the tag's language. */
export type TagTable = (tag: Tag, isRun: boolean) => TagHandler | undefined;

function byName(names: TagNames = {}): Map<string, TagHandler> {
  const rows = Object.entries(names) as [HandlerName, string][];
  return new Map(
    rows.flatMap(([handler, each]) => each.split(/\s+/).map((name) => [foldName(name), HANDLERS[handler]])),
  );
}

const DOCUMENTED = byName(EVERYWHERE);
// A fragment, `<>`, has no name.
const THEMES = byName(IN_THEMES).set('', HANDLERS.contents);

/** The project's own tags come first, then its generator's, then those that all have. */
export function tagTable(shortcodes: Shortcodes, dialect: Dialect): TagTable {
  const own = new Map(Object.entries(shortcodes).map(([name, each]) => [foldName(name), handlerOf(name, each)]));
  const generators = byName(dialect.tags);
  return ({ name: written, language, source }, isRun) => {
    const name = foldName(written);
    const isStatement = isRun && language === 'liquid' && Object.hasOwn(LIQUID, name);
    const themes = dialect.generator || language === 'component' ? THEMES.get(name) : undefined;
    const statement = isStatement ? LIQUID[name] : undefined;
    const include = own.get(foldName(/^\{%-?\s*(\w+)/.exec(source)?.[1] ?? name));
    return own.get(name) ?? include ?? statement ?? generators.get(name) ?? DOCUMENTED.get(name) ?? themes;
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
  return async ({ args, body, isAlone, settings }) => {
    // What to show is the project's choice.
    settings.push(...Object.values(args));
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
