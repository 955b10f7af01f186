import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import * as z from 'zod';
import { configSchema } from '../packages/shared/src/config.ts';
import { type Fields, fieldsSchema, termSchema } from '../packages/shared/src/fields.ts';

/** The keys of the schema: the fields, and two keys that commands write for their own use. */
type Key = keyof Fields | 'imported' | 'translated';

const DESCRIPTIONS: Record<Key, string> = {
  title: 'Default: the leading # heading, else the file name.',
  slug: "The post's name in its address, and what identifies it. Default: the file name.",
  excerpt: 'A summary for lists and feeds.',
  status: 'Default for a new post: DEFAULT_POST_STATUS.',
  date: "2025-10-28, 2025-10-28 09:00 in the site's zone, or with an offset. A future date schedules the post.",
  categories: 'Names, or Parent/Child paths. Missing ones are created.',
  tags: 'Names. Missing ones are created.',
  language: 'A language code. Default: from the file name or folder, else DEFAULT_LANGUAGE.',
  featuredImage: "A path, an attachment's ID, or with images.remote an address. An empty string removes the image.",
  type: 'post, page or a custom type.',
  parent: 'A slug, a path of slugs or a file.',
  author: 'A login, slug or name.',
  template: "One of the theme's templates.",
  order: 'The position among its siblings.',
  sticky: 'Keep the post at the top of the front page.',
  comments: 'Whether comments are open.',
  password: 'What readers must enter to see the post.',
  passwordRequired: 'The post has a password that is not in the file, and never goes live without one.',
  postFormat: 'The post format, such as aside or quote.',
  htmlFields: 'Which of title and excerpt hold HTML instead of text.',
  taxonomies: 'Terms, by custom taxonomy.',
  meta: 'Custom fields that the site has registered for REST.',
  acf: 'Fields of Advanced Custom Fields.',
  seo: 'For Yoast SEO, Rank Math, SEOPress or All in One SEO.',
  translations: 'Files in other languages, by language code.',
  source: 'An address to credit in a closing line.',
  format: 'How the content is stored.',
  ads: 'false turns ads off for this post.',
  autolink: 'false leaves a bare URL in the text as text.',
  toc: 'true adds a contents list.',
  announce: "The text of the post's announcement, or false for none.",
  aliases: "The post's addresses on its former site, for links and for blog redirects.",
  renamedFrom: 'Former slugs, so that the post moves instead of being made again.',
  pulled: 'Written by blog pull. Leave it as it is.',
  imported: 'Written by blog import: the item that the file was made from.',
  translated: 'Written by blog translate. Leave it as it is.',
};

const text = z.union([z.string(), z.number()]);
const terms = z.union([z.array(z.union([termSchema, z.number()])), text]);

/** The forms that an author may write, such as a number for a title. `fieldsSchema` has only the parsed forms. */
const inputFields = fieldsSchema.extend({
  title: text,
  slug: text,
  password: text,
  categories: terms,
  tags: terms,
  taxonomies: z.record(z.string(), terms),
  aliases: z.union([z.array(text), text]),
  renamedFrom: z.union([z.array(text), text]),
  imported: text,
  translated: z.string(),
});
/** Loose, because front matter may have other tools' keys. */
const frontMatterSchema = z.looseObject(
  Object.fromEntries(
    Object.entries(inputFields.shape).map(([key, schema]) => [
      key,
      schema.optional().describe(DESCRIPTIONS[key as Key]),
    ]),
  ),
);

/** The text of each file in `schema/`, by name. */
export function jsonSchemas(): Record<string, string> {
  const print = (title: string, schema: z.ZodType): string =>
    `${JSON.stringify({ title, ...z.toJSONSchema(schema, { target: 'draft-7', io: 'input' }) }, null, 2)}\n`;
  return {
    'config.json': print('blog.config.yaml', configSchema),
    'front-matter.json': print('Front matter of a post', frontMatterSchema),
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [name, json] of Object.entries(jsonSchemas()))
    writeFileSync(new URL(`../schema/${name}`, import.meta.url), json);
}
