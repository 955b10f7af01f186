import { expect, it } from 'vitest';
import { readPostText } from './post-text.ts';

const SITE = { url: 'https://blog.example', hookedBlocks: [] };
const hashes = (content: string, site = SITE) => readPostText({ content }, site).blocks.map(({ hash }) => hash);
const inBlock = (html: string) => `<!-- wp:html -->\n${html}\n<!-- /wp:html -->`;

it.each([
  ['<p>One</p>\n\n<p>Two<br>\nlines</p>', 'One\r\n\r\nTwo\r\nlines'],
  ['<p>a</p>\n<!--more-->\n<ul><li>b</li></ul>', 'a\n\n<!--more-->\n<ul>\n \t<li>b</li>\n</ul>'],
  ['<blockquote><p>a</p><p>b</p></blockquote>', '<blockquote>a\n\nb</blockquote>'],
  ['<p><img src="a.png" alt="" class="b a"/></p>', "<img class='a b' src=a.png>"],
  [
    inBlock('<table><tr><td style="a: b;">c</td></tr></table>'),
    inBlock('<table>\n<tbody>\n<tr>\n<td style="a:b">c</td>\n</tr>\n</tbody>\n</table>'),
  ],
  [
    inBlock('<details open><b>é &amp; "x"</b></details>'),
    inBlock('<details open="open"><strong>&eacute; &#038; &quot;x&quot;</strong></details>'),
  ],
  ['<a href="/" target="_blank">a</a>', '<a rel="noopener" target="_blank" href="/">a</a>'],
  ['<a href="http://www.blog.example/a">a</a>', '<a href="https://blog.example/a">a</a>'],
  ['<!-- wp:x/y {"a":1,"b":2} /-->', '<!-- wp:x/y {"b":2,"metadata":{"ignoredHookedBlocks":["z"]},"a":1} /-->'],
])('%j and %j are the same blocks', (first, second) => {
  expect(hashes(second)).toEqual(hashes(first));
});

it.each([
  ['<p>[gallery]</p>', '<p>&#091;gallery]</p>'],
  ['<p>a b</p>', '<p>ab</p>'],
  ['<p>a b</p>', '<p>a&nbsp;b</p>'],
  ['<p>a b</p>', '<p>a<br>b</p>'],
  ['<p><em>a</em> b</p>', '<p><em>a</em>b</p>'],
  ['<p><b>a</b></p>', '<p>&lt;b&gt;a&lt;/b&gt;</p>'],
  ['<pre>a b</pre>', '<pre>a  b</pre>'],
  ['<blockquote>a\n\nb</blockquote>', '<blockquote>a b</blockquote>'],
  ['<p>a</p>', '<p class="lead">a</p>'],
  ['<a href="https://blog.example/a">a</a>', '<a href="https://blog.example.org/a">a</a>'],
  ['<img src="a.png" alt="A">', '<img src="a.png" alt="B">'],
  ['<!-- wp:x/y {"a":1} /-->', '<!-- wp:x/y {"a":2} /-->'],
])('%j and %j are not', (first, second) => {
  expect(hashes(second)).not.toEqual(hashes(first));
});

it('a block keeps its hash when the site moves and its address is replaced', () => {
  const link = (url: string) => hashes(`<a href="${url}/a">a</a>`, { ...SITE, url });
  expect(link('http://127.0.0.1:8080/old')).toEqual(link('https://new.example'));
});

// Sites hold these values. If one has to change, that is a new version of the stamp's format.
it('keeps its hashes', () => {
  const content = `<!-- wp:heading {"level":3} -->\n<h3 id="a">Hi</h3>\n<!-- /wp:heading -->\n\nLoose &amp; <i>old</i>\ntext\n\n<pre>a\n b</pre>`;
  expect(hashes(content)).toEqual(['t11m', '6OHu', 'jHvE']);
});
