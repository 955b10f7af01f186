// Hugo's ways to make no page of a file.

import { posix } from 'node:path';
import picomatch from 'picomatch';
import type { Withholding } from '../document.ts';
import { timeOf } from '../front-matter/date.ts';
import { readBoolean } from '../front-matter/values.ts';
import { valueAt } from '../origin/config.ts';
import { below, withoutIndex } from '../origin/url-pattern.ts';
import { matchesGlobOrFolder } from '../withhold/patterns.ts';
import { foldersAbove, type GeneratorConfig, type SourceFile } from './generator.ts';

/** A file in one of the content folders. */
export interface HugoPage extends SourceFile {
  folder: string;
  language: string;
}

export function hugoIgnores(path: string, config: GeneratorConfig): string | undefined {
  const expressions = [config.get('ignoreFiles') ?? []].flat().map(String);
  if (expressions.some((expression) => matchesExpression(expression, `/${path}`))) return "Hugo's `ignoreFiles`";
  const isUnmounted = [config.get('module', 'mounts')].flat().some((mount) => {
    const subpath = below(String(valueAt(mount, 'source')), path) ?? '';
    const negated = [valueAt(mount, 'files')].flat().flatMap((glob) => /^! (.+)/.exec(String(glob))?.[1] ?? []);
    const globs = [valueAt(mount, 'excludeFiles') ?? [], negated].flat();
    // To Hugo, `**.md` spans folders.
    return matchesGlobOrFolder(
      globs.map((glob) => String(glob).replace(/\*\*(?=[^/])/g, '**/*')),
      subpath,
    );
  });
  return isUnmounted ? "Hugo's `module.mounts`" : undefined;
}

export function hugoWithholds(page: HugoPage, config: GeneratorConfig): Withholding | undefined {
  const own = hidingKey(page.value, config);
  if (own) return { by: own, isMark: true };
  const disabled = [config.get('disableLanguages')].flat().includes(page.language);
  if (disabled || config.get('languages', page.language, 'disabled') === true)
    return { by: `Hugo's config, which disables the language ${page.language}` };
  const cascades = cascadesOver(page, config);
  const handedDown = (key: string): unknown =>
    page.value(key) === undefined ? cascades.map((values) => valueAt(values, key)).find(isSet) : undefined;
  const isDraft = readBoolean(String(handedDown('draft'))) && config.get('buildDrafts') !== true;
  const isEarly = (timeOf(handedDown('publishDate')) ?? 0) > Date.now() && config.get('buildFuture') !== true;
  const key = isDraft ? '`draft: true`' : isEarly ? 'a future `publishDate`' : hidingKey(handedDown, config);
  return key ? { by: `${key} in Hugo's \`cascade\`` } : undefined;
}

function hidingKey(value: (key: string) => unknown, config: GeneratorConfig): string | undefined {
  if (readBoolean(String(value('headless')))) return '`headless: true`';
  const render = String(valueAt(value('build') ?? value('_build'), 'render'));
  if (/^(?:never|link|false)$/i.test(render)) return `\`build.render: ${render}\``;
  const keys = [config.get('frontmatter', 'expiryDate') ?? [], 'expiryDate', 'unpublishDate'].flat().map(String);
  const expired = keys.find((key) => (timeOf(value(key)) ?? Number.POSITIVE_INFINITY) <= Date.now());
  return expired && config.get('buildExpired') !== true ? `a past \`${expired}\`` : undefined;
}

/** The values that reach a page from the sections above it, the nearest first, and then from the config. */
function cascadesOver({ path, folder, language }: HugoPage, config: GeneratorConfig): unknown[] {
  const sections = foldersAbove(path)
    .filter((each) => below(folder, `${each}/`) !== undefined)
    .map((each) => config.open(`${each}/_index{.${language},}.{md,markdown,html}`));
  const stem = (below(folder, path) ?? '').replace(/\.\w+$/, '').replace(`.${language}`, '');
  const facts = { path: posix.join('/', withoutIndex(stem)), kind: 'page', lang: language, environment: 'production' };
  return [...sections, config]
    .flatMap((source) => source.get('cascade') ?? [])
    .filter((values) => {
      const target = valueAt(values, 'target') ?? valueAt(values, '_target');
      return Object.entries(facts).every(([name, fact]) => {
        const glob = valueAt(target, name);
        return typeof glob !== 'string' || !glob || picomatch.isMatch(fact, glob, { nocase: true, bash: true });
      });
    });
}

function isSet(value: unknown): boolean {
  return value !== undefined && value !== null;
}

/** Go writes a flag inside the expression. One that JavaScript cannot read is taken for plain text. */
function matchesExpression(expression: string, path: string): boolean {
  try {
    return new RegExp(expression.replace(/^\(\?i\)/, ''), expression.startsWith('(?i)') ? 'i' : '').test(path);
  } catch {
    return path.includes(expression);
  }
}
