import { groupBy } from '@blog/shared/group-by';
import { anyOf, oneOf } from '../../literals/patterns.ts';
import { kindOf } from '../../references.ts';
import { readTexts } from '../mdx/javascript.ts';
import { bold, calloutKindOf, image, link } from '../write.ts';
import { isAddress, isColour, isLook, isUrl } from './arguments.ts';
import { shown } from './media.ts';
import type { Arguments, Tag } from './tag.ts';

/** Arguments that hold words for the reader, whatever they look like, and those that never do. */
const WORDS = anyOf(
  'i',
  oneOf('title label caption text content summary heading header description desc message quote cite author name'),
  /(?:^|_)alt$/,
);
const LOOKS = anyOf(
  'i',
  oneOf('id icon type color size sizes width height align theme rel target layout key slug lang format'),
  /class|style|^(?:client|data|aria)[:-]/,
);
const ADDRESS = /(?:href|url|link|src|path|^to|file|image|img)$/i;
/** A comma between two files' names. */
const LIST_COMMA = /(?<=\.(?:png|jpe?g|gif|webp|avif|svg)) *, */i;

function isProse(value: string): boolean {
  return /\p{L}[,.:]? +\p{L}|[^\0-\x7F]/u.test(value);
}

const WORD = /[\p{L}\p{N}]*\p{L}[\p{L}\p{N}]*/gu;

/** The words of a tag's arguments that are neither in `shown` nor a setting. */
export function lostWords({ args, settings }: Tag, shown: string): string[] {
  const written = Object.entries(args).flatMap(([key, value = '']) => {
    const isForReaders = /^\d/.test(key) ? !isLook(value) : !LOOKS.test(key) && (WORDS.test(key) || isProse(value));
    return isForReaders ? (value.match(WORD) ?? []) : [];
  });
  const kept = written.length > 0 ? [shown, ...settings].join(' ') : '';
  const isSetting = (word: string): boolean =>
    isLook(word) || isColour(word) || (word === word.toLowerCase() && !!calloutKindOf(word));
  return [...new Set(written)].filter((word) => !isSetting(word) && !kept.includes(word));
}

/** Keeps what a reader would want of a tag that nothing handles: its contents, words, pictures and addresses. */
export function unknownTag(tag: Tag, inAddress: boolean): string {
  const { args, body, isPair, isAlone, name } = tag;
  const entries = Object.entries(args).filter(
    (entry): entry is [string, string] => !!entry[1]?.trim() && !LOOKS.test(entry[0]),
  );
  const addresses = [...new Set(entries.filter(isPlace).map(([, value]) => value))];
  const words = wordsOf(
    entries.filter((entry) => !isPlace(entry) && !LIST_COMMA.test(entry[1])),
    tag,
  );
  const first = inAddress ? (addresses[0] ?? args[0] ?? '') : describe(addresses, words, tag);
  const others = inAddress ? [] : otherPlaces(tag, first);
  const kept = [first, ...others].filter(Boolean).join(isAlone ? '\n\n' : ' ');

  const outcome = isPair
    ? 'only its contents are kept'
    : kept
      ? 'only its text and addresses are kept'
      : 'it is left out';
  tag.warn(
    `is not known, so ${outcome}. To choose what readers see, give "${name}" a template in the \`shortcodes\` setting`,
  );
  if (inAddress || !isPair) return isAlone && kept ? `${kept.trimEnd()}\n` : kept;
  if (!isAlone && !body.includes('\n')) {
    const [url] = addresses;
    return url && !kindOf(url) && !body.includes('](')
      ? [link(body, url), ...others].join(' ')
      : [body, kept && `(${kept})`].filter(Boolean).join(' ');
  }
  return `${[addresses.length + others.length === 0 && kept ? bold(kept) : kept, body].filter(Boolean).join('\n\n')}\n`;
}

function isPlace([key, value]: [string, string]): boolean {
  if (LIST_COMMA.test(value)) return false;
  return isUrl(value) || (!WORDS.test(key) && (!!kindOf(value) || (ADDRESS.test(key) && isAddress(value))));
}

/** Each address and picture that `kept` lacks: in further arguments, in lists, and in a component's arrays and objects. */
function otherPlaces(tag: Tag, kept: string): string[] {
  const { args, attributes = [], variables } = tag;
  const listed = Object.entries(args).flatMap(([key, value = '']) =>
    value.split(LIST_COMMA).map((part): [string, string][] => [[key, part.trim()]]),
  );
  const nested = attributes
    .filter(({ name, isExpression }) => isExpression && args[name] === undefined && !/class|style/i.test(name))
    .flatMap(({ name, value }) =>
      [...groupBy(readTexts(value, variables), ({ item }) => item).values()].map((texts) =>
        texts.map(({ key, value: text }): [string, string] => [key || name.replace(/s$/, ''), text]),
      ),
    );
  const seen = new Set<string>();
  return [...listed, ...nested].flatMap((entries) => {
    const addresses = entries.filter(isPlace).map(([, value]) => value);
    const words = entries.filter((entry) => !isPlace(entry) && (WORDS.test(entry[0]) || isProse(entry[1])));
    const own = {
      ...tag,
      args: Object.assign([], Object.fromEntries(entries.filter(([key]) => /alt$/i.test(key)))) as Arguments,
    };
    const whole = nested.includes(entries)
      ? describe(
          addresses,
          words.map(([, value]) => value),
          own,
        )
      : '';
    const isShown = (address: string): boolean =>
      seen.has(address) ||
      [kept, whole].some(
        (text) => text.includes(`(${address})`) || text.includes(`<${address}>`) || text.trim() === address,
      );
    const rest = addresses.filter((address) => !isShown(address));
    for (const address of addresses) seen.add(address);
    return [whole, ...rest.map((address) => describe([address], [], own))].map((text) => text.trim()).filter(Boolean);
  });
}

/** Within a sentence any positional argument may be part of it. Elsewhere a lone word is more likely an id or a look. */
function wordsOf(entries: [string, string][], { isAlone, isPair, language }: Tag): string[] {
  const positional = entries.filter(([key]) => /^\d/.test(key)).map(([, value]) => value);
  const phrases = language === 'liquid' && positional.length > 0 ? [positional.join(' ')] : positional;
  const named = entries.filter(([key, value]) => !/^\d/.test(key) && (WORDS.test(key) || isProse(value)));
  const inSentence = !isAlone && !isPair;
  return [
    ...new Set([
      ...phrases.filter((value) => inSentence || isProse(value) || /^\p{Lu}\p{Ll}+$/u.test(value)),
      ...named.map(([, value]) => value),
    ]),
  ];
}

function describe(addresses: string[], words: string[], tag: Tag): string {
  const text = words.join(' – ');
  const picture = addresses.find((address) => /^(?:image|audio|video)$/.test(kindOf(address) ?? ''));
  const url = addresses.find((address) => !/^(?:image|audio|video)$/.test(kindOf(address) ?? ''));
  if (picture) {
    const alt = Object.entries(tag.args).find(([key]) => /alt$/i.test(key))?.[1];
    const caption = words.filter((each) => each !== alt).join(' – ');
    if (tag.isAlone) return image({ src: picture, alt, caption, href: url });
    return `${image({ src: picture, alt: alt ?? caption, href: url })} ${caption}`.trim();
  }
  if (!url) return text;
  return text && !text.includes('](') ? link(text, url) : `${text} ${text ? link('', url) : shown(url, tag)}`.trim();
}
