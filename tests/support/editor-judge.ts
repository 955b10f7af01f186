import type { Page } from 'playwright-core';

export interface Verdict {
  /** Names of the blocks that are invalid, Classic or unknown, at any depth. */
  bad: string[];
  /** What the editor would save. */
  saved: string;
}

interface Block {
  name: string;
  isValid: boolean;
  innerBlocks: Block[];
}

declare const wp: { blocks: { parse(content: string): Block[]; serialize(blocks: Block[]): string } };

/** What the real block editor, open in `editor`, makes of each content. */
export function judge(editor: Page, contents: string[]): Promise<Verdict[]> {
  return editor.evaluate(
    (all) =>
      all.map((content) => {
        const blocks = wp.blocks.parse(content);
        const flat = [...blocks];
        for (const block of flat) flat.push(...block.innerBlocks);
        const bad = flat.filter(({ name, isValid }) => !isValid || /^core\/(?:freeform|missing)$/.test(name));
        return { bad: bad.map(({ name }) => name), saved: wp.blocks.serialize(blocks) };
      }),
    contents,
  );
}
