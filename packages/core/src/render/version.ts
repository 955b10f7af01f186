/**
 * Raise this whenever the same input renders differently, so that published posts are rendered again.
 * version.test.ts fails if one of the cases changes and this does not.
 */
export const RENDERER_VERSION: number = 3;

export interface EditorFeatures {
  details: boolean;
  footnotes: boolean;
  math: boolean;
  /**
   * Whether to write current markup for headings, lists and resized images. If not, we write that of WordPress 6.1,
   * which later editors upgrade by themselves.
   */
  modern: boolean;
  /** Whether an image with only a width gets `height:auto` by itself. Before 7.1 that must be an attribute. */
  impliedHeight: boolean;
}

/**
 * The REST API does not give the WordPress version, so we infer it from the blocks: `query-total` came with 6.8, and
 * `tabs` with 7.1.
 */
export function editorFeatures(blocks: readonly string[] | undefined): EditorFeatures {
  const has = (name: string): boolean => blocks?.includes(`core/${name}`) ?? true;
  return {
    details: has('details'),
    footnotes: has('footnotes'),
    math: has('math'),
    modern: has('query-total'),
    impliedHeight: has('tabs'),
  };
}

/** Two sites with the same profile get the same markup. */
export function editorProfile(blocks: readonly string[]): string {
  return Object.entries(editorFeatures(blocks))
    .flatMap(([name, present]) => (present ? [name] : []))
    .join(',');
}
