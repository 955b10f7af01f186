import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const WORDS: string[] = (
  'the a of and to in is that it for with as on by this we can when from which site post draft editor request ' +
  'server cache block theme image reader change version folder latency budget review release queue measure'
).split(' ');
const CATEGORY_COUNT = 8;
const TAG_COUNT = 40;
const POST_BYTES = 5700;

/** A generator of random integers that gives the same sequence for the same seed. */
function seededRandom(seed: number): (below: number) => number {
  let state = seed * 7919 + 1;
  return (below: number) => {
    state = (state * 48271) % 2147483647;
    return state % below;
  };
}

/** About 5.7 kB of prose, lists, code, a quote and a table, with 2 categories and 4 tags. */
export function generatePost(number: number): string {
  const random = seededRandom(number);
  const words = (count: number): string => Array.from({ length: count }, () => WORDS[random(WORDS.length)]).join(' ');
  const paragraph = (): string =>
    `Here ${words(24)}, **${words(2)}** ${words(14)}. See [${words(2)}](https://example.com/${random(1000)}) ${words(18)} \`${words(1)}()\` ${words(12)}.`;
  const names = (prefix: string, count: number, pool: number): string =>
    JSON.stringify(Array.from({ length: count }, (_, index) => `${prefix} ${(number * 3 + index * 5) % pool}`));
  const extras = [
    [1, 2, 3, 4].map(() => `- ${words(8)}`).join('\n'),
    `\`\`\`js\n${[1, 2, 3, 4].map((line) => `const ${words(1)}${line} = await read("${words(2)}");`).join('\n')}\n\`\`\``,
    `| Name | Count | Note |\n|---|--:|---|\n${[1, 2, 3].map(() => `| ${words(1)} | ${random(100)} | ${words(4)} |`).join('\n')}`,
    `> ${words(25)}.`,
  ];
  let text = `---\ntitle: "Post ${number}: ${words(4)}"\nslug: post-${number}\nstatus: publish\n`;
  text += `categories: ${names('Category', 2, CATEGORY_COUNT)}\ntags: ${names('Tag', 4, TAG_COUNT)}\n---\n`;
  for (const [index, extra] of extras.entries()) {
    text += `\n## Part ${index + 1} ${words(3)}\n\n${paragraph()}\n\n${extra}\n\n${paragraph()}\n`;
  }
  while (text.length < POST_BYTES - 200) text += `\n${paragraph()}\n`;
  return text;
}

/** Writes a config and `content/`. Like a fresh clone, the project has no journal. */
export function writeProject(folder: string, count: number, moreConfig: string): void {
  mkdirSync(join(folder, 'content'), { recursive: true });
  writeFileSync(join(folder, 'blog.config.yaml'), `project: bench\ncontent: content\n${moreConfig}`);
  for (let number = 1; number <= count; number++) {
    writeFileSync(join(folder, 'content', `post-${number}.md`), generatePost(number));
  }
}
