import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { settingsSchema } from '@blog/shared';
import { expect, onTestFinished, test } from 'vitest';
import { importPosts } from './import-posts.ts';

async function imported(feed) {
  const root = mkdtempSync(join(tmpdir(), 'blog-feed-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  writeFileSync(join(root, 'feed.xml'), feed);
  const report = await importPosts('feed.xml', undefined, settingsSchema.parse({ root, cwd: root }), { images: false });
  const files = report.posts.map(({ file }) => file);
  const text = readFileSync(join(root, files[0]), 'utf8');
  return { files, text, body: text.split('\n---\n')[1].trim(), codes: report.messages.map(({ code }) => code) };
}

const rss = (html, head = '') =>
  `${head}<rss version="2.0"><channel><link>https://a.test/</link><item><title>Inovação é útil</title><link>https://a.test/p/</link>
  <pubDate>Seg, 24 Set 2018 19:42:40 -0300</pubDate><description><![CDATA[${html}]]></description></item></channel></rss>`;
const declaring = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>`;

test.each([
  ['latin1', '', ['encoding']],
  ['latin1', declaring('UTF-8'), ['encoding']],
  ['latin1', declaring('ISO-8859-1'), []],
  ['utf8', declaring('ISO-8859-1'), []],
])('the bytes of %s are trusted over %j', async (encoding, head, codes) => {
  const result = await imported(Buffer.from(rss('<p>Não há café.</p>', head), encoding));
  expect(result).toMatchObject({ files: ['content/posts/inovacao-e-util.md'], body: 'Não há café.', codes });
  expect(result.text).toContain('date: 2018-09-24T19:42:40-03:00');
});

const CODE = '```js\nlet a = 1;\n2\n```';
const katex = (tex, display = '') =>
  `<span class="katex"><span class="katex-mathml"><math ${display}><semantics><mi>x</mi><annotation encoding="application/x-tex">${tex}</annotation></semantics></math></span><span class="katex-html" aria-hidden="true">x2</span></span>`;
const NOTED = 'Text.[^1]\n\n[^1]: A *note*.';

test.each([
  [
    'Chroma’s spans',
    '<pre class="chroma"><code class="language-js"><span class="line"><span class="ln">1</span><span class="cl">let a = 1;\n</span></span><span class="line"><span class="ln">2</span><span class="cl"><span class="mi">2</span>\n</span></span></code></pre>',
    CODE,
  ],
  [
    'Chroma’s table',
    '<div class="highlight"><div><table><tr><td><pre><code><span style="user-select:none">1\n</span><span style="user-select:none">2\n</span></code></pre></td><td><pre><code class="language-js">let a = 1;\n2</code></pre></td></tr></table></div></div>',
    CODE,
  ],
  [
    'Rouge’s table',
    '<div class="language-js highlighter-rouge"><div class="highlight"><pre class="highlight"><code><table class="rouge-table"><tbody><tr><td class="rouge-gutter gl"><pre class="lineno">1\n2\n</pre></td><td class="rouge-code"><pre>let a = 1;\n2\n</pre></td></tr></tbody></table></code></pre></div></div>',
    CODE,
  ],
  [
    'Hexo’s table',
    '<figure class="highlight js"><figcaption>a.js</figcaption><table><tr><td class="gutter"><pre><span class="line">1</span><br><span class="line">2</span><br></pre></td><td class="code"><pre><span class="line">let a = 1;</span><br><span class="line">2</span><br></pre></td></tr></table></figure>',
    `a.js\n\n${CODE}`,
  ],
  [
    'Zola’s rows',
    '<pre data-linenos class="language-js"><code><table><tbody><tr><td>1</td><td>let a = 1;\n</td></tr><tr><td>2</td><td>2\n</td></tr></tbody></table></code></pre>',
    CODE,
  ],
  ['KaTeX in a sentence', `<p>So ${katex('x^2')} holds.</p>`, 'So $x^2$ holds.'],
  ['KaTeX alone', `<p><span class="katex-display">${katex('x^2', 'display="block"')}</span></p>`, '$$\nx^2\n$$'],
  ['a shortcode in TeX', `<p>So ${katex('a^2[gallery]')}.</p>`, 'So $a^2[ gallery]$.'],
  ['MathJax’s script', '<p>So <script type="math/tex">x^2</script> holds.</p>', 'So $x^2$ holds.'],
  [
    'Goldmark’s footnotes',
    '<p>Text.<sup id="fnref:1"><a href="#fn:1" class="footnote-ref">1</a></sup></p><div class="footnotes" role="doc-endnotes"><hr><ol><li id="fn:1"><p>A <em>note</em>.&#160;<a href="#fnref:1" class="footnote-backref">&#x21a9;&#xfe0e;</a></p></li></ol></div>',
    NOTED,
  ],
  [
    'Zola’s footnotes',
    '<p>Text.<sup class="footnote-reference"><a href="https://a.test/p/#n">1</a></sup></p><div class="footnote-definition" id="n"><sup class="footnote-definition-label">1</sup><p>A <em>note</em>.</p></div>',
    NOTED,
  ],
])('%s', async (_, html, markdown) => {
  expect((await imported(rss(html))).body).toBe(markdown);
});

test.each([
  (kind) =>
    `<category scheme="http://schemas.google.com/g/2005#kind" term="http://schemas.google.com/blogger/2008/kind#${kind}"/>`,
  (kind) => `<blogger:type>${kind.toUpperCase()}</blogger:type>`,
])('Blogger’s export gives only posts and pages', async (mark) => {
  const entries = ['template', 'settings', 'post', 'page', 'comment'].map(
    (kind) =>
      `<entry><id>tag:${kind}</id>${mark(kind)}<title>A ${kind}</title><content type="html">Text.</content></entry>`,
  );
  const { files, codes } = await imported(`<feed xmlns="http://www.w3.org/2005/Atom">${entries.join('')}</feed>`);
  expect([files.sort(), codes]).toEqual([['content/pages/a-page.md', 'content/posts/a-post.md'], ['not-imported']]);
});

test('Cyrillic that is declared as Latin-1 is read by its bytes, with a warning', async () => {
  const words = 'Привет, как дела у вас сегодня вечером';
  const bytes = [...words].map((letter) => (letter > '~' ? String.fromCharCode(letter.charCodeAt(0) - 0x350) : letter));
  const feed = rss(bytes.join(''), declaring('ISO-8859-1')).replace('Inovação é útil', 'A');
  expect(await imported(Buffer.from(feed, 'latin1'))).toMatchObject({ body: words, codes: ['encoding'] });
});

test('a post of Blogger keeps its slug and its old address', async () => {
  const entry =
    '<id>tag:blogger.com,1999:1</id><blogger:type>POST</blogger:type><title>A</title><blogger:filename>/2010/01/old.html</blogger:filename>';
  const { files, text } = await imported(`<feed xmlns="http://www.w3.org/2005/Atom"><entry>${entry}</entry></feed>`);
  expect([files, text]).toEqual([['content/posts/old.md'], expect.stringContaining('aliases: [/2010/01/old.html]')]);
});
