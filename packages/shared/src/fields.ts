import * as z from 'zod';

export const statusSchema = z.enum(['publish', 'draft', 'pending', 'private', 'future']);
export type Status = z.infer<typeof statusSchema>;

export const formatSchema = z.enum(['blocks', 'html']);
export type Format = z.infer<typeof formatSchema>;

/** A term by its literal name. The slug and the parent are those that it gets if it has to be created. */
export interface NamedTerm {
  name: string;
  slug?: string | undefined;
  parent?: string | NamedTerm | undefined;
}
const termName = { name: z.string().min(1), slug: z.string().min(1).optional() };
const parentTermSchema: z.ZodType<string | NamedTerm, string | NamedTerm> = z.lazy(() =>
  z.union([z.string().min(1), z.strictObject({ ...termName, parent: parentTermSchema.optional() })]),
);

export const postFormatSchema = z.enum([
  'standard',
  'aside',
  'audio',
  'chat',
  'gallery',
  'image',
  'link',
  'quote',
  'status',
  'video',
]);

/** A string is a name, a slug or a `Parent/Child` path; `{ name }` is always literal. */
export const termSchema = z.union([
  z.string().min(1),
  z.strictObject({ id: z.int().positive() }),
  z.strictObject({ ...termName, parent: parentTermSchema.optional(), description: z.string().optional() }),
  z.strictObject({ slug: z.string().min(1) }),
]);
export type TermRef = z.infer<typeof termSchema>;

export function descriptionOf(ref: TermRef): string | undefined {
  return typeof ref !== 'string' && 'description' in ref ? ref.description : undefined;
}

/** What tells a term from others. */
export function withoutDescription<Ref extends TermRef>(ref: Ref): Ref {
  if (descriptionOf(ref) === undefined) return ref;
  return Object.fromEntries(Object.entries(ref).filter(([key]) => key !== 'description')) as Ref;
}

/** Front matter as understood. A key that is absent was not set, and is never written on an update. */
export const fieldsSchema = z.object({
  title: z.string(),
  slug: z.string().min(1),
  excerpt: z.string().optional(),
  status: statusSchema.optional(),
  /** `2025-10-28T09:00:00` in the site's zone, or with `Z` or an offset such as `+09:00`. */
  date: z.string().optional(),
  categories: z.array(termSchema).optional(),
  tags: z.array(termSchema).optional(),
  language: z.string(),
  /** A path, an address or an attachment's ID; `''` removes the image. */
  featuredImage: z.union([z.string(), z.int(), z.strictObject({ src: z.string(), alt: z.string() })]).optional(),
  type: z.string().min(1),
  /** A slug, a path of slugs (`about/team`) or a file. */
  parent: z.string().optional(),
  author: z.string().optional(),
  template: z.string().optional(),
  order: z.int().optional(),
  sticky: z.boolean().optional(),
  comments: z.boolean().optional(),
  password: z.string().optional(),
  /** The post has a password that is not in the file. It never goes live without one. */
  passwordRequired: z.boolean().optional(),
  postFormat: postFormatSchema.optional(),
  /** The fields that hold HTML instead of text. */
  htmlFields: z.array(z.enum(['title', 'excerpt'])).optional(),
  taxonomies: z.record(z.string(), z.array(termSchema)).optional(),
  meta: z.record(z.string(), z.json()).optional(),
  acf: z.record(z.string(), z.json()).optional(),
  seo: z.strictObject({ title: z.string(), description: z.string(), keyword: z.string() }).partial().optional(),
  /** Language code to file. */
  translations: z.record(z.string(), z.string()).optional(),
  source: z.string().optional(),
  format: formatSchema.optional(),
  ads: z.boolean().optional(),
  /** Adds a contents list. */
  toc: z.boolean().optional(),
  /** False leaves a bare URL in the text as text. */
  autolink: z.boolean().optional(),
  /** `false` keeps `blog announce` from the post. A text takes the place of the config's template. */
  announce: z.union([z.boolean(), z.string()]).optional(),
  /** The post's addresses on its former site. */
  aliases: z.array(z.string()).optional(),
  /** Former slugs. */
  renamedFrom: z.array(z.string()).optional(),
  /** Written by `blog pull`: hashes of what the site held at the time. */
  pulled: z.string().optional(),
});
export type Fields = z.infer<typeof fieldsSchema>;
