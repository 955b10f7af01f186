import { readdirSync, readFileSync } from 'node:fs';
import matter from 'gray-matter';
import rehypeStringify from 'rehype-stringify';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';

export interface PostData {
  title: string;
  slug: string;
  status: string;
  categories: string[];
  tags: string[];
}

const processor = unified().use(remarkParse).use(remarkGfm).use(remarkRehype).use(rehypeStringify);

export function readPosts(): Array<{ data: PostData; markdown: string }> {
  return readdirSync('content').map((name) => {
    const { data, content } = matter(readFileSync(`content/${name}`, 'utf8'));
    return { data: data as PostData, markdown: content };
  });
}

export function toHtml(markdown: string): string {
  return String(processor.processSync(markdown));
}
