/** @module-tag long */
import { expect, it } from 'vitest';
import { useSite } from './support/index.ts';
import { openNewsroom, playRounds } from './support/word-sequences.ts';

const site = useSite();

const TEXT = `The boat @ leaves at nine. It is _never_ @ late, and [rarely][r] @ full.

## Coast

Sand and @ salt lie on the road. Gulls @ follow it north.[^a]

- Red @ apples
- Green @ pears
- Blue @ plums

---

A wind @ rises after noon, :tada: and @ drops by six.

## Hills

:::tip
Take the @ upper path.
:::

Sheep @ graze where $a^2$ @ meets the wall.

| Stop | Time |
|---|---|
| Pier @ | ten @ |

---

배는 아홉 시에 @ 떠납니다. 두 시간이 @ 걸립니다.

## Town

{% signup %}

Two inns @ face the market. Both @ close on Mondays.

---

## Home

The last bus @ waits for nobody. Walk @ instead.

[r]: https://example.com/
[^a]: A note @ on birds, and @ on roads.`;

it.each([
  [1, 'blocks'],
  [2, 'html'],
  [3, 'blocks'],
])(
  'no sequence of steps loses, doubles or misplaces a word (seed %i, %s)',
  async (seed, format) => {
    let count = 0;
    const body = TEXT.replaceAll('@', () => `w${++count}x`);
    const bodies = Array.from({ length: 8 }, (_, at) => (at % 2 ? `[TOC]\n\n${body}` : body));
    const room = await openNewsroom(site, bodies, seed, {
      format,
      generator: 'jekyll',
      shortcodes: { signup: 'Join us.' },
    });
    await playRounds(room, 16);
    expect(room.faults).toEqual([]);
    // Refusing every step would lose no word either.
    expect(room.tally['publish updated']).toBeGreaterThan(20);
    expect(room.tally['pull updated']).toBeGreaterThan(3);
  },
  300_000,
);
