// When WordPress shows a post it "texturizes" it: `--` becomes a dash, `...` an ellipsis, `2x4` gets a times sign, and
// quotes curl. It leaves only `<code>`, `<pre>`, `<kbd>` and `<tt>` alone. This module imports nothing.

/** The characters that texturizing replaces. */
const REPLACED = /-(?=-)|(?<=-)-|(?<!\S)-(?!\S)|\.(?=\.\.)|['"]|`(?=`)|(?<=\d)x(?=\d)|\((?=tm\))/g;

/** Code in a title that has no markup to say so: text in backticks, or a command-line option. */
const LOOKS_LIKE_CODE = String.raw`\x60[^\x60]+\x60|(?<![^\s(])--[a-z][\w-]*(?:="[^"]*")?`;

/**
 * Writes the code in a title or excerpt with entities, which texturizing skips. `code` lists the text of its code spans.
 * A `<code>` tag would not do: WordPress strips it and texturizes again, for the browser's tab.
 */
export function protectTitle(html: string, code: string[] = []): string {
  const spans = code.filter(Boolean).map((span) => span.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const pattern = new RegExp([...spans.sort((a, b) => b.length - a.length), LOOKS_LIKE_CODE].join('|'), 'g');
  // Three digits, because WordPress pads the number to three for a user with the Author role.
  return html.replace(pattern, (span) =>
    span.replace(REPLACED, (character) => `&#${String(character.charCodeAt(0)).padStart(3, '0')};`),
  );
}

/** Protects what is literal but not in `<code>`: program output, variables, and a link that shows its address. */
export function protectLiterals(html: string): string {
  return html
    .replace(/(<(samp|var)(?: [^<>]*)?>)([^<]+)(?=<\/\2>)/g, (whole, tag: string, _name, text: string) =>
      text.search(REPLACED) === -1 ? whole : `${tag}<code>${text}</code>`,
    )
    .replace(
      /(<a [^<>]*>)((?:https?:\/\/|www\.)(?:[^<\s]|<wbr[^<>]*>)+)(?=<\/a>)/g,
      (_, tag: string, url: string) => tag + split(url),
    );
}

/** Texturizing reads the text between two tags at a time, so a tag in the middle of `--` hides it. The editor keeps it. */
function split(url: string): string {
  const parts = url.split(/(?<=[^-]-)(?<!xn-)(?=-[^-])|(?<=\.)(?=\.\.)|(?<=\b\d+)(?=x\d+\b)/);
  return parts.map((part, index) => (index % 2 === 1 ? `<span>${part}</span>` : part)).join('');
}
