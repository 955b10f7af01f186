import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Settings } from '@blog/shared';

const UNAMBIGUOUS = new Set(
  'ar bn ca da de el en es et eu fa fi fr he hi hu ja ko lt lv nl pt ro ru sk sl sr sv th tr uk ur zh'.split(' '),
);
/** Language codes that are also common abbreviations: IT, computer science, machine learning, the vi editor. */
const AMBIGUOUS = new Set(
  'af az be bg bs cs cy eo ga gl hr hy id is it ka kk km mk ml mn ms my nb ne nn no pl sq sw ta te tl uz vi'.split(' '),
);
const CODE = /^([a-z]{2})(?:[-_](?:[a-zA-Z]{2}|[Hh]an[st]))?$/;

/** Whether the `ko` of `post.ko.md` is a language. */
export function isLanguageSuffix(word: string, settings: Settings): boolean {
  const base = CODE.exec(word)?.[1] ?? '';
  return UNAMBIGUOUS.has(base) || AMBIGUOUS.has(base) || isConfigured(word, settings);
}

/** A folder `it/` or `cs/` counts only beside a folder such as `en/`, or when the settings name that language. */
export function isLanguageFolder(path: string, name: string, settings: Settings): boolean {
  if (isUnambiguous(name) || isConfigured(name, settings)) return true;
  if (!isLanguageSuffix(name, settings)) return false;
  try {
    return readdirSync(dirname(path)).some(isUnambiguous);
  } catch {
    return false;
  }
}

function isUnambiguous(name: string): boolean {
  return UNAMBIGUOUS.has(CODE.exec(name)?.[1] ?? '');
}

function isConfigured(word: string, { defaultLanguage, sites }: Settings): boolean {
  return word === defaultLanguage || sites.some((site) => site.languages?.includes(word));
}
