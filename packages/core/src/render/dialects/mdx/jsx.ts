// Tags are parsed one at a time, so that a mistake costs that tag alone. MDX's own compiler would refuse the file.

import { decodeHTMLAttribute } from 'entities/decode';
import { type Extension, fromMarkdown } from 'mdast-util-from-markdown';
import { mdxJsx } from 'micromark-extension-mdx-jsx';
import type { BraceSearch } from '../tags/find-tags.ts';
import type { Attribute, Token } from '../tags/tag.ts';

const SYNTAX = mdxJsx();
const NAME = /<(\/?)([a-zA-Z][\w.-]*|(?=>))(?=[\s/>])/y;
const PIECE = /(?:[^"'{}<>]{1,999}|"[^"]{0,20000}"|'[^']{0,20000}')/y;
const VOID = /^(?:br|hr|img|input|source|track|wbr|col|embed)$/;

/** Reads the JSX tag at an offset. An element without JavaScript in it is left to the reader of HTML. */
export function readJsx(text: string, start: number, braceEnd: BraceSearch): Token | undefined {
  NAME.lastIndex = start;
  const [head, slash, name = ''] = NAME.exec(text) ?? [];
  if (!head) return undefined;
  const language = /^[a-z][^.]*$|^[A-Z]{1,2}\d?$/.test(name) ? 'html' : 'component';
  // The parser would count the braces in a string, so it gets a number in place of each expression.
  const expressions: string[] = [];
  let [at, tag] = [start + head.length, ''];
  for (let count = 0; text[at] !== '>'; count++) {
    PIECE.lastIndex = at;
    const end = text[at] === '{' ? braceEnd(at) : PIECE.test(text) ? PIECE.lastIndex : undefined;
    if (end === undefined || count > 500) return undefined;
    tag += text[at] === '{' ? `{${expressions.push(text.slice(at + 1, end - 1)) - 1}}` : text.slice(at, end);
    at = end;
  }
  const selfClosing = tag.trimEnd().endsWith('/');
  const isPlainHtml = expressions.length === 0 && !/\bclassName=/.test(tag) && (!selfClosing || VOID.test(name));
  if (language === 'html' && isPlainHtml) return undefined;
  const attributes = parseAttributes(selfClosing ? tag.trimEnd().slice(0, -1) : tag, expressions);
  const role = slash ? 'close' : selfClosing ? 'lone' : 'open';
  return (
    attributes && { language, role, name, text: text.slice(start + head.length, at), attributes, start, end: at + 1 }
  );
}

function parseAttributes(written: string, expressions: string[]): Attribute[] | undefined {
  if (!written.trim()) return [];
  const attributes: Attribute[] = [];
  const set = (value: string, isExpression: boolean): undefined =>
    void Object.assign(attributes.at(-1) ?? {}, { value, isExpression });
  const exit: Extension['exit'] = {
    mdxJsxFlowTagAttributeName(token): undefined {
      attributes.push({ name: this.sliceSerialize(token), value: 'true', isExpression: false });
    },
    mdxJsxFlowTagAttributeValueLiteral(token): undefined {
      set(decodeHTMLAttribute(this.sliceSerialize(token).slice(1, -1)), false);
    },
    mdxJsxFlowTagAttributeValueExpression(token): undefined {
      set(expressions[Number(this.sliceSerialize(token).slice(1, -1))] ?? '', true);
    },
  };
  try {
    fromMarkdown(`<X ${written}/>`, { extensions: [SYNTAX], mdastExtensions: [{ exit }] });
    return attributes;
  } catch {
    return undefined;
  }
}
