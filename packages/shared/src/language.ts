/** `pt` covers `pt-BR`, but not the other way round. */
export function coversLanguage(general: string, language: string): boolean {
  const fold = (code: string): string => `${code.toLowerCase().replaceAll('_', '-')}-`;
  return fold(language).startsWith(fold(general));
}
