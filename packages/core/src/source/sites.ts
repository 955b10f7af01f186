import { coversLanguage, type Settings, type SiteSettings, UsageError } from '@blog/shared';
import type { Document } from './document.ts';
import { matchesGlobs } from './files/globs.ts';

/** The sites that take this post. A site with both `languages` and `include` takes what fits both. */
export function sitesFor(document: Document, settings: Settings): SiteSettings[] {
  const generated = document.tree?.generated;
  return (generated?.sites ?? settings.sites).filter(
    ({ languages, include }) =>
      (!languages || languages.some((code) => coversLanguage(code, document.fields.language))) &&
      (!include || !!generated || matchesGlobs(include, settings.root, document.path)),
  );
}

/** The site called `name`, or all of them. */
export function selectSites(settings: Settings, name?: string): SiteSettings[] {
  if (name === undefined) return settings.sites;
  const site = settings.sites.find((candidate) => candidate.name === name.normalize('NFC'));
  if (site) return [site];
  const names = settings.sites.flatMap((candidate) => candidate.name ?? []);
  const advice =
    names.length > 0
      ? `Choose one of: ${names.join(', ')}.`
      : 'Add it to `sites` in blog.config.yaml, or leave out --site.';
  throw new UsageError('unknown-site', `there is no site called "${name}". ${advice}`);
}

/** The site called `name`, or the only site. For commands that work on one site at a time. */
export function singleSite(settings: Settings, name: string | undefined): SiteSettings {
  const [site, other] = selectSites(settings, name);
  if (site && !other) return site;
  throw new UsageError(
    'which-site',
    `the config has several sites (${settings.sites.map((each) => each.name).join(', ')}). Pick one with --site.`,
  );
}
