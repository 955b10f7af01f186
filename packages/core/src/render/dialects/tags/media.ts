// Images, players, and pages of other sites that a tag names by their id.

import { isEmbeddable } from '../../embeds.ts';
import { escapeAttribute } from '../../html/escape.ts';
import { element, text } from '../../html/tree.ts';
import { foldName } from '../../literals/tags.ts';
import { kindOf } from '../../references.ts';
import { link } from '../write.ts';
import { isAddress, isUrl } from './arguments.ts';
import { picture, SOURCES } from './picture.ts';
import { argument, type Tag, type TagHandler } from './tag.ts';

type Address = (id: string, tag: Tag) => string | undefined;

const user = ({ args }: Tag): string | undefined => argument(args, 'user', 'username', 'author');

const SITES: Record<string, Address> = {
  youtube: (id) => `https://www.youtube.com/watch?v=${id}`,
  vimeo: (id) => `https://vimeo.com/${id}`,
  dailymotion: (id) => `https://www.dailymotion.com/video/${id}`,
  bilibili: (id) => `https://www.bilibili.com/video/${/^\d+$/.test(id) ? 'av' : ''}${id}`,
  twitch: (id) => `https://www.twitch.tv/videos/${id}`,
  tencent: (id) => `https://v.qq.com/x/page/${id}.html`,
  googledrive: (id) => `https://drive.google.com/file/d/${id}/view`,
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

export const MEDIA = {
  site: (tag) => site(tag.name, tag),
  youtube: (tag) => site('youtube', tag),
  tweet: (tag) => site('tweet', tag),
  picture,
  player,
  frame,
} satisfies Record<string, TagHandler>;

/** An address as a paragraph: an embed if WordPress has one for it, and otherwise a link. */
export function shown(url: string, { isAlone, args }: Tag): string {
  const markdown = isAlone && isEmbeddable(url) ? url : link(argument(args, 'title'), url);
  return isAlone ? `${markdown}\n` : markdown;
}

const IDS = ['id', 'videoId', 'videoid', 'tweetId', 'bvid', 'slug', 'url', 'src', 'link', 'href', 0];

function site(written: string, tag: Tag): string | undefined {
  const [name, id = ''] = [foldName(written), argument(tag.args, ...IDS)?.trim()];
  const isId = /^[\w/.?=&-]+$/.test(id) && Object.hasOwn(SITES, name);
  const address = isUrl(id) ? id : isId ? SITES[name]?.(id, tag) : undefined;
  if (!address) return undefined;
  const start = name === 'youtube' ? /^\d+$/.exec(tag.args.start ?? '')?.[0] : undefined;
  const url = start ? `${address}${address.includes('?') ? '&' : '?'}t=${start}` : address;
  // NexT: `feature @ periods`.
  if (name === 'caniuse') tag.settings.push(tag.text);
  // An embed's title only names its frame.
  if (tag.isAlone) tag.settings.push(tag.args.title);
  // Hugo's own tag is an embed wherever it stands: in a sentence, a list or HTML too.
  if (tag.language === 'hugo' && tag.name === 'youtube' && !tag.isPair && isId)
    return tag.nodes(url, () => [element('p', {}, [text(url)])]);
  return [shown(url, tag), tag.body].filter(Boolean).join('\n');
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
