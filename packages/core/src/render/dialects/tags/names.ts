// Which tags each handler reads. The names that only one generator has are in its file, in source/generators.

import type { HandlerName } from './handlers.ts';

/** By handler, the names of its tags, separated by spaces. Case, `-` and `_` in a name do not matter. */
export type TagNames = Partial<Record<HandlerName, string>>;

/** The manual lists these, and they work in every file. */
export const EVERYWHERE: TagNames = {
  callout: 'note admonition alert aside callout notice hint tip info warning danger caution important success error',
  fold: 'details folding hideToggle collapse',
  spoiler: 'spoiler',
  tabs: 'tabs timeline',
  tab: 'tab tabItem',
  quotation: 'blockquote quote',
  center: 'center',
  toc: 'toc',
  picture: 'figure img image assetImg',
  player: 'video audio',
  youtube: 'youtube',
  tweet: 'tweet twitter x',
  site: `vimeo dailymotion bilibili twitch tencent googleDrive instagram spotify speakerdeck slideshare gist codepen
    jsfiddle codesandbox asciinema giphy caniuse`,
  frame: 'iframe pdf embed',
  address: 'ref relref postUrl',
  postPath: 'postPath',
  postLink: 'postLink',
  assetLink: 'assetLink',
  anchor: 'link',
  button: 'button',
  card: 'card linkCard',
  repository: 'github',
  highlight: 'highlight',
  codeBlock: 'codeblock',
  diagram: 'mermaid',
  math: 'math',
  mark: 'label badge',
  element: 'kbd',
  ruby: 'ruby',
  abbr: 'abbr',
  raw: 'raw',
  comment: 'comment',
};

/** Themes of many generators have these. They work in a generator's project, and as components. */
export const IN_THEMES: TagNames = {
  callout: 'message infobox',
  fold: 'detail fold collapsible expand accordion accordionItem toggle',
  tabs: 'tabGroup codeGroup codeTabs',
  tab: 'tabPanel codeGroupItem codeTab',
  quotation: 'pullquote epigraph',
  toc: 'tableOfContents inlineToc',
  gallery: 'gallery',
  columns: 'columns',
  column: 'column',
  contents: 'grid cardGrid cards steps lead references fragment clientOnly markdown md rawhtml',
  picture: 'picture cloudinary',
  youtube: 'youtubeLite liteYouTube liteYouTubeEmbed youTubeEmbed yt',
  frame: 'oembed',
  anchor: 'anchor extLink externalLink',
  button: 'btn linkButton',
  card: 'linkPreview bookmark blogCard',
  repository: 'githubCard repo',
  codeBlock: 'code',
  diagram: 'plantuml echarts chart chartjs graphviz',
  math: 'katex mathjax latex',
  element: 'u sub sup del mark',
  leftOut: 'script head',
};
