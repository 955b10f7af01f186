import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { folderForNewFiles, isFolder, readText, relativePath } from '@blog/core/source';
import type { Settings } from '@blog/shared';
import { languageSchema } from '@blog/shared/config';
import { BlogError, UsageError } from '@blog/shared/errors';
import { createReport } from '@blog/shared/report';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { createFile } from '../scaffold/create-file.ts';
import { fileNameFor, slugForTitle } from '../scaffold/slug.ts';
import { POST_TEMPLATE } from '../scaffold/starter-files.ts';
import { fillTemplate, type Template, type TemplateValues } from '../scaffold/template.ts';
import { languageOfTitle } from '../scaffold/title-language.ts';
import { inFile } from '../settings/explain.ts';

interface Flags {
  template?: string;
  type?: string;
  language?: string;
  slug?: string;
}

/** For every type but posts, since only they are sure to have categories and tags. */
const PAGE_TEMPLATE: string = POST_TEMPLATE.replace(/^# (categories|tags):.*\n/gm, '');

function readTemplate(folder: string, { template, type = 'post' }: Flags, language: string, cwd: string): Template {
  const name = (template ?? type).replace(/\.md$/, '');
  const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith('.md')) : [];
  const found = [`${name}.${language}.md`, `${name}.md`].find((file) => files.includes(file));
  if (found) {
    const path = join(folder, found);
    const file = relativePath(cwd, path);
    return { file, text: inFile(file, () => readText(path)) };
  }
  if (name === type) return { file: 'the built-in template', text: type === 'post' ? POST_TEMPLATE : PAGE_TEMPLATE };
  const names = files.map((file) => file.slice(0, -'.md'.length));
  const choice = names.length > 0 ? `Use one of: ${names.join(', ')}.` : 'Create it, or leave --template out.';
  throw new UsageError('no-template', `no template ${name}.md in ${relativePath(cwd, folder)}. ${choice}`);
}

/** The folder for a new post: with the others of its type, in its language's folder if the blog has such folders. */
function folderFor(content: string, type: string, language: string, defaultLanguage: string): string {
  const own = join(content, type === 'post' || type === 'page' ? `${type}s` : type);
  const posts = type !== 'post' || existsSync(own) ? own : content;
  const byLanguage = [language, defaultLanguage].some((code) => existsSync(join(posts, code)));
  return byLanguage ? join(posts, language) : posts;
}

/** The languages that the config's sites take, and those that have a folder or a template of their own. */
function projectLanguages({ sites }: Settings, content: string): string[] {
  const namesIn = (folder: string): string[] =>
    isFolder(join(content, folder)) ? readdirSync(join(content, folder)) : [];
  const named = [
    ...['.', 'posts', 'pages'].flatMap(namesIn),
    ...namesIn('templates').map((name) => name.split('.').at(-2) ?? ''),
  ];
  return [
    ...sites.flatMap(({ languages = [] }) => languages),
    ...named.filter((name) => /^[a-z]{2}(?:-[a-zA-Z]{2,4})?$/.test(name)),
  ];
}

function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

export async function run(context: Context, [words]: [string], flags: Flags): Promise<Outcome> {
  const settings = await context.settings();
  const { cwd, defaultLanguage } = settings;
  const content = folderForNewFiles(settings);
  const title = words
    .normalize()
    .replace(/[\t\n\r]+/g, ' ')
    .trim();
  if (title === '') throw new UsageError('usage', 'the title is empty. Give one: blog new "Hello, world"');
  const language = flags.language ?? languageOfTitle(title, projectLanguages(settings, content), defaultLanguage);
  if (!languageSchema.safeParse(language).success) {
    throw new UsageError('usage', `"${language}" is not a language code. Give one such as en, ko or pt-BR.`);
  }
  const slug = slugForTitle(flags.slug ?? title);
  if (slug === '') {
    throw new UsageError('usage', `"${flags.slug ?? title}" has no letter or digit for a slug. Give one with --slug.`);
  }

  const { type = 'post' } = flags;
  if (!/^[a-z0-9_-]{1,20}$/.test(type)) {
    throw new UsageError('usage', `"${type}" is not the name of a type. Give post, page or a custom type's slug.`);
  }

  const template = readTemplate(join(content, 'templates'), flags, language, cwd);
  const requiredKeys: (keyof TemplateValues)[] = ['title', 'slug'];
  if (flags.language || language !== defaultLanguage) requiredKeys.push('language');
  if (flags.type) requiredKeys.push('type');
  const path = join(folderFor(content, type, language, defaultLanguage), fileNameFor(slug));
  const file = relativePath(cwd, path);
  if (!createFile(path, fillTemplate(template, { title, slug, type, language, date: today() }, requiredKeys))) {
    throw new BlogError('file-exists', `${file} already exists. Edit it, or give this post another --slug.`);
  }
  // The path alone, so that `$EDITOR "$(blog new Title)"` works.
  return {
    report: createReport([{ file, slug, title, messages: [] }]),
    view: ({ posts }) => posts.flatMap((post) => post.file ?? []),
  };
}
