import type { BaseItem, Reader, Side } from '../../../merge/items.ts';
import { diffMarkup, mergeMarkup, type Piece } from '../../../merge/merge-markup.ts';
import type { SiteTraits } from '../stamp/block-hash.ts';
import { NOTE_MARK, type PostText, partHash, spellingOf, type TextPart } from '../stamp/post-text.ts';

const HEADING = /^(?:<!-- wp:heading\b|<h[1-6]\b)/;
/** A footnote's mark, or the link back to it. */
const NOTE_LINK = /^<sup\b.*href="#|^<a href="#[^"]+-link">/s;

export interface TextReader extends Reader<TextPart> {
  /** The site's part, with the file's spelling of all that the two have in common. */
  respell(file: TextPart, site: TextPart): TextPart;
}

/** How the merge looks inside the blocks and footnotes of these two texts. */
export function textReader(texts: Record<Side, PostText>, traits: SiteTraits): TextReader {
  const ids = new Set([...texts.file.notes, ...texts.site.notes].flatMap(({ id }) => id ?? []));
  const spell = (token: string): string => spellingOf(token, ids, traits);
  const marksIn = (markup: string): string => [...markup.matchAll(NOTE_MARK)].map(([, , id]) => id).join();
  const partOf = (part: TextPart, markup: string, marksOf: Side): TextPart => ({
    ...part,
    markup,
    hash: partHash(markup, ids, traits),
    marksOf,
  });

  function merge(parts: Record<Side, TextPart>, bases: readonly BaseItem[], key: 'hash' | 'site'): Merged {
    const identify = (candidate: string): BaseItem | undefined => {
      const hash = partHash(candidate, ids, traits);
      return bases.find((base) => base[key] === hash);
    };
    // Each side has its own ids for the footnotes, so all marks must come from one.
    for (const side of ['file', 'site'] as const) {
      const equal = (piece: Piece): string => piece[NOTE_LINK.test(piece.site) ? side : 'site'];
      const found = mergeMarkup({ file: parts.file.markup, site: parts.site.markup }, spell, identify, equal);
      if (!found) return undefined;
      if (marksIn(found.merged) === marksIn(parts[side].markup))
        return { base: found.base, merged: partOf(parts[side], found.merged, side) };
    }
    return undefined;
  }

  const known = new Map<string, Merged>();
  return {
    textOf: ({ markup, kind }) => (kind ? '' : markup),
    startsSection: ({ markup, kind, id }) => kind === 'notes' || (!id && HEADING.test(markup)),
    mergeInside(file, site, bases): Merged {
      if (file.kind || site.kind) return undefined;
      const name = [file.markup, site.markup, ...bases.map(({ hash }) => hash)].join('\0');
      const isAltered = bases.some((base) => base.site);
      const found = known.has(name)
        ? known.get(name)
        : (merge({ file, site }, bases, 'hash') ?? (isAltered ? merge({ file, site }, bases, 'site') : undefined));
      known.set(name, found);
      return found;
    },
    respell(file, site): TextPart {
      const pieces = diffMarkup({ file: file.markup, site: site.markup }, spell);
      const isOwn = ({ kind, site: text }: Piece): boolean => kind === 'equal' && !NOTE_LINK.test(text);
      return partOf(site, pieces.map((piece) => piece[isOwn(piece) ? 'file' : 'site']).join(''), 'site');
    },
  };
}

type Merged = ReturnType<Reader<TextPart>['mergeInside']>;
