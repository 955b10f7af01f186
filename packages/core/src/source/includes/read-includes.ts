// Reads the files that a body includes. Each must be one that may leave the machine.

import { existsSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { BlogError, type Settings } from '@blog/shared';
import { findIncludes, type Include, mayInclude, placeIncluded } from '../../render/literals/includes.ts';
import { replaceRanges } from '../../render/literals/ranges.ts';
import type { Dialect, Included } from '../../render/options.ts';
import { readText } from '../decode.ts';
import { type BrokenFile, type Document, isDocument, isWithheld } from '../document.ts';
import { isDrawing } from '../files/post-files.ts';
import { HTML, MARKDOWN, walk } from '../files/walk.ts';
import { findFrontMatter } from '../front-matter/block.ts';
import { mediaType } from '../images/media-types.ts';
import { holdsKey, whyKeptHome } from '../locate/check-upload.ts';
import { NameIndex } from '../locate/name-index.ts';
import { realPath, relativePath } from '../paths.ts';
import { noteText } from './note-text.ts';
import { codeFence, partOf, readTarget, withoutMarkers } from './parts.ts';

const MAX_DEPTH = 10;
/** In one post, counted at each use. */
const MAX_INCLUDES = 1000;
const MAX_CHARACTERS = 2_000_000;

/** The work on one post. */
interface Reading {
  post: Document;
  dialect: Dialect;
  count: number;
  size: number;
}

/** A file, or a part of one, that is being included. */
interface Step {
  path: string;
  part: string;
}

/** The post can be published without this include. */
class NotIncluded extends Error {}

export class Includes {
  readonly #settings: Settings;
  readonly #read: (path: string) => Document | BrokenFile;
  #notes: NameIndex | undefined;

  constructor(settings: Settings, read: (path: string) => Document | BrokenFile) {
    this.#settings = settings;
    this.#read = read;
  }

  addTo(post: Document): Document {
    if (post.syntax !== 'markdown' || !mayInclude(post.body)) return post;
    const dialect = { ...post.generator?.syntax, generator: post.generator?.name, mdx: /\.mdx$/i.test(post.path) };
    const reading: Reading = { post, dialect, count: 0, size: 0 };
    const found = findIncludes(post.body, dialect).flatMap((include): [string, Included][] => {
      try {
        const text = this.#textOf(include, [{ path: post.path, part: '' }], reading);
        return text === undefined ? [] : [[include.source, { text }]];
      } catch (error) {
        if (!(error instanceof NotIncluded || error instanceof BlogError)) throw error;
        const others = include.target.includes('\n') ? ' Until then, the whole list is left out.' : '';
        return [
          [
            include.source,
            { problem: error.message + others, level: error instanceof BlogError ? 'error' : 'warning' },
          ],
        ];
      }
    });
    return found.length > 0 ? { ...post, includes: Object.fromEntries(found) } : post;
  }

  /** Undefined for a `![[name]]` that is no note, or a withheld one: the renderer treats that like a link. */
  #textOf({ kind, target }: Include, above: Step[], reading: Reading): string | undefined {
    const from = above.at(-1)?.path ?? '';
    const targets = target.split('\n').map((line) => line.trim());
    const texts = targets
      .filter((line) => line && !line.startsWith(';'))
      .map((line) => {
        const { name, part, info } = readTarget(kind, line);
        const path = kind === 'note' ? this.#findNote(name, from) : this.#findFile(kind, name, from, reading.post);
        if (!path) return undefined;
        const steps = [...above, { path, part }];
        if (kind !== 'code') this.#checkDepth(steps);
        const whole = this.#readAllowed(path, kind === 'note' || (kind === 'markdown' && !part));
        const text = kind === 'note' ? noteText(whole, part, path, from, reading.dialect) : partOf(whole, part);
        if (text === undefined)
          throw new NotIncluded(`${line} is not included: the file has no such part. Correct its name.`);
        reading.size += text.length;
        if (++reading.count > MAX_INCLUDES || reading.size > MAX_CHARACTERS)
          throw new BlogError('include', 'the post includes over 1,000 files or 2 MB of text. Split it up.');
        if (kind === 'code') return codeFence(text, info || extname(path).slice(1));
        const inner = kind === 'snippet' ? withoutMarkers(text) : text;
        return replaceRanges(inner, findIncludes(inner, reading.dialect), (each) => {
          const nested = this.#textOf(each, steps, reading);
          return nested === undefined ? each.source : placeIncluded(inner, each, nested);
        });
      });
    return texts.includes(undefined) ? undefined : texts.join('\n');
  }

  #checkDepth(steps: Step[]): void {
    const ids = steps.map(({ path, part }) => `${realPath(path)}#${part}`);
    const chain = steps.map(({ path, part }) => this.#shown(path) + (part && `#${part}`)).join(' > ');
    if (new Set(ids).size < ids.length)
      throw new BlogError('include', `these files include each other: ${chain}. Make one of them a link.`);
    if (steps.length > MAX_DEPTH + 1)
      throw new BlogError('include', `includes are nested more than ${MAX_DEPTH} deep: ${chain}. Flatten them.`);
  }

  #findNote(name: string, from: string): string | undefined {
    if (mediaType(name)) return undefined;
    const { root } = this.#settings;
    this.#notes ??= new NameIndex(walk(root, root).files.filter((path) => MARKDOWN.test(path)));
    const path = name ? this.#notes.find(name, from) : from;
    return path && !isWithheld(this.#read(path)) && !isDrawing(path, this.#settings) ? path : undefined;
  }

  #findFile(kind: Include['kind'], name: string, from: string, { origin }: Document): string {
    const folder = origin?.folder ?? this.#settings.root;
    const folders =
      kind !== 'snippet' && !name.startsWith('@')
        ? [dirname(from)]
        : (origin?.generator.includeFolders?.(origin.config) ?? []).map((each) => join(folder, each));
    const path = folders.map((base) => join(base, name.replace(/^@/, ''))).find(existsSync);
    if (path) return path;
    const reason = /^https?:/.test(name)
      ? 'no address is fetched. Save the file in the project'
      : 'there is no such file. Correct the path';
    throw new NotIncluded(`${name} is not included, so its place is empty: ${reason}.`);
  }

  #readAllowed(path: string, onlyBody: boolean): string {
    const refuse = (reason: string): never => {
      throw new NotIncluded(`${this.#shown(path)} is not included: ${reason}`);
    };
    const kept = whyKeptHome(path, this.#settings);
    if (kept) refuse(kept.reason);
    if (holdsKey(path)) refuse('it holds a private key. Remove the reference.');
    // A link to a note may have any name.
    const names = [path, realPath(path) ?? path].filter((each) => MARKDOWN.test(each) || HTML.test(each));
    const notes = names.map((each) => this.#read(each));
    for (const note of notes) {
      if (isWithheld(note)) refuse(`it is withheld by ${note.withheld.by}.`);
      if (
        isDocument(note) &&
        (note.fields.status === 'private' || note.fields.password || note.fields.passwordRequired)
      )
        refuse('it is private or has a password. Paste the text that all may read.');
      // Its front matter may have been meant to hide it.
      if (!isDocument(note) && note.messages.some(({ code }) => code !== 'empty-file'))
        refuse(`it has an error. Run \`blog check\` on it.`);
    }
    try {
      const text = readText(path);
      return onlyBody ? text.slice(findFrontMatter(text)?.end) : text;
    } catch (error) {
      if (!(error instanceof BlogError)) throw error;
      return refuse(error.message);
    }
  }

  #shown(path: string): string {
    return relativePath(this.#settings.cwd, path);
  }
}
