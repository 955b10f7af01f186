// The lower bound on the time to publish photos: it uploads the files as they are, four at a time, and writes no post.
import { readdirSync, readFileSync } from 'node:fs';
import { rest } from './rest.ts';

const IN_FLIGHT = 4;
const names = readdirSync('photos');

async function worker(): Promise<void> {
  for (let name = names.pop(); name; name = names.pop()) {
    const headers = { 'content-type': 'image/jpeg', 'content-disposition': `attachment; filename="${name}"` };
    await rest('/wp/v2/media?_fields=id', readFileSync(`photos/${name}`), headers);
  }
}

await Promise.all(Array.from({ length: IN_FLIGHT }, worker));
