// Tags around a few words.

import { escapeAttribute } from '../../html/escape.ts';
import { afterClasses, commaSeparated, isColour, phrase } from './arguments.ts';
import { argument, type Tag, type TagHandler } from './tag.ts';

export const TEXT = {
  element: (tag) => inside(tag.name.toLowerCase(), tag),
  mark: (tag) => inside('mark', tag),
  underline: (tag) => inside('u', tag),
  styledText: (tag) => tag.body || afterClasses(tag),
  checkbox: (tag) => `${/^[\w -]*checked/.test(tag.text) ? '☑' : '☐'} ${afterClasses(tag)}\n`,
  // Butterfly: `text, the button's label, background, colour`.
  hideInline: ({ text, settings }) => {
    const [words, , ...colours] = commaSeparated(text);
    settings.push(...colours.filter((part) => !part.includes(' ')));
    return words;
  },
  abbr: ({ args, body }) => {
    const [words, title] = body
      ? [body, argument(args, 'title', 0)]
      : [argument(args, 'text', 0), argument(args, 'title', 1)];
    return words && `<abbr title="${escapeAttribute(title ?? '')}">${words}</abbr>`;
  },
  ruby: ({ args, body, text }) => {
    const [base, reading] = body ? [body, args[0]] : text.includes('|') ? text.split('|') : args;
    return base && reading && `<ruby>${base.trim()}<rt>${reading.trim()}</rt></ruby>`;
  },
  param: ({ args, variables, settings }) => {
    settings.push(args[0]);
    return variables.get(`page.${args[0]}`) ?? variables.get(`site.${args[0]}`);
  },
  comment: ({ args, isPair, settings }) => {
    const notes = Object.values(args);
    settings.push(...notes);
    return isPair || notes.length > 0 ? '' : undefined;
  },
} satisfies Record<string, TagHandler>;

function inside(element: string, tag: Tag): string | undefined {
  const words = wordsOf(tag);
  return words && (words.includes('\n') ? words : `<${element}>${words}</${element}>`);
}

/** NexT writes `colour@text`, and Butterfly `text colour`. */
function wordsOf(tag: Tag): string | undefined {
  const { args, body } = tag;
  const words = phrase(tag).filter(
    (word, index, { length }) => length === 1 || !(isColour(word) && (index === 0 || index === length - 1)),
  );
  return (
    body ||
    argument(args, 'text', 'content', 'label', 'title') ||
    words.join(' ').replace(/^[a-z]*\s?@/, '') ||
    undefined
  );
}
