import { type Catalog, dialectOptions, fieldValue, keyPath } from '@blog/core/assist';
import type { Document } from '@blog/core/source';
import { type Fields, type Message, message, type PostReport, type Settings } from '@blog/shared';
import { outliner } from '../markdown/outline.ts';
import type { Model } from '../model/model.ts';
import { isPrivate, NOT_SENT, openFile, type RunOptions, saveFile } from '../run.ts';
import { type AltText, suggestAltText } from './alt-text.ts';
import { askFields, TEXT_FIELDS } from './ask-fields.ts';
import { firstSentences, withoutPrivateText } from './excerpt.ts';
import { goodTerms } from './rank-terms.ts';
import type { Choice } from './taxonomies.ts';
import { type Values, withSuggestions } from './write-suggestions.ts';

export interface SuggestOptions extends RunOptions {
  /** Some of `tags`, `categories`, `excerpt`, `seo` and `alt`. Custom taxonomies go with `categories`. */
  fields?: string[];
  write?: boolean;
  replace?: boolean;
  newTerms?: boolean;
}

/** In the front matter's own shape, best first. */
export interface Suggestions extends Pick<Fields, 'excerpt' | 'seo'> {
  tags?: string[];
  categories?: string[];
  taxonomies?: Record<string, string[]>;
  alt?: Omit<AltText, 'place'>[];
}

export interface SuggestedPost extends PostReport {
  suggestions?: Suggestions;
}

export interface SuggestRun {
  settings: Settings;
  options: SuggestOptions;
  catalog: Catalog;
  posts: Document[];
  model: Model | undefined;
  instructions: string;
  choicesFor(document: Document): Promise<Choice[]>;
}

export async function suggestPost(document: Document, isNamed: boolean, run: SuggestRun): Promise<SuggestedPost> {
  const { settings, options, instructions } = run;
  const { fields, write, replace = false, newTerms = false } = options;
  const messages: Message[] = [];
  const isAsked = (field: string): boolean =>
    !fields || fields.includes(keyPath(field)[0].replace('taxonomies', 'categories'));
  // Whoever names a file or a field, and only looks, wants to see a suggestion in any case.
  const showsFilled = replace || (!write && (isNamed || fields !== undefined));
  const isWanted = (field: string): boolean =>
    isAsked(field) && (showsFilled || !(fieldValue(document.fields, field) as { length: number } | undefined)?.length);

  const model = isPrivate(document) && !isNamed ? undefined : run.model;
  if (run.model && !model) messages.push(NOT_SENT);
  const choices =
    isAsked('tags') || isAsked('categories')
      ? (await run.choicesFor(document)).filter(({ field }) => isWanted(field))
      : [];
  // An excerpt is public even where the post has a password.
  const texts = Object.keys(TEXT_FIELDS).filter((field) => isWanted(field) && (isNamed || !isPrivate(document)));
  const outline = outliner(document, settings);
  const body = (): string => withoutPrivateText(document.body, dialectOptions(settings, document).dialect);

  let values: Values = new Map(choices.map(({ field, ranked, most }) => [field, goodTerms(ranked, most)]));
  if (model && choices.length + texts.length > 0) {
    const { prose } = await outline(body());
    values = await askFields(
      model,
      { title: document.fields.title, prose, choices, texts, newTerms, instructions },
      messages,
    );
  } else if (texts.includes('excerpt')) values.set('excerpt', (await firstSentences(body(), outline)) ?? '');
  values = new Map([...values].filter(([, value]) => value.length > 0));
  const altTexts =
    model && isAsked('alt')
      ? await suggestAltText(document, { ...run, model, replace, isRequired: fields !== undefined }, messages)
      : [];

  const suggestions: Record<string, unknown> = {};
  for (const [field, value] of values) {
    const [key, inner] = keyPath(field);
    suggestions[key] = inner ? { ...(suggestions[key] as object), [inner]: value } : value;
  }
  if (altTexts.length > 0) suggestions.alt = altTexts.map(({ src, alt, line }) => ({ src, alt, line }));
  const post: SuggestedPost = { file: document.file, slug: document.fields.slug, suggestions, messages };
  if (!write) return post;
  if (values.size + altTexts.length === 0) {
    if (isNamed && !replace)
      messages.push(
        message('info', 'nothing-to-fill', 'no empty field has a suggestion. --replace also replaces filled ones.'),
      );
    return { ...post, action: 'unchanged' };
  }
  const file = openFile(document, settings);
  const text = withSuggestions(file, values, altTexts, run.posts, settings);
  saveFile(file, text, settings);
  return { ...post, action: text === file.text ? 'unchanged' : 'updated' };
}
