import { coversLanguage, listTerms, sitesFor, type TermList } from '@blog/core/assist';
import { type Document, isDocument } from '@blog/core/source';
import {
  BlogError,
  createReport,
  InterruptedError,
  type Message,
  message,
  type Report,
  type Settings,
  UsageError,
} from '@blog/shared';
import { readInstructions } from '../model/instructions.ts';
import { Model, type Usage } from '../model/model.ts';
import { readEndpoint } from '../model/server.ts';
import { endsRun, isPrivate, orFailed, selectPosts } from '../run.ts';
import { type SuggestedPost, type SuggestOptions, type SuggestRun, suggestPost } from './suggest-post.ts';
import { type Chooser, learnTerms } from './taxonomies.ts';

export type { SuggestedPost, SuggestOptions, Usage };

export interface SuggestReport extends Report {
  posts: SuggestedPost[];
  model?: Usage;
}

/** Suggests terms and texts for posts, and on request writes them. */
export async function suggest(
  paths: string[],
  settings: Settings,
  options: SuggestOptions = {},
): Promise<SuggestReport> {
  const { fields = [], newTerms, signal, onProgress } = options;
  const endpoint = readEndpoint(settings);
  const needModel = [
    ...fields.filter((field) => field === 'seo' || field === 'alt'),
    ...(newTerms ? ['--new-terms'] : []),
  ];
  const { catalog, documents, named, failed, messages } = await selectPosts(paths, settings);
  if (!endpoint && needModel.length > 0) {
    const text = `a model is needed for ${needModel.join(' and ')}. Set BLOG_MODEL_URL and BLOG_MODEL.`;
    if (fields.length > 0 && fields.every((field) => needModel.includes(field)))
      throw new UsageError('model-settings', text);
    messages.push(message('warning', 'model-settings', text));
  }
  const instructions = endpoint && readInstructions(settings, 'suggest');
  messages.push(...(instructions?.messages ?? []));
  const model = endpoint && new Model(endpoint, options);
  const all = catalog.posts().map(catalog.read).filter(isDocument);
  // The terms of a private post would reach the model in another post's list.
  const posts = model ? all.map((post) => (isPrivate(post) && !named.has(post.path) ? withoutTerms(post) : post)) : all;
  const run: SuggestRun = {
    settings,
    options,
    catalog,
    posts,
    model,
    instructions: instructions?.text ?? '',
    choicesFor: chooser(posts, settings, options, messages),
  };

  const reports: SuggestedPost[] = [];
  try {
    for (const [index, document] of documents.entries()) {
      if (signal?.aborted) throw new InterruptedError();
      if (model) onProgress?.(`Asking about ${document.file} (${index + 1}/${documents.length})`);
      reports.push(await orFailed(document, () => suggestPost(document, named.has(document.path), run)));
    }
  } catch (error) {
    if (!(error instanceof BlogError && endsRun(error))) throw error;
    messages.push(error.toMessage());
  } finally {
    await model?.close();
  }
  return { ...createReport([...reports, ...failed], messages), model: model?.usage };
}

function withoutTerms(post: Document): Document {
  return { ...post, fields: { ...post.fields, tags: [], categories: [], taxonomies: {} } };
}

/** Learns each language, and reads each site's terms, when a post first needs them. */
function chooser(
  posts: Document[],
  settings: Settings,
  options: SuggestOptions,
  messages: Message[],
): SuggestRun['choicesFor'] {
  const learnt = new Map<string, Chooser>();
  const siteTerms = new Map<string, TermList[] | undefined>();
  return async (document) => {
    const { language } = document.fields;
    const isSame = ({ fields }: Document): boolean =>
      coversLanguage(language, fields.language) || coversLanguage(fields.language, language);
    const choose =
      learnt.get(language) ??
      learnTerms(
        posts.filter(isSame),
        posts.filter((post) => !isSame(post)),
        settings,
      );
    learnt.set(language, choose);
    const { name, connection } = sitesFor(document, settings)[0] ?? {};
    const key = `${name} ${language}`;
    if (connection && !siteTerms.has(key)) {
      const lists = await listTerms(connection, language, options).catch((error: unknown): undefined => {
        if (!(error instanceof BlogError) || error instanceof InterruptedError) throw error;
        messages.push(message('warning', 'no-site-terms', `the site's terms are left out: ${error.message}`));
        return undefined;
      });
      siteTerms.set(key, lists);
    }
    return choose(document, siteTerms.get(key));
  };
}
