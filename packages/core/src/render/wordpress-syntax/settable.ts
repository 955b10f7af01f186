import type { Properties } from 'hast';

export type ListKind = 'link' | 'image' | 'iframe' | 'embed' | 'text' | 'emphasis';

/** The HTML attributes that a list may give to each kind of element, with their names in the HTML tree. */
export const SETTABLE: Record<ListKind, Record<string, string>> = {
  link: {
    target: 'target',
    rel: 'rel',
    style: 'style',
    hreflang: 'hrefLang',
    id: 'id',
    name: 'name',
    imageanchor: 'imageanchor',
  },
  image: {
    width: 'width',
    height: 'height',
    align: 'align',
    border: 'border',
    hspace: 'hSpace',
    vspace: 'vSpace',
    style: 'style',
    id: 'id',
    caption: 'dataCaption',
    loading: 'loading',
  },
  embed: { ratio: 'dataRatio', type: 'dataType', provider: 'dataProvider' },
  iframe: {
    width: 'width',
    height: 'height',
    style: 'style',
    id: 'id',
    name: 'name',
    allow: 'allow',
    allowfullscreen: 'allowFullScreen',
    mozallowfullscreen: 'mozallowfullscreen',
    webkitallowfullscreen: 'webkitallowfullscreen',
    allowtransparency: 'allowTransparency',
    border: 'border',
    frameborder: 'frameBorder',
    framespacing: 'framespacing',
    marginwidth: 'marginWidth',
    marginheight: 'marginHeight',
    scrolling: 'scrolling',
    loading: 'loading',
    referrerpolicy: 'referrerPolicy',
  },
  /** A paragraph, a heading or a span. Blogger writes `trbidi`, and `imageanchor` on a link. */
  text: { id: 'id', style: 'style', align: 'align', dir: 'dir', lang: 'lang', title: 'title', trbidi: 'trbidi' },
  emphasis: { style: 'style', datetime: 'dateTime' },
};

/** The classes that WordPress gives an image. Any other `.class` belongs to the blog's former theme. */
export const WORDPRESS_CLASS: RegExp = /^(?:align(?:left|right|center|none|wide|full)|size-[\w-]+|wp-image-\d+)$/;

/** The properties that a list's `key=value` pairs give to this kind of element. */
export function settableProperties(kind: ListKind, values: ReadonlyMap<string, string>): Properties {
  const names = SETTABLE[kind];
  const given = [...values].filter(([key]) => Object.hasOwn(names, key));
  const className = values.get('class')?.split(' ');
  return { ...Object.fromEntries(given.map(([key, value]) => [names[key], value])), ...(className && { className }) };
}
