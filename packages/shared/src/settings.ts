import * as z from 'zod';
import { announceSettingsSchema } from './announce.ts';
import { formatSchema, statusSchema, termSchema } from './fields.ts';
import { HIGHLIGHT_THEMES } from './highlight-themes.ts';
import { pluginsSchema } from './plugins.ts';

export const adPositionSchema = z.enum(['top', 'after-first-paragraph', 'after-first-h2', 'middle', 'bottom']);
export type AdPosition = z.infer<typeof adPositionSchema>;

const adArmSchema = z.strictObject({
  slot: z
    .string()
    .regex(/^\w+$/, 'an AdSense ad unit ID such as 1234567890')
    .describe('An ad unit that only this arm uses, in quotes.'),
  positions: z.array(adPositionSchema).describe("Where this arm's ads go."),
});

export const adExperimentSchema = z.strictObject({
  start: z.iso.date('a date such as 2026-01-05').describe('The first day that counts.'),
  days: z
    .int()
    .refine((days) => days >= 2 && days <= 366, 'from 2 to 366')
    .describe('How many days count. Fix it before the start.'),
  arms: z
    .strictObject({ a: adArmSchema, b: adArmSchema })
    .refine(({ a, b }) => a.slot !== b.slot, 'two arms with different slots, since AdSense reports earnings by slot'),
});
export type AdExperiment = z.infer<typeof adExperimentSchema>;

export const adSettingsSchema = z.object({
  unit: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('adsense'), client: z.string(), slot: z.string(), format: z.string().default('auto') }),
    z.object({ kind: z.literal('shortcode'), shortcode: z.string() }),
    z.object({ kind: z.literal('html'), html: z.string() }),
    /** A labelled box that loads nothing, for previews. */
    z.object({ kind: z.literal('placeholder') }),
  ]),
  positions: z.array(adPositionSchema).default(['after-first-h2', 'bottom']),
  /** Text above each ad. */
  label: z.string().optional(),
  /** Its arms take the place of `positions` and of the unit's slot. For AdSense and the placeholder. */
  experiment: adExperimentSchema.optional(),
});
export type AdSettings = z.infer<typeof adSettingsSchema>;

export const connectionSchema = z.object({
  /** As the user typed it. */
  url: z.string().min(1),
  username: z.string().optional(),
  password: z.string().optional(),
  token: z.string().optional(),
  /** Replaces the address of WordPress.com's API and OAuth. */
  wpcomUrl: z.string().optional(),
  /** Sent to the site with every request. The values are secrets. */
  headers: z.record(z.string(), z.string()).optional(),
  /** Allows plain HTTP off loopback. */
  allowHttp: z.boolean().optional(),
  proxy: z.object({ https: z.string(), http: z.string(), noProxy: z.string() }).partial().optional(),
  /** Seconds that one request may stall. */
  timeout: z.number().positive().optional(),
});
export type Connection = z.infer<typeof connectionSchema>;

export const siteSettingsSchema = z.object({
  /** Absent for the one site that the environment describes. */
  name: z.string().optional(),
  /** Absent when there are no credentials: only offline work is possible. */
  connection: connectionSchema.optional(),
  /** Names of the variables that a connection still needs. */
  missing: z.array(z.string()).default([]),
  ads: adSettingsSchema.optional(),
  /** The site takes posts in these languages; all when absent. */
  languages: z.array(z.string()).optional(),
  /** The site takes files that match these globs, relative to the root; all when absent. */
  include: z.array(z.string()).optional(),
});
export type SiteSettings = z.infer<typeof siteSettingsSchema>;

export const taxonomyRuleSchema = z.strictObject({
  create: z.boolean().optional(),
  always: z.array(termSchema).optional(),
  skip: z.boolean().optional(),
});
export type TaxonomyRule = z.infer<typeof taxonomyRuleSchema>;

export const imageSettingsSchema = z.strictObject({
  maxWidth: z.int().positive().default(2560),
  webp: z.boolean().default(false),
  /** Images on other hosts are downloaded and put into the media library. */
  remote: z.boolean().optional(),
});
export type ImageSettings = z.infer<typeof imageSettingsSchema>;

