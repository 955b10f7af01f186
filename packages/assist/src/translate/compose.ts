import {
  type Catalog,
  cannotEdit,
  dialectOptions,
  encodeRecord,
  foldKey,
  type ParsedFile,
  parseFile,
  RECORD_KEY,
  recordHash,
  removeKeys,
  setValue,
  sourceHash,
} from '@blog/core/assist';
import { type Document, isDocument } from '@blog/core/source';
import type { Settings } from '@blog/shared';
import { outliner } from '../markdown/outline.ts';
import {
  type Anchors,
  type Heading,
  type LinkContext,
  moveAddress,
  pairHeadings,
  relink,
  titleHeading,
} from './links.ts';
import { linkTo, setOrFail, startTranslation } from './new-file.ts';
import type { Plan } from './plan.ts';
import { fill, type Segment } from './segments.ts';

export interface Project {
  settings: Settings;
  catalog: Catalog;
  /** The language to translate into. */
  to: string;
  /** A post and its translation into that language, given either of the two. */
  findPair(post: Document): { source: Document; translation: Document } | undefined;
}

/** The translation's new text: the plan with its answers, working links, and the record. */
export async function compose(
  source: ParsedFile,
  target: { path: string; existing: ParsedFile | undefined },
  plan: Plan,
  answerOf: (segment: Segment) => string | undefined,
  project: Project,
): Promise<ParsedFile> {
  const { settings, catalog, to: language } = project;
  const { path, existing } = target;
  const { dialect = {} } = dialectOptions(settings, source.document);
  const headingsOf = async (document: Document, body = document.body): Promise<Heading[]> => [
    titleHeading(document.fields.title),
    ...(await outliner(document, settings)(body)).headings,
  ];
  const translationOf: LinkContext['translationOf'] = (other) => {
    const read = catalog.read(other);
    const pair = isDocument(read) && project.findPair(read);
    if (!pair) return undefined;
    const anchors = async (): Promise<Anchors> =>
      pairHeadings(await headingsOf(pair.source), await headingsOf(pair.translation));
    return { path: pair.translation.path, anchors };
  };
  const to = existing?.document ?? { ...source.document, path, fields: { ...source.document.fields, language } };
  const fromSource: LinkContext = { catalog, dialect, from: source.document, to, anchors: new Map(), translationOf };

  let file = existing
    ? linkTo(existing, source.document, settings)
    : await startTranslation(source, { path, language }, (old) => moveAddress(old, 'attribute', fromSource), settings);
  for (const { path: key, pieces, hashes } of plan.texts) {
    const text = fill(pieces ?? [], answerOf).trim();
    if (key[0] === 'title') file = setOrFail(file, 'title', text, settings);
    else if (pieces || key.length > 1) file = setValue(file, key, text, settings);
    else file = removeKeys(file, new RegExp(`^${foldKey(key[0])}$`), settings);
    hashes.written = recordHash(text);
  }

  const texts = plan.blocks.map(({ block, isFresh }) => (isFresh ? fill(block.pieces, answerOf) : block.text));
  const join = (): string =>
    plan.blocks
      .map(({ block }, index) => (index === 0 ? '' : block.gap.includes('\n\n') ? block.gap : '\n\n') + texts[index])
      .join('');
  const hasAnchors = /[("'[ ]#[^\s#]|\w#[^\s#]/.test(join());
  const headings = hasAnchors ? await headingsOf(file.document, join()) : [];
  const anchorsFrom = async (document?: Document): Promise<Anchors> =>
    hasAnchors && document ? pairHeadings(await headingsOf(document), headings) : new Map();
  const fresh = { ...fromSource, anchors: await anchorsFrom(source.document) };
  // A link in a kept block moves only if its heading is gone.
  const renamed = [...(await anchorsFrom(existing?.document))].filter(
    ([id]) => !headings.some((each) => each.id === id),
  );
  const kept = { ...fromSource, from: to, anchors: new Map(renamed) };
  // A person's link stays where they pointed it.
  const corrected = { ...kept, translationOf: (): undefined => undefined };
  for (const [index, { isFresh, hashes }] of plan.blocks.entries()) {
    texts[index] = await relink(texts[index] ?? '', isFresh ? fresh : hashes ? kept : corrected);
    if (hashes) hashes.written = recordHash(texts[index]);
  }

  const { text, document } = file;
  const head = text.slice(0, text.length - document.body.length) + (/^\s*\n/.exec(document.body)?.[0] ?? '');
  const body = join();
  const whole =
    body === document.body.replace(/^\s*\n/, '').trimEnd() ? file : parseFile(`${head}${body}\n`, document, settings);
  if (!whole) throw cannotEdit('the text');
  const record = { ...plan.record, from: source.document.fields.language, source: sourceHash(source.document) };
  return setValue(whole, [RECORD_KEY], encodeRecord(record), settings);
}
