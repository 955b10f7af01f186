import { expect, test } from 'vitest';
import { addressMatcher } from './match-address.ts';

const posts = {
  trip: { url: 'https://example.com/trip/', redirects: ['/2019/old trip.html', '/was/'] },
  korean: { url: 'https://example.com/%ec%97%ac%ed%96%89/' },
  translated: { url: 'https://example.com/trip/?lang=ko' },
  home: { url: 'https://example.com/' },
  plain: { url: 'https://example.com/?p=12' },
  child: { url: 'https://example.com/trip/3/' },
};
const postAt = addressMatcher(Object.values(posts));

test.each([
  ['/trip', 'trip'],
  ['/Trip/?utm_source=x#top', 'trip'],
  ['/trip/2/', 'trip'],
  ['/trip/3', 'child'],
  ['/trip/?a=1&lang=ko', 'translated'],
  ['/2019/old%20trip.html', 'trip'],
  ['/was/index.html', 'trip'],
  ['/%EC%97%AC%ED%96%89', 'korean'],
  ['/여행/'.normalize('NFD'), 'korean'],
  ['/?utm_source=x&p=12', 'plain'],
  ['/', 'home'],
  ['/12/', 'none'],
  ['/trip/photos/', 'none'],
  ['/trip%3F', 'none'],
  ['/100%', 'none'],
  ['(other)', 'none'],
])('%s counts for %s', (address, name) => {
  expect(postAt('example.com', address)).toBe(posts[name]);
});

test("only the site's own host counts", () => {
  const hosts = ['www.Example.com', 'staging.example.com', 'example.com.test', 'localhost'];
  expect(hosts.map((host) => postAt(host, '/trip/'))).toEqual([posts.trip, undefined, undefined, undefined]);
});