/** How feeds and images are downloaded from hosts other than the site. */
export const downloadSettingsSchema = connectionSchema.pick({ proxy: true, timeout: true, wpcomUrl: true }).extend({
  /** Allows loopback and private addresses. */
  allowPrivateHosts: z.boolean().optional(),
});
export type DownloadSettings = z.infer<typeof downloadSettingsSchema>;

export const generatorSchema = z.enum([
  'jekyll',
  'hugo',
  'hexo',
  'zola',
  'astro',
  'docusaurus',
  'vitepress',
  'eleventy',
  'mkdocs',
  'pelican',
  'zenn',
  'obsidian',
  'none',
]);
export type GeneratorName = Exclude<z.infer<typeof generatorSchema>, 'none'>;

export const highlightSchema = z.union(
  [z.boolean(), z.enum(HIGHLIGHT_THEMES)],
  'true, false or the name of a Shiki theme, such as github-light',
);

/** Everything that the library needs to know, after the environment and the config have been merged. */
export const settingsSchema = z.object({
  /** Absolute. Nothing outside it is uploaded. */
  root: z.string(),
  /** Absolute. Paths given by the caller, and paths in reports, are relative to it. */
  cwd: z.string(),
  /** The text of the post that the path `-` stands for. */
  standardInput: z.string().optional(),
  project: z.string().optional(),
  /** Absolute path of the folder of posts, where the config names one. */
  content: z.string().optional(),
  /** Globs, relative to the root, of `.html` files that count as posts. */
  include: z.array(z.string()).default([]),
  /** Files and folders that never leave the machine, written as in `.gitignore`. */
  exclude: z.array(z.string()).optional(),
  /** A front matter key. Only files that set it to true are posts. */
  optIn: z.string().optional(),
  /** By folder, relative to the root: the path on the site under which its files become nested pages. */
  trees: z.record(z.string(), z.string()).optional(),
  /** The codes of the warnings that the terminal leaves out. */
  ignoreWarnings: z.array(z.string()).optional(),
  format: formatSchema.default('blocks'),
  /** The static-site generator that the files were written for. When absent, its own files tell. */
  generator: generatorSchema.optional(),
  /** Whether a newline in a paragraph is a line break. When absent, the generator decides. */
  breaks: z.boolean().optional(),
  /** The project's own template tags, by name, as Markdown templates. `''` leaves a tag out. */
  shortcodes: z.record(z.string(), z.string()).default({}),
  plugins: pluginsSchema.optional(),
  /** Colours code, with this Shiki theme or the default one. */
  highlight: highlightSchema.optional(),
  /** Uploads Mermaid diagrams as pictures. */
  diagrams: z.boolean().optional(),
  defaultLanguage: z.string().default('en'),
  defaultStatus: statusSchema.default('draft'),
  /** Folder to the front matter that files under it start from. */
  defaults: z.record(z.string(), z.record(z.string(), z.unknown())).default({}),
  /** By taxonomy: its name or REST base (`category` or `categories`). */
  taxonomies: z.record(z.string(), taxonomyRuleSchema).default({}),
  images: imageSettingsSchema.prefault({}),
  downloads: downloadSettingsSchema.optional(),
  /** The `BLOG_MODEL` variables, as written. Only `suggest`, `translate` and `doctor` read them. */
  model: z.object({ url: z.string(), name: z.string(), key: z.string(), timeout: z.string() }).partial().optional(),
  /** Google's variables, as written; `credentials` is an absolute path. Only `stats` and `login` read them. */
  google: z.object({ credentials: z.string(), property: z.string(), url: z.string() }).partial().optional(),
  /** The files that each command sends to the model, relative to the root. */
  instructions: z.object({ suggest: z.array(z.string()), translate: z.array(z.string()) }).optional(),
  announce: announceSettingsSchema.optional(),
  /** The variables of X, Bluesky and Mastodon, by name and as written. */
  networks: z.record(z.string(), z.string()).optional(),
  sites: z.array(siteSettingsSchema).min(1).prefault([{}]),
});
export type Settings = z.infer<typeof settingsSchema>;
export type SettingsInput = z.input<typeof settingsSchema>;
