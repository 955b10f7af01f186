import { expect, it } from 'vitest';
import { canonicalMarkup } from './canonical-markup.ts';

it.each([
  ['<hr/>', '<hr />'],
  ['Q&A &#91; 😀', 'Q&amp;A &#091; &#x1f600;'],
  ['<b style="color:red;">a</b>', '<b style="color:red">a</b>'],
  ['<p>One</p>\n<p>Two<br>\nthree</p>\n<h2>Four</h2>', 'One\r\n\r\nTwo\r\nthree\r\n<h2>Four</h2>'],
  [
    '<!-- wp:a {"b":"x\\/y","c":1} -->\n<p>a</p>\n<!-- /wp:a -->',
    '<!-- wp:a {"c":1,"b":"x/y"} --><p>a</p><!-- /wp:a -->',
  ],
])('%j and %j are one text', (a, b) => {
  expect(canonicalMarkup(a)).toBe(canonicalMarkup(b));
});

it.each([
  ['&lt;b>', '<b>'],
  ['&amp;lt;', '&lt;'],
  ['<p>One</p><p>Two</p>', '<p>One Two</p>'],
  ['<pre>a\n\n\nb</pre>', '<pre>a\n\nb</pre>'],
  ['<a href="/a">x</a>', '<a href="/b">x</a>'],
  ['<!-- wp:a {"b":1} /-->', '<!-- wp:a {"b":2} /-->'],
])('%j and %j differ', (a, b) => {
  expect(canonicalMarkup(a)).not.toBe(canonicalMarkup(b));
});
