import { appendFileSync, readFileSync } from 'node:fs';

/** The lines of the config that make a new file in `folder` a page. */
function pagesDefault(folder: string): string {
  const key = /^[\w/-]+$/.test(folder) ? folder : JSON.stringify(folder);
  return `\n# A file in this folder is a page.\ndefaults:\n  ${key}: { type: page }\n`;
}

/** Adds them to a config of plain `key: value` lines that has no defaults yet. Returns whether it did. */
export function addPagesDefault(configFile: string, folder: string): boolean {
  try {
    const config = readFileSync(configFile, 'utf8');
    if (/^\W*defaults\b|^(?:[ \t]*\{|\.\.\.)/m.test(config.replace(/^\s*#.*/gm, '')) || !/^\w/m.test(config))
      return false;
    const lines = (config.endsWith('\n') ? '' : '\n') + pagesDefault(folder);
    appendFileSync(configFile, config.includes('\r\n') ? lines.replaceAll('\n', '\r\n') : lines);
    return true;
  } catch {
    return false;
  }
}
