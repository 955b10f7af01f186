import { WORD } from '../../../merge/likeness.ts';
import { withoutStamp } from './stamp-markup.ts';

// Where neither a stamp nor git tells whether a text comes from after a write, the write's traces in it do.

/** The pairs of neighbouring words in some content, its attributes included. */
export function tracesOf(content: string): Set<string> {
  const words = withoutStamp(content).match(WORD) ?? [];
  return new Set(words.map((word, at) => `${words[at - 1]} ${word}`));
}

/** Whether `text` has most of what a write brought, and lacks most of what it removed. */
export function showsWrite(
  text: Set<string>,
  before: Set<string>,
  after: Set<string>,
  now: Set<string> = after,
): boolean {
  // What has been changed again since then tells nothing.
  const brought = [...after].filter((trace) => !before.has(trace) && now.has(trace));
  const removed = [...before].filter((trace) => !after.has(trace) && !now.has(trace));
  const share = (traces: string[]): number => traces.filter((trace) => text.has(trace)).length / traces.length;
  // Text that is only inserted parts two words, and text that is only removed joins two. So the larger change counts.
  if (brought.length >= removed.length) return brought.length === 0 || share(brought) >= 0.5;
  return share(removed) < 0.5;
}
