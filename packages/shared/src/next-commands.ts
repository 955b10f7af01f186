import { shellPath, shellWord } from './shell.ts';

export function pullCommand({ id, type }: { id: number; type: string }, site: string | undefined): string {
  return `blog pull --id ${id}${type === 'post' || type === 'page' ? '' : ` --type ${type}`}${siteFlag(site)}`;
}

/** Pulls into these files, or without any into all that exist. */
export function pullFilesCommand(files: string[], site: string | undefined): string {
  return `blog pull ${files.map((file) => shellPath(file)).join(' ') || '--existing'}${siteFlag(site)}`;
}

export function publishCommand(file: string, site: string | undefined): string {
  return `blog publish ${file === '-' ? file : shellPath(file)}${siteFlag(site)}`;
}

export function siteFlag(site: string | undefined): string {
  return site ? ` --site ${shellWord(site)}` : '';
}
