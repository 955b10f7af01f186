import { basename, dirname } from 'node:path';
import { type Message, message, type Settings } from '@blog/shared';
import type { Document } from '../document.ts';
import { isInside, relativePath } from '../paths.ts';
import { slugify } from '../slug.ts';

const MANUAL = /^(?:docs?|documentation|manual|handbook|wiki)$/i;

/** Tells of `trees` when a run has undated files in nested folders, and they are pages or lie in a folder such as `docs`. */
export function treeHint(documents: Document[], { root }: Settings): Message[] {
  const loose = documents.filter(
    ({ tree, alone, fields, path }) => !tree && !alone?.date && fields.parent === undefined && isInside(root, path),
  );
  const folders = [...new Set(loose.map(({ path }) => dirname(path)))];
  if (folders.length < 2 || loose.length < 3) return [];
  let top = folders[0] as string;
  while (!folders.every((folder) => isInside(top, folder))) top = dirname(top);
  const key = relativePath(root, top) || '.';
  const arePages = loose.every(({ fields }) => fields.type === 'page');
  if (!arePages && !key.split('/').some((name) => MANUAL.test(name))) return [];
  const path = basename(top) === 'pages' ? '' : slugify(basename(top));
  const text = `the files in ${key} are published flat. To make each a page under its folder's page, add \`trees: { ${key}: /${path} }\` to blog.config.yaml.`;
  return [message('info', 'looks-like-tree', text)];
}
