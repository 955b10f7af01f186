import type { RenderTarget } from '../../convert/converter.ts';
import { privateSpans } from '../../render/dialects/private-spans.ts';

/** `edited`, followed by whatever it lacks of the text in `original` that only the author sees, such as `%% notes %%`. */
export function keepPrivateText(original: string, edited: string, target: RenderTarget): string {
  const spans = privateSpans(original, target.dialect).map(({ start, end }) => original.slice(start, end));
  const missing = spans.filter((span) => !edited.includes(span));
  if (missing.length === 0) return edited;
  return [edited.trimEnd(), ...missing].filter(Boolean).join('\n\n') + edited.slice(edited.trimEnd().length);
}
