// Images, players, and pages of other sites that a tag names by their id.

import { isEmbeddable } from '../../embeds.ts';
import { escapeAttribute } from '../../html/escape.ts';
import { kindOf } from '../../references.ts';
import { image, link } from '../write.ts';
import { commaSeparated, isAddress, isUrl } from './arguments.ts';
import { argument, type Tag, type TagHandler, type TagRows } from './tag.ts';

type Address = (id: string, tag: Tag) => string | undefined;

const user = ({ args }: Tag): string | undefined => argument(args, 'user', 'username', 'author');

const SITES: Record<string, Address> = {
  youtube: (id) => `https://www.youtube.com/watch?v=${id}`,
  vimeo: (id) => `https://vimeo.com/${id}`,
  dailymotion: (id) => `https://www.dailymotion.com/video/${id}`,
  bilibili: (id) => `https://www.bilibili.com/video/${/^\d+$/.test(id) ? 'av' : ''}${id}`,
  twitch: (id) => `https://www.twitch.tv/videos/${id}`,
  tencent: (id) => `https://v.qq.com/x/page/${id}.html`,
  'google-drive': (id) => `https://drive.google.com/file/d/${id}/view`,
  tweet: (id, tag) => {
    const [name, number] = tag.args[1] && /^\d+$/.test(tag.args[1]) ? tag.args : [user(tag), id];
    return /^\d+$/.test(number ?? '') ? `https://twitter.com/${name ?? 'i'}/status/${number}` : undefined;
  },
  instagram: (id) => `https://www.instagram.com/p/${id}/`,
  spotify: (id, { args }) => `https://open.spotify.com/${argument(args, 'type') ?? 'track'}/${id}`,
  speakerdeck: (id) => `https://speakerdeck.com/player/${id}`,
  slideshare: (id) => `https://www.slideshare.net/slideshow/embed_code/key/${id}`,
  gist: (id, tag) => {
    const second = tag.language === 'hugo' && tag.args[1];
    return `https://gist.github.com/${[user(tag), id, second].filter(Boolean).join('/')}`;
  },
  codepen: (id, tag) => `https://codepen.io/${user(tag) ?? 'anon'}/pen/${id}`,
  jsfiddle: (id) => `https://jsfiddle.net/${id}/`,
  codesandbox: (id) => `https://codesandbox.io/s/${id}`,
  asciinema: (id) => `https://asciinema.org/a/${id}`,
  giphy: (id) => `https://giphy.com/gifs/${id}`,
  caniuse: (id) => `https://caniuse.com/${id}`,
};

export const MEDIA: TagRows = {
  ...Object.fromEntries(Object.keys(SITES).map((name): [string, TagHandler] => [name, (tag) => site(name, tag)])),
  // The parser's own step reads Hugo's two built-in tags, in raw HTML too.
  youtube: (tag) =>
    isHugos(tag, 'youtube') && /^[\w-]+$/.test(argument(tag.args, 'id', 0) ?? '') ? tag.source : site('youtube', tag),
  figure: (tag) => (isHugos(tag, 'figure') && tag.args.src ? tag.source : picture(tag)),
  'youtubeLite liteYouTube liteYouTubeEmbed youTubeEmbed yt': (tag) => site('youtube', tag),
  'x twitter twitterSimple xSimple': (tag) => site('tweet', tag),
  'img image picture assetImg assetImage inlineImg inlineImage cloudinary themedImage': picture,
  'video audio': player,
  'iframe embed oembed pdf': frame,
};

function isHugos({ language, name, isPair, source }: Tag, builtIn: string): boolean {
  return language === 'hugo' && name === builtIn && !isPair && !/`|\n\s*\n/.test(source) && source.length < 2000;
}

/** An address as a paragraph: an embed if WordPress has one for it, and otherwise a link. */
export function shown(url: string, { isAlone, args }: Tag): string {
  const markdown = isAlone && isEmbeddable(url) ? url : link(argument(args, 'title'), url);
  return isAlone ? `${markdown}\n` : markdown;
}

function site(name: string, tag: Tag): string | undefined {
  const id =
    argument(
      tag.args,
      'id',
      'videoId',
      'videoid',
      'tweetId',
      'bvid',
      'slug',
      'url',
      'src',
      'link',
      'href',
      0,
    )?.trim() ?? '';
  const url = isUrl(id)
    ? id
    : /^[\w/.?=&-]+$/.test(id) && Object.hasOwn(SITES, name)
      ? SITES[name]?.(id, tag)
      : undefined;
  return url && [shown(url, tag), tag.body].filter(Boolean).join('\n');
}

const SOURCES = ['src', 'image_path', 'path', 'url', 'image', 'img', 'file', 'filename', 'name'];

/** Hexo: `[classes] path [width] [height] [title [alt]]`. */
function picture(tag: Tag): string | undefined {
  const { args, body, isAlone, language, text } = tag;
  const positional =
    language === 'liquid' && /^[^\s"']+,/.test(text)
      ? commaSeparated(text).filter((each) => !/^\w+=/.test(each))
      : args;
  const at = positional.findIndex((each) => kindOf(each) !== undefined || isAddress(each));
  const src = argument(args, ...SOURCES) ?? positional[at];
  if (!src) return undefined;
  const rest = positional.slice(at + 1);
  const sizes = rest.splice(
    0,
    Math.max(
      0,
      [...rest, ''].findIndex((each) => !/^\d+(?:px|%)?$/.test(each)),
    ),
  );
  const [, title, alt] = /^["'](.+?)["']\s*["'](.+)["']$/.exec(rest.join(' ')) ?? [];
  const markdown = image({
    src,
    alt: argument(args, 'alt') ?? alt ?? (rest.join(' ') || undefined),
    caption: [argument(args, 'caption', 'title') ?? title, body].filter(Boolean).join(' '),
    width: argument(args, 'width', 'w') ?? sizes[0],
    href: argument(args, 'link', 'href'),
  });
  return isAlone ? `${markdown.trimEnd()}\n` : markdown;
}

function player(tag: Tag): string | undefined {
  const provider = argument(tag.args, 'provider');
  if (provider) return site(provider, tag);
  const src = argument(tag.args, ...SOURCES, 'mp4', 0)?.replace(/,$/, '');
  if (!src) return undefined;
  if (kindOf(src)) return picture(tag);
  const element = tag.name.toLowerCase();
  return isEmbeddable(src) ? shown(src, tag) : `<${element} controls src="${escapeAttribute(src)}"></${element}>\n`;
}

/** A frame would not pass WordPress's filter for most users. */
function frame(tag: Tag): string | undefined {
  const url = argument(tag.args, ...SOURCES, 0);
  return url && (isAddress(url) || kindOf(url)) ? shown(url, tag) : undefined;
}
