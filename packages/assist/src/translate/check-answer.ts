import type { Outliner } from '../markdown/outline.ts';
import { addedMarkup, CONTROL } from '../markdown/plain-text.ts';
import { estimateTokens } from '../model/tokens.ts';
import { fill, PLACEHOLDER, type Segment } from './segments.ts';

/** A translation has at most this many times the tokens of its source, and at least this share. */
const MAX_RATIO = 5;
/** What would start another block at the start of a line. */
const BLOCK_START =
  /^(?:[-+*:](?: |$)|#{1,6}(?: |$)|>|[-=_*]{3}|~~~|:::|[!?]{3}|\/{3}|\[[ xX]\] |\[!|\[[^\]]*\]:|(?:import|export) )/;

/** An answer as it goes into the file. */
export function fitAnswer({ text, markup, isNested, runsOn }: Segment, answer: string): string {
  // A Korean particle may touch a formula or an address. A Latin letter in its place would become part of it.
  let fitted = answer
    .trim()
    .replace(/([a-z\d]?)⟦(\d+)⟧(?=([a-z\d]?))/gi, (all, before: string, number: string, after: string) => {
      if (!/^(?:\$|https?:|www\.|:\w+:)/.test(fill(markup[Number(number) - 1] ?? []))) return all;
      return `${before && `${before} `}⟦${number}⟧${after && ' '}`;
    });
  if (isNested)
    fitted = fitted
      .replace(/(?<=^|[\s([])\\?"/g, '“')
      .replace(/\\?"/g, '”')
      .replaceAll("'", '’');
  // "2024. A good year" is no list.
  if (!isNested && !/^\d+[.)] /.test(text)) fitted = fitted.replace(/^(\d{1,9})([.)](?: |$))/, '$1\\$2');
  return runsOn && !/[\u3000-\u30ff\u4e00-\u9fff\uff00-\uffef]$/.test(fitted) ? `${fitted} ` : fitted;
}

/** Says why an answer cannot stand in for its segment. */
export async function findProblem(segment: Segment, answer: string, outline: Outliner): Promise<string | undefined> {
  const { text, isNested } = segment;
  const fitted = fitAnswer(segment, answer);
  if (!/[\p{L}\p{N}]/u.test(fitted.replace(PLACEHOLDER, ''))) return 'is empty';
  if (CONTROL.test(fitted.replaceAll('\t', ' '))) return 'has a line break or a control character';
  const [had, has] = [estimateTokens(text), estimateTokens(fitted)];
  if (has > had * MAX_RATIO + 30 || had > has * MAX_RATIO + 30) return 'is far longer or shorter than its source';
  if (placeholders(fitted) !== placeholders(text)) return 'must have each ⟦n⟧ of its source once, in the same brackets';

  const [before, after] = [
    fill([segment], (each) => (each === segment ? text : undefined)),
    fill([segment], (each) => (each === segment ? fitted : undefined)),
  ];
  const added = addedMarkup(after, before);
  if (added) return `adds "${added}"`;
  const brackets = (source: string): number => source.split(/[[【［]/).length;
  if (brackets(fitted) > brackets(text)) return 'adds "["';
  const marks = isNested ? /[{}|`<>\\[\]]/g : /[{}|`]/g;
  const marksIn = (source: string): string => [...(source.match(marks) ?? [])].sort().join('');
  if (marksIn(fitted) !== marksIn(text))
    return `must keep the signs ${marksIn(text) || marksIn(fitted)} as its source has them`;
  const changesBlock =
    (BLOCK_START.test(fitted) && !BLOCK_START.test(text)) || (/(?:\\| #+)$/.test(fitted) && !/[\\#]$/.test(text));
  if (changesBlock) return 'starts or ends with Markdown that its source does not have';
  if (!/[*_~[\]<>$:@&^=+\\⟦]/.test(text + fitted)) return undefined;
  // The letter in front makes each a paragraph, whatever it starts with.
  const [expected, found] = [await outline(`x ${before}`), await outline(`x ${after}`)];
  const strayStars = (prose: string): number => prose.split('**').length;
  const isSame = expected.structure === found.structure && strayStars(expected.prose) === strayStars(found.prose);
  return isSame ? undefined : 'must have the same links, images and emphasis as its source';
}

function placeholders(text: string): string {
  return [...(text.match(/\]\(⟦\d+⟧\)|\]\[⟦\d+⟧\]|⟦\d+⟧|[⟦⟧]/g) ?? [])].sort().join();
}

const SCRIPTS = ['Hang', 'Hani', 'Hira', 'Kana', 'Cyrl', 'Arab', 'Hebr', 'Grek', 'Thai', 'Deva'];
const SCRIPTS_OF: Record<string, string[]> = {
  Kore: ['Hang'],
  Jpan: ['Hani', 'Hira', 'Kana'],
  Hans: ['Hani'],
  Hant: ['Hani'],
};

/** Matches the letters that `from` is written in and `to` is not. Latin letters turn up in every language. */
export function foreignLetters(from: string, to: string): RegExp | undefined {
  const scriptsOf = (code: string): string[] => {
    try {
      const { script = '' } = new Intl.Locale(code.replaceAll('_', '-')).maximize();
      return SCRIPTS_OF[script] ?? [script];
    } catch {
      return [];
    }
  };
  const foreign = scriptsOf(from).filter((script) => SCRIPTS.includes(script) && !scriptsOf(to).includes(script));
  return foreign.length > 0
    ? new RegExp(`[${foreign.map((script) => `\\p{sc=${script}}`).join('')}]`, 'gu')
    : undefined;
}

/** Whether a sentence came back as it was sent. A name or a term may. */
export function isUntranslated(text: string, answer: string, foreign: RegExp | undefined): boolean {
  if (answer.trim() !== text) return false;
  return foreign ? (text.match(foreign)?.length ?? 0) >= 8 : (text.match(/\p{L}{2,}/gu)?.length ?? 0) >= 8;
}
