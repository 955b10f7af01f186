// Liquid's own statements and variables. Only plain values are followed; conditions and loops are never run.

import { readAddress } from '../../address.ts';
import { anyOf, oneOf } from '../../literals/patterns.ts';
import type { Tag, TagHandler } from './tag.ts';

const STATEMENTS: Record<string, TagHandler> = {
  'assign set': assign,
  capture: ({ args, body, variables }) => {
    variables.set(args[0] ?? '', body);
    return '';
  },
  'if unless case for tablerow': ({ body, warn, isAlone }) => {
    warn('is not run: what it encloses is shown once, whatever its condition. Write the text that readers should see');
    return isAlone ? `${body}\n` : body;
  },
  'cycle increment decrement liquid': ({ warn }) => {
    warn('is not run, and is left out. Write the text that readers should see');
    return '';
  },
  'else elsif elif elseif when break continue #': () => '',
};

/** By name. A statement's arguments are code, not words for the reader. */
export const LIQUID: Record<string, TagHandler> = Object.fromEntries(
  Object.entries(STATEMENTS).flatMap(([names, handler]) =>
    names.split(' ').map((name): [string, TagHandler] => [
      name,
      (tag) => {
        tag.settings.push(tag.text);
        return handler(tag);
      },
    ]),
  ),
);

function assign({ text, args, body, isPair, variables }: Tag): string {
  const [, name = args[0] ?? '', expression = ''] = /^([\w-]+)\s*=\s*(.*)$/s.exec(text) ?? [];
  const value = isPair ? body : evaluate(expression, variables);
  if (value === undefined) variables.delete(name);
  else variables.set(name, value);
  return '';
}

/** Filters that leave a value as a reader would know it. */
const HARMLESS = anyOf(
  '',
  oneOf('markdownify markdown safe escape strip strip_newlines relative_url absolute_url url'),
  /^prepend:\s*site\.\w*url$/,
);

function evaluate(expression: string, variables: Map<string, string>): string | undefined {
  const [, double, single, name = '', filters = ''] =
    /^(?:"([^"]*)"|'([^']*)'|([^\s|]+))\s*(?:\|(.*))?$/s.exec(expression.trim()) ?? [];
  let value = double ?? single ?? (/^\d+$/.test(name) ? name : variables.get(name));
  for (const filter of filters ? filters.split('|').map((each) => each.trim()) : []) {
    const [, side, operand = ''] = /^(append|prepend):(.*)$/.exec(filter) ?? [];
    if (HARMLESS.test(filter) || value === undefined) continue;
    const added = side && evaluate(operand, variables);
    if (added === undefined) return undefined;
    value = side === 'append' ? value + added : added + value;
  }
  return value;
}

/** The Markdown for `{{ x }}`. `isRun`: the project's generator would have replaced it. */
export function variable({ text, source, variables, warn }: Tag, isRun: boolean, inAddress: boolean): string {
  // The parser's own step takes the site's address off a link.
  if (!isRun || (inAddress && readAddress(`${source}/`).target !== `${source}/`)) return source;
  const value = evaluate(text, variables);
  if (value !== undefined) return value;
  if (inAddress || !/^(?:[$\w-]+(?:\.[\w-]+|\[[^\]]*\]|\(.*\))*|"[^"]*"|'[^']*')\s*(?:\|.*)?$/.test(text))
    return source;
  if (text !== 'site.baseurl') warn('has no value here and is left out. Write the value in its place');
  return /^(["'])(.*?)\1/.exec(text)?.[2] ?? '';
}
