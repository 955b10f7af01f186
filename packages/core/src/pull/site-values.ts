import { statusSchema } from '@blog/shared';
import { decodeHTMLStrict } from 'entities/decode';
import { SIMPLE_FIELDS } from '../wordpress/simple-fields.ts';
import { decodeSlug } from '../wordpress/slugs.ts';
import { readTaxonomies } from '../wordpress/types.ts';
import type { Path } from '../wordpress/value-paths.ts';
import { relativeAddress } from './file-addresses.ts';
import { languageOf } from './files/places.ts';
import type { Pull, PulledPost } from './pull-run.ts';

/** One field as the site has it, written as front matter. */
export interface SiteValue {
  path: Path;
  /** Absent when a file cannot say it. */
  value: unknown;
  /** A file need not have this key: the value is the default, or is one such as a password that is not written unasked. */
  optional: boolean;
  /** A new file gets this optional key, because a new post on another site would not have the value. */
  unusual?: boolean;
  /** The value is HTML, and the file must list the field in `htmlFields`. */
  isHtml?: boolean;
}

const TAG = /<\/?[a-z][\w-]*(?:\s[^<>]*)?\/?>/i;

/** By field name, in the order of a new file. The featured image comes with its download. */
export async function siteValues(pull: Pull, place: PulledPost): Promise<Map<string, SiteValue>> {
  const { client, names, site, settings } = pull;
  const { post, type, parent } = place;
  const values = new Map<string, SiteValue>();
  const set = (name: string, key: string, value: unknown, optional = !value): void => {
    if (post[key] !== undefined) values.set(name, { path: [key], value, optional });
  };
  // Titles and excerpts are HTML on the site. In a file they are text, unless they have a tag.
  const setText = (name: 'title' | 'excerpt', html: string | undefined): void => {
    if (html === undefined) return;
    const isHtml = TAG.test(html) || !!place.postFile?.document.fields.htmlFields?.includes(name);
    const value = (isHtml ? html : decodeHTMLStrict(html)).replace(/\r\n?/g, '\n').trim();
    values.set(name, { path: [name], value, optional: !value, unusual: name === 'title', isHtml });
  };
  setText('title', post.title?.replace(/\s*\n\s*/g, ' '));
  set('slug', 'slug', decodeSlug(post.slug) || undefined);
  // A draft's date moves with every save, and is not the day on which it will appear.
  set('date', 'date', post.date, post.status === 'draft' || post.status === 'pending');
  set('status', 'status', statusSchema.safeParse(post.status).data);
  const above = typeof parent === 'object' ? relativeAddress(parent.path, place.path) : parent;
  set('parent', 'parent', post.parent ? above : '');
  const author = post.author ? await names.author(Number(post.author)) : undefined;
  set('author', 'author', author, !author || post.author === site.user.id);
  setText('excerpt', post.excerpt);

  // Each language has terms of its own, often with the same names.
  const language = pull.context.languages && languageOf(pull, post);
  for (const taxonomy of await readTaxonomies(client)) {
    const { name, base } = taxonomy;
    const ids = post[base];
    const isSkipped = settings.taxonomies[name]?.skip || settings.taxonomies[base]?.skip;
    if (!type.taxonomies.includes(name) || !Array.isArray(ids) || isSkipped) continue;
    const isDefault =
      name === 'category' && ids.join() === '1' && (await names.terms(taxonomy)).get(1)?.name === 'Uncategorized';
    const refs = await names.termRefs({ ...taxonomy, language }, isDefault ? [] : ids);
    set(name === 'category' || name === 'post_tag' ? base : `taxonomies.${name}`, base, refs, refs.length === 0);
  }
  set('featuredImage', 'featured_media', post.featured_media || '');
  set('language', 'lang', post.lang || undefined, true);
  set('template', 'template', post.template);
  for (const { name, key, toFile, usual } of SIMPLE_FIELDS) {
    if (post[key] === undefined) continue;
    const value = toFile?.(post[key]) ?? post[key];
    const unusual = !!usual && post[key] !== (typeof usual === 'function' ? usual(type.name) : usual);
    values.set(name, { path: [key], value, optional: !!usual || !value, unusual });
  }
  set('password', 'password', post.password, true);
  if (post.password && place.postFile?.document.fields.password === undefined)
    set('passwordRequired', 'password', true);
  return values;
}
