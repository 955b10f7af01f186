import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import type { Settings } from '@blog/shared';
import { mediaType } from '../images/media-types.ts';
import { isInside, realPath, relativePath } from '../paths.ts';
import { whyIgnored } from '../withhold/withhold.ts';
import { type Located, missing } from './located.ts';

/** Editors keep pictures in these; every other dot-folder is private. */
const PICTURE_FOLDERS = /^\.(?:assets|attachments|images|github|gitbook|vuepress|vitepress)$/;

/** Decides whether a referenced file may be uploaded. Every upload passes through here. */
export function checkUpload(path: string, settings: Settings, target: string, use: 'embed' | 'link'): Located {
  const refuse = (code: string, reason: string): Located =>
    missing(use === 'embed' ? 'error' : 'warning', code, () => `${target} is not uploaded: ${reason}`);
  const kept = whyKeptHome(path, settings);
  if (kept) return refuse(kept.code, kept.reason);
  const real = realPath(path) ?? path;
  const type = mediaType(real);
  if (type === undefined || !statSync(real).isFile()) {
    return refuse(
      'not-media',
      'only images, audio, video, documents and archives are. Use its full address, or put it in a .zip.',
    );
  }
  if (type.startsWith('text/') && holdsKey(real))
    return refuse('private-file', 'it holds a private key. Remove the reference.');
  return { kind: 'file', path: real };
}

/** Why a file's place keeps it from leaving the machine, as an upload or as included text. */
export function whyKeptHome(path: string, settings: Settings): { code: string; reason: string } | undefined {
  const refuse = (code: string, reason: string): { code: string; reason: string } => ({ code, reason });
  const withheld = whyIgnored(path, settings);
  if (withheld) return refuse('withheld', `it is withheld by ${withheld.by}. Move the file, or remove the reference.`);
  const root = realPath(settings.root) ?? settings.root;
  const real = realPath(path);
  if (real === undefined) return refuse('missing-file', 'it is a link that leads nowhere. Repair the link.');
  if (!isInside(root, real)) {
    return refuse(
      'outside-project',
      'it lies outside the project. Copy it in, or put blog.config.yaml in a folder above both.',
    );
  }
  const type = mediaType(real);
  const isHidden = (step: string): boolean =>
    step.startsWith('.') && !(PICTURE_FOLDERS.test(step) && type?.startsWith('image/'));
  if (relativePath(root, real).split('/').some(isHidden) || basename(path).startsWith('.')) {
    return refuse(
      'private-file',
      'hidden files may hold secrets. Copy it to a visible name if it is meant for readers.',
    );
  }
  return undefined;
}

export function holdsKey(path: string): boolean {
  try {
    return (
      statSync(path).size < 1024 * 1024 &&
      /PRIVATE KEY(?: BLOCK)?-----|^PuTTY-User-Key-File/m.test(readFileSync(path, 'latin1'))
    );
  } catch {
    // The upload will say why the file cannot be read.
    return false;
  }
}
