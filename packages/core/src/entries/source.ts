// Reading a project's files. Every command that reads settings loads this, so it must stay free of the renderer.

export { decodeInput, readText } from '../source/decode.ts';
export { type Document, isDocument } from '../source/document.ts';
export { folderForNewFiles, pathsOrProject, postFolders } from '../source/files/content-folder.ts';
export { diskSpelling } from '../source/files/disk-spelling.ts';
export { findFiles } from '../source/files/find.ts';
export { foldersNamed } from '../source/files/folder.ts';
export { isFolder } from '../source/files/listing.ts';
export { entriesOf } from '../source/front-matter/entry.ts';
export { understand } from '../source/front-matter/understand.ts';
export { readBoolean } from '../source/front-matter/values.ts';
export { didYouMean, nearest } from '../source/nearest.ts';
export { generatorFolder } from '../source/origin/recognise.ts';
export { isInside, relativePath } from '../source/paths.ts';
export { createReader, readDocument } from '../source/read.ts';
export { selectSites } from '../source/sites.ts';
export { slugify } from '../source/slug.ts';
export { treeFolder } from '../source/trees/folders.ts';
export { parseYaml, type Yaml } from '../source/yaml.ts';
export { explainSign } from '../source/yaml-signs.ts';
