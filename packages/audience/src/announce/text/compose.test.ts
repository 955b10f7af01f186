import fc from 'fast-check';
import twitter from 'twitter-text';
import { expect, test } from 'vitest';
import { composeText, hashtags, templateProblem } from './compose.ts';
import { countGraphemes } from './cut.ts';

const url = 'https://example.com/2026/a-long-address-of-a-post/';
const post = (values) => ({ id: 1, slug: 'a', url, title: 'Title', excerpt: '', tags: [], ...values });
const onX = { limit: 280, length: (text) => twitter.parseTweet(text).weightedLength };
const within = (limit) => ({ limit, length: countGraphemes });
const ALL = '{{title}} {{excerpt}} {{tags}}';

test.each([
  [50, 'One two three Alpha beta, gamma delta. #aa #bb'],
  [35, 'One two three Alpha beta… #aa #bb'],
  [21, 'One two three #aa #bb'],
  [18, 'One two three #aa'],
  [10, 'One two…'],
  [3, 'On…'],
])('within %i, the excerpt gives way, then the tags, then the title', (limit, text) => {
  const values = { title: 'One two three', excerpt: 'Alpha beta, gamma delta.', tags: ['aa', 'bb'] };
  expect(composeText(ALL, post(values), within(limit), false)).toBe(text);
});

test('X counts Hangul as two and a link as 23', () => {
  expect(composeText('{{title}}', post({ title: '가나다 '.repeat(60) }), onX, true)).toBe(
    `${'가나다 '.repeat(36).trim()}… ${url}`,
  );
});

test('a text without spaces is cut between its words', () => {
  expect(composeText('{{title}}', post({ title: '東京の天気予報です' }), within(5), false)).toBe('東京の…');
});

test("a post's own long text is cut, and keeps its link", () => {
  expect(composeText(`{{url}} ${'word '.repeat(90)}`, post({}), within(70), true)).toBe(`word word word… ${url}`);
});

test('a card stands in for a link that the template does not ask for, or that is too long', () => {
  const cards = { ...within(300), hasCards: true };
  expect(composeText('{{title}}', post({}), cards, true)).toBe('Title');
  expect(composeText('{{title}} {{url}}', post({ url: url + '%EA'.repeat(90) }), cards, true)).toBe('Title');
  expect(() => composeText('{{title}}', post({}), within(20), true)).toThrow('cannot be made to fit');
});

test('values stay text', () => {
  expect(composeText('@me {{title}}', post({ title: '{{url}} $& @you' }), onX, false)).toBe(
    '@me {{url}} $& @\u200byou',
  );
  expect(hashtags(['machine learning', 'C++', 'C#', '2026', '서울 여행', 'node.js'])).toEqual(
    '#MachineLearning #Cpp #CSharp #서울여행 #NodeJs'.split(' '),
  );
  expect([templateProblem('{{ title }}'), templateProblem('{{titel}}')]).toEqual([
    undefined,
    expect.stringContaining('{{titel}}'),
  ]);
});

test('any text fits X, keeps its link whole and mentions nobody', { tags: ['slow'] }, () => {
  const word = fc.constantFrom(
    ...'word 한글 👩‍👩‍👧 🇰🇷 README.md @bob RT@bob (＠bob) 東京です e\u0301 https://example.org/x?y=1, . —'.split(' '),
  );
  const text = fc
    .array(fc.tuple(word, fc.constantFrom(' ', ' ', '')), { maxLength: 90, size: 'max' })
    .map((all) => all.flat().join(''));
  const values = fc.record({ title: text, excerpt: text, tags: fc.array(word) });
  const holds = (given) => {
    const made = composeText(ALL, post(given), onX, true);
    expect([twitter.parseTweet(made).valid, twitter.extractUrls(made).at(-1), twitter.extractMentions(made)]).toEqual([
      true,
      url,
      [],
    ]);
  };
  fc.assert(fc.property(values, holds), { seed: 17, numRuns: 60 });
});

test('X gets one cashtag at most, and prices and links stay', () => {
  const values = { title: '$HOME, $PATH and $5', excerpt: '$PWD', url: 'https://example.com/$a' };
  const text = composeText(ALL, post(values), { ...onX, limitsCashtags: true }, true);
  expect(twitter.extractCashtags(text)).toEqual(['HOME']);
  expect(text).toBe('$HOME, $\u200bPATH and $5 $\u200bPWD https://example.com/$a');
});
