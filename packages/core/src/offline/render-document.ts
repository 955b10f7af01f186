import { BlogError, message, type Settings, type SiteSettings } from '@blog/shared';
import type { RenderChoices } from '../project/render-options.ts';
import { NEWEST_EDITOR, renderOptions } from '../project/render-options.ts';
import type { FoundReference, Rendered } from '../render/options.ts';
import { renderBody } from '../render/pipeline.ts';
import type { Document } from '../source/document.ts';
import { sitesFor } from '../source/sites.ts';

interface Choices extends RenderChoices {
  /** The site whose ads are placed; by default the first site that takes the post. */
  site?: SiteSettings;
}

export interface OfflineRendering extends Omit<Rendered, 'content'> {
  /** Absent when the body was refused; `messages` says why. */
  content?: string;
  references: FoundReference[];
}

/** Renders a body for the newest WordPress, with every reference left as written. */
export async function renderDocument(
  document: Document,
  settings: Settings,
  choices: Choices = {},
): Promise<OfflineRendering> {
  const target = choices.site ?? sitesFor(document, settings)[0];
  const references: FoundReference[] = [];
  try {
    const rendered = await renderBody(document, {
      ...renderOptions({ settings, options: choices, target }, document, NEWEST_EDITOR),
      resolve: (reference) => {
        references.push(reference);
        return { kind: 'keep' };
      },
    });
    return { ...rendered, references };
  } catch (error) {
    // A fault of ours in one file must not hide the results for the others.
    const problem =
      error instanceof BlogError
        ? error.toMessage()
        : message('error', 'internal', `the body could not be rendered: ${String(error)}. Please report this.`);
    return { ads: [], anchors: [], messages: [problem], references };
  }
}
