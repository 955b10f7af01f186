import { existsSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve, sep } from 'node:path';
import { type Catalog, coversLanguage, isLanguageSuffix } from '@blog/core/assist';
import { type Document, isDocument, isFolder, isInside } from '@blog/core/source';
import { percentDecode, type Settings } from '@blog/shared';

/** Gives the path of a post's translation into one language, whether or not that file exists. */
export type Placer = (source: Document) => string;

export function createPlacer(to: string, catalog: Catalog, settings: Settings): Placer {
  const posts = catalog.posts().map(catalog.read).filter(isDocument);
  const bySource = new Map(
    posts.flatMap((post) =>
      coversLanguage(to, post.fields.language)
        ? linkedFiles(post, catalog).map((path) => [path, post.path] as const)
        : [],
    ),
  );
  const isSuffixUsed = posts.some(({ path }) => basename(path, extname(path)).endsWith(`.${to}`));
  return (source) => {
    const [linked] = linkedFiles(source, catalog, to);
    // The link in the source is out of date if the translation was moved.
    if (linked && existsSync(linked)) return linked;
    return bySource.get(source.path) ?? linked ?? usualPlace(source, to, isSuffixUsed, settings);
  };
}

/** The files under a post's `translations`: all, or those of one language. */
export function linkedFiles(from: Document, catalog: Catalog, code?: string): string[] {
  return Object.entries(from.fields.translations ?? {}).flatMap(([language, target]) => {
    if (code && !coversLanguage(code, language)) return [];
    const located = catalog.locate(from, { use: 'link', style: 'url', target });
    return located.kind === 'post' ? located.path : resolve(dirname(from.path), percentDecode(target));
  });
}

function usualPlace({ path, origin, fields }: Document, to: string, isSuffixUsed: boolean, settings: Settings): string {
  const extension = extname(path);
  const stem = path.slice(0, -extension.length);
  const suffix = extname(stem).slice(1);
  if (suffix && isLanguageSuffix(suffix, settings)) {
    const bare = stem.slice(0, -suffix.length - 1);
    return to === settings.defaultLanguage && !isSuffixUsed ? bare + extension : `${bare}.${to}${extension}`;
  }
  if (origin?.generator.languageFolder) {
    const [from, target] = [fields.language, to].map((code) =>
      join(origin.folder, origin.generator.languageFolder?.(origin.config, code) ?? ''),
    );
    if (from && target && from !== target && isInside(from, path)) return join(target, relative(from, path));
  }
  const { root } = settings;
  const steps = relative(root, path).split(sep);
  const own = steps.findLastIndex(
    (step) => coversLanguage(step, fields.language) || coversLanguage(fields.language, step),
  );
  if (own !== -1) return join(root, ...steps.with(own, to));
  // The default language often has no folder, and the others are inside its own.
  const parent = steps.findLastIndex((_, index) => isFolder(join(root, ...steps.slice(0, index), to)));
  const isAmongPosts = parent !== -1 && isInside(settings.content ?? root, join(root, ...steps.slice(0, parent)));
  return isAmongPosts && !isSuffixUsed ? join(root, ...steps.toSpliced(parent, 0, to)) : `${stem}.${to}${extension}`;
}
