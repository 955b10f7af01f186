import * as z from 'zod';
import { announceSettingsSchema } from './announce.ts';
import { formatSchema, statusSchema } from './fields.ts';
import {
  adExperimentSchema,
  adPositionSchema,
  generatorSchema,
  highlightSchema,
  taxonomyRuleSchema,
} from './settings.ts';

export const CONFIG_VERSION = 1;

const text = z.string().min(1);
const texts = z.union([text, z.array(text)], 'text, or a list of texts');
const variable = z.string().regex(/^[A-Z_][A-Z0-9_]*$/, 'the name of a variable in capitals, not its value');

export const languageSchema = z.string().regex(/^[a-zA-Z][\w-]*$/, 'a language code such as en or pt-BR');

export const adKeysSchema = z
  .strictObject({
    client: z
      .string()
      .regex(/^(?:ca-)?pub-\w+$/, 'an AdSense publisher ID such as ca-pub-1234567890123456')
      .describe('AdSense publisher ID.'),
    slot: z
      .string()
      .regex(/^\w+$/, 'an AdSense ad unit ID such as 1234567890')
      .describe('AdSense ad unit ID, in quotes.'),
    format: z
      .string()
      .regex(/^[a-z]+(?:, ?[a-z]+)*$/, 'an AdSense format such as auto, fluid or rectangle')
      .describe('AdSense format.'),
    shortcode: z
      .string()
      .regex(/^\[[^\]]+\](?:[\s\S]*\])?\s*$/, 'a shortcode in quotes, such as "[ad id=1]"')
      .describe('A shortcode to place instead of AdSense.'),
    html: text.describe('HTML to place instead of AdSense.'),
    positions: z.array(adPositionSchema).describe('Where ads go, besides every <!-- ad -->.'),
    label: z
      .union([text, z.literal(false)], 'text, or false')
      .describe('Text above each ad, such as Advertisements; false for none.'),
    experiment: adExperimentSchema.describe('Compares two sets of positions. blog stats --ads gives the result.'),
  })
  .partial();
export type AdKeys = z.infer<typeof adKeysSchema>;

const adsSchema = z.union([adKeysSchema, z.literal(false)], 'a map of ad settings, or false');

const siteSchema = z
  .strictObject({
    url: text.describe("The site's address."),
    urlEnv: variable.describe('Variable with the address. Default: WORDPRESS_<NAME>_URL.'),
    usernameEnv: variable.describe('Variable with the user name. Default: WORDPRESS_<NAME>_USERNAME.'),
    passwordEnv: variable.describe('Variable with the application password. Default: WORDPRESS_<NAME>_APP_PASSWORD.'),
    tokenEnv: variable.describe('Variable with a bearer token. Default: WORDPRESS_<NAME>_TOKEN.'),
    headersEnv: variable.describe('Variable with extra request headers. Default: WORDPRESS_<NAME>_HEADERS.'),
    ads: adsSchema.describe("This site's ads, over the general ones; false for none."),
    languages: texts.describe('The site takes posts in these languages.'),
    include: texts.describe('The site takes files that match these globs.'),
  })
  .partial();
export type SiteConfig = z.infer<typeof siteSchema>;

/** `blog.config.yaml`. A refinement's message completes the sentence "It must be ...". */
export const configSchema = z
  .strictObject({
    $schema: text,
    version: z.literal(CONFIG_VERSION).describe("The version of this file's format."),
    project: text.describe("An id that marks this project's posts on the site. Never change it."),
    content: text.describe('The folder of posts.'),
    include: texts.describe('Globs of .html files that count as posts.'),
    exclude: texts.describe('Files and folders that never leave the machine, written as in .gitignore.'),
    ignoreWarnings: texts.describe('The codes of warnings that only --json shows, such as missing-alt.'),
    optIn: z
      .string()
      .regex(/^(?!(?:true|false)$)[\p{L}_][\p{L}\p{N}_-]*$/u, 'the name of a front matter key, such as share')
      .describe('A front matter key. Only files that set it to true are posts.'),
    trees: z
      .record(
        text,
        z
          .string('a path on the site, such as /docs')
          .regex(/^\/[\p{L}\p{N}\p{M}_/-]*$/u, 'a path on the site, such as /docs'),
      )
      .describe('Folders whose files become nested pages, each with its path on the site.'),
    format: formatSchema.describe('How content is stored.'),
    generator: generatorSchema.describe(
      'The static-site generator that the posts were written for. Default: recognised.',
    ),
    breaks: z.boolean().describe('A newline in a paragraph is a line break. Default: as in the generator.'),
    shortcodes: z
      .record(text, z.string('a Markdown template in quotes, or "" to leave the tag out'))
      .describe('Markdown templates for your own template tags, by name; "" leaves a tag out.'),
    plugins: text.describe(
      'A module of remark and rehype plugins and tags. It runs only with --plugins or BLOG_PLUGINS=true.',
    ),
    highlight: highlightSchema.describe('Colour code: true, or the name of a Shiki theme.'),
    diagrams: z.boolean().describe('Publish Mermaid diagrams as pictures.'),
    defaultLanguage: languageSchema.describe('The language of a post that names none.'),
    defaultStatus: statusSchema.describe('The status of a new post that sets none.'),
    defaults: z.record(text, z.record(text, z.unknown())).describe('Front matter that files start from, by folder.'),
    taxonomies: z.record(text, taxonomyRuleSchema).describe('Rules for terms, by taxonomy.'),
    images: z
      .strictObject({
        maxWidth: z.int().positive().describe('Wider images are scaled down. Default: 2560.'),
        webp: z.boolean().describe('Convert images to WebP.'),
        remote: z.boolean().describe('Bring images on other hosts into the media library.'),
      })
      .partial(),
    instructions: z
      .union(
        [text, z.array(text), z.strictObject({ all: texts, suggest: texts, translate: texts }).partial()],
        'a list of Markdown files, or a map with such lists under all, suggest and translate',
      )
      .describe('Markdown files that blog suggest and blog translate send to the model, in order.'),
    announce: announceSettingsSchema.describe('What blog announce posts.'),
    ads: adsSchema.describe('Ads for every site; false for none.'),
    sites: z.record(text, siteSchema).describe('Several sites, by name.'),
  })
  .partial();
export type Config = z.infer<typeof configSchema>;
