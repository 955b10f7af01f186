// Tags around a few words.

import { escapeAttribute } from '../../html/escape.ts';
import { commaSeparated } from './arguments.ts';
import { argument, type Tag, type TagHandler, type TagRows } from './tag.ts';

const COLOUR =
  /^(?:default|primary|success|info|warning|danger|blue|pink|red|purple|orange|green|yellow|cyan|gr[ae]y)$/;

export const TEXT: TagRows = {
  ...Object.fromEntries(['kbd', 'u', 'sub', 'sup', 'del', 'mark'].map((name) => [name, inside(name)])),
  'label badge': inside('mark'),
  'emp wavy': inside('u'),
  // Volantis: `looks, text`.
  'span p': (tag) => tag.body || tag.text.replace(/^[\w -]*,\s*/, ''),
  'checkbox radio': ({ text }) => `${/^[\w -]*checked/.test(text) ? '☑' : '☐'} ${text.replace(/^[a-z -]*,\s*/, '')}\n`,
  hideInline: ({ text }) => commaSeparated(text)[0],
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
  param: ({ args, variables }) => variables.get(`page.${args[0]}`) ?? variables.get(`site.${args[0]}`),
  comment: ({ isPair }) => (isPair ? '' : undefined),
};

function inside(element: string): TagHandler {
  return (tag) => {
    const words = wordsOf(tag);
    return words && (words.includes('\n') ? words : `<${element}>${words}</${element}>`);
  };
}

/** NexT writes `colour@text`, and Butterfly `text colour`. */
function wordsOf({ args, body }: Tag): string | undefined {
  const words = args.filter(
    (word, index) => args.length === 1 || !(COLOUR.test(word) && (index === 0 || index === args.length - 1)),
  );
  return (
    body ||
    argument(args, 'text', 'content', 'label', 'title') ||
    words.join(' ').replace(/^[a-z]*\s?@/, '') ||
    undefined
  );
}
