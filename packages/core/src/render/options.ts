import type { AdSettings, Format, Message, Plugins } from '@blog/shared';
import type { HighlightTheme } from '@blog/shared/highlight-themes';
import type { Dialect } from './dialects/dialect.ts';

export type { Dialect, Included, Syntax } from './dialects/dialect.ts';

/** Something in a body that may point at a local file or at another post. */
export interface Reference {
  /** `embed` is shown in place (an image, audio, video); `link` is followed. */
  use: 'embed' | 'link';
  /** `url` is a URL in Markdown or HTML. The others are `[[x]]`, `{% post_url x %}`, `{{< ref x >}}` and `::pattern`. */
  style: 'url' | 'wiki' | 'post-url' | 'ref' | 'pattern';
  /** As written, with its `#fragment`, and without a wiki link's label. */
  target: string;
}

export type Resolution =
  /** Leave the reference as it is written. */
  | { kind: 'keep' }
  /** Keep the link's text, without the link. */
  | { kind: 'text' }
  /** The URL of a post, with the `#fragment`. A synced pattern has its `id`. */
  | { kind: 'post'; url: string; id?: number }
  /**
   * An attachment. `size` is the name of the image size that `url` shows; `full` when absent. `animated` says that
   * WordPress would offer still copies of it to the browser.
   */
  | { kind: 'media'; url: string; id: number; size?: string; animated?: true };

export interface FoundReference extends Reference {
  line: number;
  alt?: string;
  /** The text may not mean a file at all, so it is no problem if there is none. */
  optional?: boolean;
}

/** A diagram that can be drawn. */
export interface FoundDiagram {
  /** A hash of its source. */
  id: string;
  line: number;
  alt: string;
  /** A warning, if this machine cannot make the picture. One that the site already has can still be used. */
  obstacle?: string;
  /** Makes the PNG. */
  draw: () => Promise<Uint8Array>;
}

/** What the site's editor understands. */
export interface Editor {
  /** Names of the site's core blocks, such as `core/details`; absent means the newest WordPress. */
  blocks?: readonly string[];
  /** Whether the post's type stores `meta.footnotes`. */
  footnotes: boolean;
  /** Whether the Details block reads its summary from the block's comment, as only that of WordPress 6.3 does. */
  summaryInComment?: boolean;
}

/** What the site says of a block that `::block` names. */
export interface BlockType {
  isServerRendered: boolean;
  attributes: Record<string, { type?: string | string[]; enum?: unknown[] }>;
}

export interface RenderSource {
  syntax: 'markdown' | 'html';
  body: string;
  bodyLine: number;
}

/** How a file's Markdown is read. */
export interface DialectOptions {
  dialect?: Dialect;
  /** The project's own tags, as Markdown templates. */
  shortcodes?: Record<string, string>;
  /** Each remark and rehype plugin gets the tree of the whole post once, footnotes included, and may be asynchronous. */
  plugins?: Plugins;
  /** The file's absolute path, for plugins. */
  path?: string;
  /** Add a contents list, unless the body places one. */
  toc?: boolean;
  /** False leaves a bare URL as text. */
  autolink?: boolean;
}

export interface RenderOptions extends DialectOptions {
  format: Format;
  editor: Editor;
  ads?: AdSettings;
  /** The URL for the "Source: ..." line at the end, and the language of that line. */
  source?: string;
  language?: string;
  /** The post's language runs right to left, and the site's does not. */
  rightToLeft?: boolean;
  /** What `site:/path` starts with. Without it, such a link becomes `/path`. */
  siteUrl?: string;
  /** Leave out the blocks that plugins add to a post, because the text is only a part of one. */
  withoutPluginAdditions?: boolean;
  /** The hosts of the blog's former site. */
  oldHosts?: readonly string[];
  /** The Shiki theme in which code is coloured. */
  highlight?: HighlightTheme;
  /** By name; `null` if the site lacks the block. A block that is not listed is not checked. */
  blockTypes?: ReadonlyMap<string, BlockType | null>;
  /** Whether Mermaid diagrams become pictures. */
  diagrams?: boolean;
  /** Called for each of those. With `text` it stays code, and with `keep` the picture's URL is only its file name. */
  resolveDiagram?: (diagram: FoundDiagram) => Resolution;
  /** Called for every reference but a bare `#fragment` and a URL on another host than these. */
  resolve?: (reference: FoundReference) => Resolution;
}

export interface Rendered {
  content: string;
  /** The JSON for `meta.footnotes`, when `content` uses the footnotes block. */
  footnotes?: string;
  /** Where ads were placed: positions, and `manual` for `<!-- ad -->`. */
  ads: string[];
  /** Every id in `content` that a link can point at. */
  anchors: string[];
  messages: Message[];
}
