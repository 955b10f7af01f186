import { existsSync } from 'node:fs';
import { dialectOptions, Folder, lineAt, type ParsedFile, readRecord } from '@blog/core/assist';
import { type Document, isDocument, isInside, relativePath } from '@blog/core/source';
import { BlogError, message, type PostReport, shellPath } from '@blog/shared';
import { systemPrompt } from '../model/model.ts';
import { openFile, saveFile } from '../run.ts';
import { AnswerCache } from './answer-cache.ts';
import { compose } from './compose.ts';
import { linkTo } from './new-file.ts';
import { type Plan, planTranslation } from './plan.ts';
import { labelShortcuts, splitBlocks } from './segments.ts';
import type { TranslatedPost, TranslateRun } from './translate-run.ts';
import { translateSegments } from './translate-segments.ts';

/** Creates or updates the translation at `path`. Unless all goes well, it changes no file. */
export async function translatePost(
  document: Document,
  path: string,
  isNamed: boolean,
  run: TranslateRun,
): Promise<TranslatedPost> {
  const { settings, force } = run;
  const { root } = settings;
  const translation = relativePath(settings.cwd, path);
  const post: TranslatedPost = { file: document.file, translation, action: 'unchanged', messages: [] };
  if (!isInside(root, path) || !/\.(?:mdx?|markdown)$/i.test(path) || path === document.path)
    throw new BlogError(
      'bad-translation',
      `${translation} cannot hold the translation. Under \`translations\`, name another Markdown file inside the project.`,
      document.lines.translations,
    );
  const source = openFile(document, settings);
  const old = existsSync(path) ? openTranslation(path, run) : undefined;
  const record = old && readRecord(old.document);
  const isOurs = record?.from === document.fields.language;
  if (old && !isOurs && !(force && isNamed)) {
    const text = `${translation} was not translated from this file, and is left alone. To replace it, name this file and add --force.`;
    return { ...post, messages: [message('info', 'other-translation', text)] };
  }

  const { dialect = {} } = dialectOptions(settings, document);
  const blocks = splitBlocks(labelShortcuts(document.body, dialect), dialect);
  const existing =
    old && record && isOurs ? { ...old, record, blocks: splitBlocks(old.document.body, dialect) } : undefined;
  const plan = planTranslation({ document, blocks }, existing);
  if (existing && plan.conflicts.length > 0 && !force)
    return { ...post, ...describeConflicts(plan, existing, source, run.to) };

  const cache = new AnswerCache(root, path, `${run.usage.name} ${systemPrompt(run.prompt)}`);
  const answers = await translateSegments(source, blocks, plan, cache, post, run);
  const isStale = answers.size > 0 || plan.blocks.some(({ isFresh }) => isFresh);
  const action = old ? 'updated' : 'created';
  if (!run.model && isStale) return { ...post, action };

  const result = await compose(source, { path, existing }, plan, (segment) => answers.get(segment), run);
  const linked = linkTo(openFile(document, settings), result.document, settings);
  if (result.text === old?.text) return post;
  if (!run.model) return { ...post, action };
  const folder = new Folder(root, root, false);
  if (old && (!isOurs || plan.conflicts.length > 0)) {
    const copy = relativePath(settings.cwd, folder.save(path));
    post.messages.push(message('info', 'replaced', `the former text of ${translation} is saved in ${copy}.`));
  }

  if (old) saveFile(old, result.text, settings);
  else folder.create(path, result.text);
  saveFile(source, linked.text, settings);
  cache.remove();
  return { ...post, action, status: result.document.fields.status };
}

function openTranslation(path: string, { catalog, settings }: TranslateRun): ParsedFile {
  const read = catalog.read(path);
  if (isDocument(read)) return openFile(read, settings);
  throw new BlogError('bad-translation', `${read.file} cannot be read. Run \`blog check ${shellPath(read.file)}\`.`);
}

function describeConflicts(
  { conflicts }: Plan,
  existing: ParsedFile,
  source: ParsedFile,
  to: string,
): Partial<PostReport> {
  const lineIn = ({ text }: ParsedFile, part = ''): number | undefined =>
    part && text.includes(part) ? lineAt(text, text.indexOf(part)) : undefined;
  const messages = conflicts.map(({ field, file, site }) => {
    const place = [existing.document.file, lineIn(existing, site)].filter(Boolean).join(':');
    const text = `${field === 'content' ? 'a block' : field} changed here, and its translation was corrected in ${place}. Nothing was written. \`blog translate ${shellPath(source.document.file)} --to ${to} --force\` translates it again, and keeps the other corrections.`;
    return message('error', 'conflict', text, lineIn(source, file));
  });
  return { action: 'conflict', changes: conflicts, messages };
}
