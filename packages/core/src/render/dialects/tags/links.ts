// Links, buttons and link cards.

import { bold, container, link, linkCard } from '../write.ts';
import { commaSeparated, isAddress, isClasses, isUrl } from './arguments.ts';
import { argument, type Tag, type TagHandler } from './tag.ts';

export const LINKS = {
  // The parser's own step reads these, as they stand for an address.
  address: ({ source, isPair }) => (isPair ? undefined : source),
  postPath: ({ args }) => args[0] && postAddress(args[0]),
  postLink: ({ args: [name, ...words] }) =>
    name && link(withoutEscapeFlag(words) || name.replace(/^.*\//, ''), postAddress(name)),
  assetPath: ({ args }) => args.find(isAddress) ?? args[0],
  assetLink: ({ args: [path, ...words] }) => path && link(withoutEscapeFlag(words), path),
  anchor,
  button,
  card,
  repository,
} satisfies Record<string, TagHandler>;

const ADDRESSES = ['href', 'url', 'link', 'to', 'src'];
const LABELS = ['text', 'title', 'label', 'content', 'name'];

function postAddress(name: string): string {
  return `{% post_url "${name.replace(/#.*/, '')}" %}${/#.*/.exec(name)?.[0] ?? ''}`;
}

function withoutEscapeFlag(words: string[]): string {
  return words.join(' ').replace(/(?:^| )(?:true|false)$/, '');
}

/** The address and the words of a tag that has them by name, or in any order. */
function partsOf({ args, text, language, body, settings }: Tag): {
  url: string | undefined;
  words: string | undefined;
} {
  const hasCommas = language === 'liquid' && text.includes(',');
  const positional = hasCommas ? commaSeparated(text) : args;
  if (hasCommas) settings.push(...positional.filter(isClasses));
  const at = positional.findIndex(isAddress);
  const after = hasCommas || language === 'hugo' ? positional[at + 1] : positional.slice(at + 1).join(' ');
  const before = positional.slice(0, Math.max(0, at)).filter(Boolean);
  const words = before.join(hasCommas ? ', ' : ' ') || after;
  return { url: argument(args, ...ADDRESSES) ?? positional[at], words: body || (argument(args, ...LABELS) ?? words) };
}

function anchor(tag: Tag): string | undefined {
  const { url, words } = partsOf(tag);
  // Jekyll's `{% link _posts/name.md %}` stands for an address.
  if (tag.language === 'liquid' && tag.args.length === 1 && !isUrl(url) && !tag.isPair) return tag.source;
  if (!url) return undefined;
  const isCard = tag.isAlone && tag.language === 'liquid' && tag.text.includes(',');
  return isCard ? linkCard(url, words) : link(words, url);
}

function button(tag: Tag): string | undefined {
  const { url, words } = partsOf(tag);
  return url && `${link(words, url)}{.button}`;
}

function card(tag: Tag): string | undefined {
  const { args, body, isAlone } = tag;
  const { url, words } = partsOf({ ...tag, body: '' });
  const description = [argument(args, 'description', 'desc', 'subtitle', 'summary'), body].filter(Boolean).join('\n\n');
  if (!url)
    return body
      ? words && isAlone
        ? container('tab', words, description)
        : `${words ? `${bold(words)} ` : ''}${description}`
      : undefined;
  const title = words ?? (tag.language === 'liquid' ? commaSeparated(tag.text)[0] : undefined);
  return isAlone ? linkCard(url, title, description) : `${link(title, url)} ${description}`.trim();
}

function repository(tag: Tag): string | undefined {
  const name = argument(tag.args, 'repo', 'url', 'link', 'user', 0)?.replace(/,.*/, '');
  if (!name || !(isUrl(name) || /^[\w./-]+$/.test(name))) return undefined;
  const [url, title] = isUrl(name) ? [name, undefined] : [`https://github.com/${name}`, name];
  return tag.isAlone ? linkCard(url, title, argument(tag.args, 'description') ?? tag.body) : link(title, url);
}
