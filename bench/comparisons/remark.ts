// Prints the seconds that remark with GFM takes to render the posts, without start-up and reading.
import { readPosts, toHtml } from './markdown.ts';

const posts = readPosts();
const start = performance.now();
for (const { markdown } of posts) toHtml(markdown);
console.log((performance.now() - start) / 1000);
