/** The scripts of Unicode that a language's script code stands for, where that is not one of the same name. */
const MIXED: Record<string, string[]> = {
  Kore: ['Hang', 'Hani'],
  Jpan: ['Hira', 'Kana', 'Hani'],
  Hans: ['Hani'],
  Hant: ['Hani'],
};

/** The only one of `languages` that is written in the title's script. Where that does not decide, `fallback`. */
export function languageOfTitle(title: string, languages: string[], fallback: string): string {
  // Titles in every script borrow Latin words.
  const letters = title.match(/[^\P{L}\p{scx=Latn}]/gu) ?? title.match(/\p{L}/gu) ?? [];
  const fitting = [...new Set([fallback, ...languages])].filter((code) =>
    letters.every((each) => isLetterOf(code, each)),
  );
  return fitting.length === 1 ? (fitting[0] as string) : fallback;
}

function isLetterOf(language: string, letter: string): boolean {
  try {
    const { script = '' } = new Intl.Locale(language.replace('_', '-')).maximize();
    return (MIXED[script] ?? [script]).some((name) => new RegExp(`\\p{scx=${name}}`, 'u').test(letter));
  } catch {
    // This Node knows no script for that code.
    return false;
  }
}
