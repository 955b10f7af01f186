import type { ElementContent } from 'hast';
import { block } from '../block-markup.ts';
import { providerOf } from '../embeds.ts';
import { escapeText } from '../html/escape.ts';
import { attributeOf, classesOf, contentOf, isElement } from '../html/tree.ts';

/** The Embed block for a paragraph of `[caption](url){.embed ratio=4-3}`, which takes any provider. */
export function embedBlock(paragraph: ElementContent): string | undefined {
  const [node, ...others] = isElement(paragraph, 'p') ? contentOf(paragraph) : [];
  if (!isElement(node, 'a') || node.properties.dataEmbed === undefined || others.length > 0) return undefined;
  const [url = '', caption, ratio = ''] = ['href', 'dataEmbed', 'dataRatio'].map((name) => attributeOf(node, name));
  // WordPress learns the provider of any other address by asking it, so there the list names it.
  const [givenType, givenSlug] = ['dataType', 'dataProvider'].map(
    (name) => /^[\w-]+$/.exec(attributeOf(node, name) ?? '')?.[0],
  );
  const { slug, type } = providerOf(url) ?? (givenType && givenSlug ? { slug: givenSlug, type: givenType } : {});
  const align = classesOf(node).find((name) => /^align(?!none)/.test(name));
  const className = /^\d+-\d+$/.test(ratio) ? `wp-embed-aspect-${ratio} wp-has-aspect-ratio` : undefined;
  const classes = [
    'wp-block-embed',
    align,
    slug && `is-type-${type} is-provider-${slug} wp-block-embed-${slug}`,
    className,
  ];
  const figcaption = caption ? `<figcaption class="wp-element-caption">${escapeText(caption)}</figcaption>` : '';
  return block(
    'embed',
    { url, type, providerNameSlug: slug, responsive: true, align: align?.slice('align'.length), className },
    `<figure class="${classes.filter(Boolean).join(' ')}"><div class="wp-block-embed__wrapper">\n${escapeText(url)}\n</div>${figcaption}</figure>`,
  );
}
