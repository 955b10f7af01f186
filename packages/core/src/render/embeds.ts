interface Provider {
  /** The block editor's name for the provider. */
  slug: string;
  type: 'video' | 'rich';
  pattern: RegExp;
}

function provider(slug: string, type: Provider['type'], address: RegExp): Provider {
  return { slug, type, pattern: new RegExp(`^https?://(?:www\\.)?(?:${address.source})`, 'i') };
}

/**
 * The oEmbed providers that WordPress supports. The patterns match only pages that can be embedded, not profiles or
 * home pages.
 */
const PROVIDERS: Provider[] = [
  provider('youtube', 'video', /(?:m\.)?youtube\.com\/(?:watch|playlist|shorts\/|live\/)|youtu\.be\/./),
  provider('vimeo', 'video', /(?:player\.)?vimeo\.com\/(?:.*\/)?\d/),
  provider('dailymotion', 'video', /dailymotion\.com\/video\/|dai\.ly\/./),
  provider('ted', 'video', /(?:embed\.)?ted\.com\/talks\/./),
  provider('tiktok', 'video', /tiktok\.com\/[^/]+\/video\//),
  provider('videopress', 'video', /videopress\.com\/v\//),
  provider('wordpress-tv', 'video', /wordpress\.tv\/./),
  provider('animoto', 'video', /(?:animoto|video214)\.com\/play\//),
  provider('twitter', 'rich', /twitter\.com\/\w{1,15}\/(?:status(?:es)?|lists|timelines)\//),
  provider('bluesky', 'rich', /bsky\.app\/profile\/[^/]+\/post\//),
  provider('reddit', 'rich', /reddit\.com\/r\/[^/]+\/comments\//),
  provider('tumblr', 'rich', /[\w-]+\.tumblr\.com\/(?:post\/|[\w-]+\/\d)/),
  provider('pinterest', 'rich', /(?:[a-z]{2}\.)?pinterest\.com(?:\.au|\.mx)?\/pin\//),
  provider('spotify', 'rich', /(?:open|play)\.spotify\.com\/./),
  provider('soundcloud', 'rich', /soundcloud\.com\/./),
  provider('mixcloud', 'rich', /mixcloud\.com\/./),
  provider('pocket-casts', 'rich', /pca\.st\/./),
  provider('flickr', 'rich', /flickr\.com\/photos\/|flic\.kr\/./),
  provider('imgur', 'rich', /imgur\.com\/./),
  provider('speaker-deck', 'rich', /speakerdeck\.com\/[^/]+\/./),
  provider('scribd', 'rich', /scribd\.com\/doc(?:ument)?\//),
  provider('issuu', 'rich', /issuu\.com\/[^/]+\/docs\/./),
  provider('kickstarter', 'rich', /kickstarter\.com\/projects\/|kck\.st\/./),
  provider('crowdsignal', 'rich', /poll\.fm\/.|[\w-]+\.(?:survey\.fm|crowdsignal\.net|polldaddy\.com)\/./),
  provider('smugmug', 'rich', /[\w-]+\.smugmug\.com\/.+\/i-\w/),
  provider('reverbnation', 'rich', /reverbnation\.com\/[^/]+\/song\//),
  provider('cloudup', 'rich', /cloudup\.com\/[ci]\w{10}$/),
  provider('wolfram-cloud', 'rich', /wolframcloud\.com\/obj\/./),
];

/** Other addresses of the same pages, which WordPress does not know. Its editor rewrites `x.com` in the same way. */
const ALIASES: [written: RegExp, known: string][] = [
  [/^(https?:\/\/)(?:(?:www\.|mobile\.)?x|mobile\.twitter)\.com\//i, '$1twitter.com/'],
  [/^(https?:\/\/)(?:www\.)?youtube(?:-nocookie)?\.com\/embed\/([\w-]+)$/i, '$1www.youtube.com/watch?v=$2'],
];

/** The address under which WordPress embeds the page. */
export function embedAddress(url: string): string {
  return ALIASES.reduce((address, [written, known]) => address.replace(written, known), url);
}

export function providerOf(url: string): Provider | undefined {
  const address = embedAddress(url);
  return /^https?:[^\s<>"]+$/i.test(url) ? PROVIDERS.find(({ pattern }) => pattern.test(address)) : undefined;
}

export function isEmbeddable(url: string): boolean {
  return providerOf(url) !== undefined;
}
