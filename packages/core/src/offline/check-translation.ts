import { BlogError, type Message, message, shellPath } from '@blog/shared';
import type { Catalog } from '../source/catalog.ts';
import { type Document, isDocument } from '../source/document.ts';
import { readRecord, sourceHash } from '../source/translation-record.ts';

/** Warns if the file is a translation whose source has changed, or has such a translation that is not among `checked`. */
export function checkTranslations(document: Document, catalog: Catalog, checked: string[]): Message[] {
  const linked = Object.values(document.fields.translations ?? {}).flatMap((target) => {
    const located = catalog.locate(document, { use: 'link', style: 'url', target });
    return located.kind === 'post' ? [catalog.read(located.path)].filter(isDocument) : [];
  });
  const behind = (translation: Document, source: Document): Message[] => {
    const record = readRecord(translation);
    if (record?.from !== source.fields.language || record.source === sourceHash(source)) return [];
    const subject = translation === document ? 'this translation' : translation.file;
    const text = `${subject} is behind ${source.file}. Run \`blog translate ${shellPath(source.file)} --to ${translation.fields.language}\`.`;
    return [message('warning', 'translation-behind', text, document.lines.translations)];
  };
  try {
    return linked.flatMap((other) => [
      ...behind(document, other),
      ...(checked.includes(other.path) ? [] : behind(other, document)),
    ]);
  } catch (error) {
    if (!(error instanceof BlogError)) throw error;
    return [{ ...error.toMessage(), level: 'warning' }];
  }
}
