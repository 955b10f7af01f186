import { existsSync } from 'node:fs';
import { type Catalog, coversLanguage, createCatalog, readRecord } from '@blog/core/assist';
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
import { emptyUsage, Model, type Usage } from '../model/model.ts';
import { readEndpoint } from '../model/server.ts';
import { endsRun, isPrivate, NOT_SENT, orFailed, type RunOptions, selectPosts } from '../run.ts';
import { translationPrompt } from './ask.ts';
import type { Project } from './compose.ts';
import { createPlacer, linkedFiles, type Placer } from './place.ts';
import { translatePost } from './translate-post.ts';
import type { TranslatedPost, TranslateRun } from './translate-run.ts';

export type { TranslatedPost, Usage };

export interface TranslateOptions extends RunOptions {
  to?: string;
  dryRun?: boolean;
  force?: boolean;
}

export interface TranslateReport extends Report {
  posts: TranslatedPost[];
  model: Usage;
}

/** Writes or updates the translations of posts. */
export async function translate(
  paths: string[],
  settings: Settings,
  options: TranslateOptions,
): Promise<TranslateReport> {
  const { to = '', dryRun = false, force = false, onProgress, signal } = options;
  if (!/^[a-z]{2,3}(?:[-_][A-Za-z]{4})?(?:[-_](?:[A-Za-z]{2}|\d{3}))?$/.test(to))
    throw new UsageError(
      'bad-language',
      'give the language to translate into as a code, such as --to en or --to pt-BR.',
    );
  const endpoint = readEndpoint(settings);
  if (!endpoint && !dryRun)
    throw new UsageError(
      'model-settings',
      'translating needs a model. Set BLOG_MODEL_URL (such as http://localhost:11434/v1) and BLOG_MODEL, and BLOG_MODEL_KEY if the server wants one.',
    );
  const { catalog, documents, named, failed, messages } = await selectPosts(paths, settings);
  const instructions = readInstructions(settings, 'translate');
  messages.push(...instructions.messages);
  const model = endpoint && !dryRun ? new Model(endpoint, options) : undefined;
  const usage = model?.usage ?? { ...emptyUsage(endpoint), estimated: true };
  const project = openProject(catalog, to, settings);
  const run: TranslateRun = {
    ...project,
    model,
    usage,
    force,
    prompt: translationPrompt(to, instructions.text),
    onPart: () => {},
  };

  const sources = documents.filter(({ path, fields }) => named.has(path) || !coversLanguage(to, fields.language));
  if (sources.length === 0 && documents.length > 0)
    messages.push(message('warning', 'same-language', `every post counts as ${to} already. ${SET_LANGUAGE}`));
  const posts: TranslatedPost[] = [];
  const targets = new Set<string>();
  try {
    for (const [index, source] of sources.entries()) {
      if (signal?.aborted) throw new InterruptedError();
      const onPart = (done: number, total: number): void =>
        onProgress?.(`Translating ${source.file} (${index + 1}/${sources.length}), part ${done + 1}/${total}`);
      const post = await orFailed(source, async (): Promise<TranslatedPost | undefined> => {
        const isNamed = named.has(source.path);
        // A translation of a translation is worse than one of the source.
        if (!isNamed && readRecord(source)) return undefined;
        const path = project.place(source);
        const reason = whyNot(source, to, isNamed, targets.has(path));
        if (reason)
          return { file: source.file, action: reason.level === 'error' ? 'failed' : 'unchanged', messages: [reason] };
        targets.add(path);
        return translatePost(source, path, isNamed, { ...run, onPart });
      });
      if (post) posts.push(post);
    }
    if (model) await linkNewTranslations(posts, sources, run);
  } catch (error) {
    if (!(error instanceof BlogError && endsRun(error))) throw error;
    messages.push(error.toMessage());
  } finally {
    await model?.close();
  }
  return { ...createReport([...posts, ...failed], messages, dryRun), model: usage };
}

const SET_LANGUAGE = "If that is wrong, set `language` in the post's front matter, or `defaultLanguage` in the config.";

function whyNot(source: Document, to: string, isNamed: boolean, isTaken: boolean): Message | undefined {
  const level = isNamed ? 'error' : 'info';
  if (coversLanguage(to, source.fields.language))
    return message(
      'warning',
      'same-language',
      `this post counts as ${source.fields.language} already. ${SET_LANGUAGE}`,
    );
  if (source.syntax === 'html')
    return message(level, 'not-markdown', 'only Markdown is translated. Convert this post first.');
  if (isTaken)
    return message(
      'info',
      'other-translation',
      `the translation into ${to} is made from another language of this post.`,
    );
  return isPrivate(source) && !isNamed ? NOT_SENT : undefined;
}

function openProject(catalog: Catalog, to: string, settings: Settings): Project & { place: Placer } {
  const place = createPlacer(to, catalog, settings);
  const read = (path: string): Document | undefined =>
    existsSync(path) ? [catalog.read(path)].find(isDocument) : undefined;
  const isTarget = (post: Document | undefined): boolean => !!post && coversLanguage(to, post.fields.language);
  const findPair: Project['findPair'] = (post) => {
    const [source, translation] = isTarget(post)
      ? [
          linkedFiles(post, catalog)
            .map(read)
            .find((other) => other && !isTarget(other)),
          post,
        ]
      : [post, read(place(post))];
    return source && translation && isTarget(translation) ? { source, translation } : undefined;
  };
  return { settings, catalog, to, place, findPair };
}

/** A second pass, with nothing left to send, points links at the translations that the first has written. */
async function linkNewTranslations(posts: TranslatedPost[], sources: Document[], run: TranslateRun): Promise<void> {
  const done = posts.filter(({ sent }) => sent);
  if (done.length < 2 || done.every(({ action }) => action === 'unchanged')) return;
  const files = sources.map(({ path }) => path);
  const project = openProject(createCatalog(run.settings, files), run.to, run.settings);
  const byFile = new Map(
    files
      .map(project.catalog.read)
      .filter(isDocument)
      .map((read) => [read.file, read]),
  );
  for (const post of done) {
    const source = byFile.get(post.file ?? '');
    const again =
      source &&
      (await orFailed(source, () =>
        translatePost(source, project.place(source), false, { ...run, ...project, force: false }),
      ));
    if (again?.action === 'failed') post.messages.push(...again.messages);
    if (again?.action === 'updated' && post.action === 'unchanged') post.action = 'updated';
  }
}
