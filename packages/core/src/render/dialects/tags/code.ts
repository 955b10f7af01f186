// Tags whose body is not Markdown.

import { element, text } from '../../html/tree.ts';
import { readValue } from '../mdx/javascript.ts';
import { fence } from '../write.ts';
import { isUrl } from './arguments.ts';
import { argument, type Tag, type TagHandler } from './tag.ts';

export const CODE = {
  highlight,
  // `hide` takes Liquid's pair off, as it must know which tags stand between them.
  raw: ({ language, source, body }) => (language === 'liquid' ? source : body),
  codeBlock,
  diagram,
  math,
  leftOut: (tag) => {
    tag.warn('belongs to the old page and is left out');
    return '';
  },
} satisfies Record<string, TagHandler>;

/** Jekyll and Hugo: `language [options]`. */
function highlight({ args, code, isPair, language, nodes, settings }: Tag): string | undefined {
  if (!isPair || language === 'component') return undefined;
  settings.push(...args);
  if (!code.includes('\n')) return nodes(code, () => [element('code', {}, [text(code.trim())])]);
  return fence(code.replace(/^[ \t]*\n|\n[ \t]*$/g, ''), /^[\w#+.-]*/.exec(args[0] ?? '')?.[0] ?? '');
}

/** In MDX, code is a template string in braces. */
function codeOf({ body, args, language, variables }: Tag): string | undefined {
  const literal = language === 'component' ? /^\s*\{(.*)\}\s*$/s.exec(body)?.[1] : undefined;
  return (literal && readValue(literal, variables)) || body || argument(args, 'code', 'chart', 'value');
}

/** Hexo: `[title] [lang:language] [url] [link text] [option:value]`. */
function codeBlock(tag: Tag): string | undefined {
  const { args, isAlone } = tag;
  const code = codeOf(tag);
  if (code === undefined) return undefined;
  if (!isAlone && !code.includes('\n')) return tag.nodes(code, () => [element('code', {}, [text(code.trim())])]);
  const option = (name: string): string | undefined =>
    args.find((each) => each.startsWith(`${name}:`))?.slice(name.length + 1);
  const language = argument(args, 'lang', 'language') ?? option('lang') ?? 'text';
  const title = argument(args, 'title', 'file') ?? args.filter((each) => isUrl(each) || !/^\w+:/.test(each)).join(' ');
  const marked = option('mark');
  const info = `${language}${title ? ` title="${title.replaceAll('"', "'")}"` : ''}${marked ? ` {${marked}}` : ''}`;
  return fence(code.replace(/^\n+|\s+$/g, ''), info === 'text' ? '' : info);
}

function diagram(tag: Tag): string | undefined {
  const [code, language] = [codeOf(tag), tag.name.toLowerCase()];
  // The NexT theme puts the kind of diagram in the tag.
  const kind = tag.language === 'liquid' && language === 'mermaid' && tag.text ? `${tag.text}\n` : '';
  return code === undefined ? undefined : fence(kind + code.trim(), language);
}

function math(tag: Tag): string | undefined {
  const tex = (codeOf(tag) ?? argument(tag.args, 'math', 'formula', 0))?.trim();
  // Without a formula, the tag only loads a script.
  if (!tex || /^(?:\$|\\[([])/.test(tex)) return tex ?? '';
  return tag.isAlone ? fence(tex, 'math') : `$\`${tex.replace(/\s+/g, ' ')}\`$`;
}
