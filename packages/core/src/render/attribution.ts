import type { Element } from 'hast';
import { element, text } from './html/tree.ts';
import { LITERAL_BRACKET } from './placeholders.ts';

export const LABELS: Map<string, string> = new Map(
  Object.entries({
    de: 'Quelle: ',
    es: 'Fuente: ',
    fr: 'Source\u00A0: ',
    it: 'Fonte: ',
    ja: '出典：',
    ko: '출처: ',
    nl: 'Bron: ',
    pt: 'Fonte: ',
    ru: 'Источник: ',
    zh: '来源：',
  }),
);

/** The line that names where a post came from, in the post's language or else in English. */
export function attribution(source: string, language = 'en'): Element {
  const label = LABELS.get(language.toLowerCase().replace(/[-_].*/, '')) ?? 'Source: ';
  const shown = text(source.replaceAll('[', LITERAL_BRACKET));
  const href = source.replace(/[[\]\s]/g, encodeURIComponent);
  return element('p', {}, [text(label), /^https?:\/\//i.test(source) ? element('a', { href }, [shown]) : shown]);
}
