/** The names under which highlighter plugins take code: SyntaxHighlighter's, and any that says so. */
const CODE_NAME = String.raw`[\w-]*(?:code|highlight|syntax|prism|crayon|geshi)[\w-]*|cc[\w-]{0,3}|pre|source|as3|bash|c|cpp|csharp|css|diff|go|groovy|html|java|javascript|js|jscript|latex|objc|perl|php|plain|powershell|ps|py|python|r|rails|rb|ruby|scala|shell|sql|swift|text|vb|xhtml|xml|yaml`;

/** A shortcode or a `<pre lang>` whose plugin shows its contents as code, byte for byte, tags included. */
export const CODE_SHORTCODE: RegExp = new RegExp(
  String.raw`\[(?!(?:qr|bar)_?code)(${CODE_NAME})(?:\s[^\]\n]{0,500})?\](?:(?!\[\1[\s\]])[\s\S])*?\[\/\1\]|<pre\s[^<>]{0,500}?\b(?:lang=|brush:)[^<>]{0,500}>(?!\s*<code)[\s\S]*?<\/pre>`,
  'gi',
);

/** Changes markup without touching such code, in which an address is only an example. */
export function outsideCode(markup: string, change: (markup: string) => string): string {
  if (!/\[\/|<pre\s/i.test(markup)) return change(markup);
  const kept: string[] = [];
  const masked = markup.replace(CODE_SHORTCODE, (code) => `\0${kept.push(code) - 1}${code.replace(/[^\n]/g, '')}\0`);
  return change(masked).replace(/\0(\d+)\n*\0/g, (mask, index: string) => kept[Number(index)] ?? mask);
}
