const DECLARATION = /(--[\w-]+): *([^;"}]+);?/g;
/** These two match only where nothing is nested in them. */
const VARIABLE = /var\((--[\w-]+)(?:, *([^()]+))?\)/g;
const MIX = /color-mix\(in srgb, *(#[\da-f]{6}) ([\d.]+)%, *(#[\da-f]{6})(?: [\d.]+%)?\)/gi;

/** Replaces CSS variables and `color-mix()` with plain colours. sharp knows neither, and paints them black. */
export function withPlainColours(svg: string): string {
  const values = new Map<string, string>();
  const withoutText = (change: (markup: string) => string): string =>
    svg.replace(/<style>[\s\S]*?<\/style>|<[^<>]+>/g, change);
  const collect = (markup: string): string => {
    if (!/^<(?:svg|style)/.test(markup)) return markup;
    for (const [, name = '', value = ''] of markup.matchAll(DECLARATION)) values.set(name, value);
    return markup;
  };
  const resolve = (css: string): string => {
    const next = css
      .replace(VARIABLE, (whole, name: string, fallback?: string) => values.get(name) ?? fallback ?? whole)
      .replace(MIX, (_, first: string, share: string, second: string) => mix(first, Number(share) / 100, second));
    return next === css ? css : resolve(next);
  };
  withoutText(collect);
  return withoutText((markup) => resolve(markup.replace(/@import url\([^)]*\);/g, '')));
}

function mix(first: string, share: number, second: string): string {
  const channel = (colour: string, at: number): number => Number.parseInt(colour.slice(at, at + 2), 16);
  const mixed = [1, 3, 5].map((at) => Math.round(channel(first, at) * share + channel(second, at) * (1 - share)));
  return `#${Buffer.from(mixed).toString('hex')}`;
}
