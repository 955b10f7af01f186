import type { Format, Settings, SiteSettings } from '@blog/shared';
import { variablesIn } from '../render/dialects/variables.ts';
import { findLiterals } from '../render/literals/find-literals.ts';
import type { Dialect, DialectOptions, Editor, RenderOptions } from '../render/options.ts';
import { isRightToLeft } from '../render/reading/direction.ts';
import { type Document, fullText } from '../source/document.ts';
import { hostsToResolve } from './remote-images.ts';

/** The flags that change how a body is rendered. */
export interface RenderChoices {
  format?: Format;
  /** `false` turns ads off. */
  ads?: boolean;
}

export interface RenderSetup {
  settings: Settings;
  options: RenderChoices;
  /** The site whose ads are placed. */
  target?: SiteSettings;
  /** The language of the site's pages, once a file needs it. */
  siteLanguage?: { value?: string };
}

const DEFAULT_THEME = 'github-dark-default';

/** What the newest WordPress understands. It is assumed when there is no site to ask. */
export const NEWEST_EDITOR: Editor = { footnotes: true };

/** A flag wins over the front matter, and the front matter over the config. */
export function formatOf({ options, settings }: RenderSetup, { fields }: Document): Format {
  return options.format ?? fields.format ?? settings.format;
}

/** How to render a file. `publish`, `check` and `render` all get their options here. */
export function renderOptions(setup: RenderSetup, document: Document, editor: Editor): RenderOptions {
  const { source, language, ads } = document.fields;
  const { highlight, diagrams } = setup.settings;
  return {
    format: formatOf(setup, document),
    editor,
    ads: setup.options.ads === false || ads === false ? undefined : setup.target?.ads,
    source,
    language,
    rightToLeft: isRightToLeft(language) && !isRightToLeft(setup.siteLanguage?.value ?? ''),
    highlight: highlight === true ? DEFAULT_THEME : highlight || undefined,
    diagrams,
    oldHosts: hostsToResolve(setup.settings, document),
    ...dialectOptions(setup.settings, document),
  };
}

/** How to read a file's Markdown. `pull` needs this alone, to write text that the file will read back the same. */
export function dialectOptions({ shortcodes, plugins }: Settings, document: Document): DialectOptions {
  const { generator, breaks, fields, path, includes, variable } = document;
  const variables = variable && variablesIn(fullText(document), variable);
  const dollarMath = document.origin && generator?.dollarMath?.(document.origin.config);
  const dialect = {
    ...generator?.syntax,
    generator: generator?.name,
    breaks,
    dollarMath,
    mdx: /\.mdx$/i.test(path),
    variables,
    ...(includes && { includes }),
    ...bracketMath(document),
  };
  return { dialect, shortcodes, plugins, path, toc: fields.toc, autolink: fields.autolink };
}

/** A file with one formula in escaped brackets that is plainly TeX, as from a chat assistant, means `\(x\)` as one too. */
function bracketMath({ body, generator, syntax }: Document): Pick<Dialect, 'extensions'> {
  const extensions = generator?.syntax.extensions ?? [];
  if (syntax === 'html' || extensions.includes('bracket-math') || !body.includes('\\(')) return {};
  const hasOne = findLiterals(body).some(({ kind, start }) => kind === 'formula' && body[start] === '\\');
  return hasOne ? { extensions: [...extensions, 'bracket-math'] } : {};
}
