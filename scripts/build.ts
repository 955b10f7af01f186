import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle, root } from './bundle.ts';
import { writeDeclarations } from './declarations.ts';
import { licenceNotices } from './notices.ts';

const dist: string = join(root, 'dist');

rmSync(dist, { recursive: true, force: true });
const bundled: string[] = await bundle(dist);
chmodSync(join(dist, 'blog.js'), 0o755);
writeDeclarations(root, join(dist, 'types'));
writeFileSync(join(dist, 'THIRD-PARTY-NOTICES.txt'), licenceNotices(root, bundled));
