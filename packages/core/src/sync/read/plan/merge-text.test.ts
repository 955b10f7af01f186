import fc from 'fast-check';
import { expect, it } from 'vitest';
import { renderBody } from '../../../render/pipeline.ts';
import { readPostText, recordOf } from '../stamp/post-text.ts';
import { joinText, prefer } from './join-text.ts';
import { hasConflict, mergeText } from './merge-text.ts';
import { textReader } from './text-reader.ts';

const traits = { url: '', hookedBlocks: [] };

async function textOf(body: string, format: 'blocks' | 'html') {
  const options = { format, editor: { footnotes: true } };
  const { content, footnotes } = await renderBody({ syntax: 'markdown', body, bodyLine: 1 }, options);
  return readPostText({ content, meta: { footnotes } }, traits);
}

/** The hashes of the merge, and of the text that it should give. Each edit is what to replace, and by what. */
async function merge(base: string, ours: string[], theirs: string[], format: 'blocks' | 'html' = 'blocks') {
  const edit = (text: string, [from, to]: string[]) => text.replace(from, () => to);
  const [old, file, site] = await Promise.all(
    [base, edit(base, ours), edit(base, theirs)].map((text) => textOf(text, format)),
  );
  const merged = mergeText(recordOf(old), file, site, textReader({ file, site }, traits));
  const { content, footnotes } = joinText(merged, prefer('file'));
  return hasConflict(merged) ? 'conflict' : recordOf(readPostText({ content, meta: { footnotes } }, traits));
}

const LIST = '- Red apples\n- Green pears\n- Blue plums';
const TABLE = '| a | b |\n|---|---|\n| one | two |\n| three | four |';
const SENTENCES = 'The ferry leaves at nine. It takes two hours.';
const column = (text: string) =>
  `<!-- wp:column -->\n<div class="wp-block-column"><!-- wp:paragraph -->\n<p>${text}</p>\n<!-- /wp:paragraph --></div>\n<!-- /wp:column -->`;
const COLUMNS = `<!-- wp:columns -->\n<div class="wp-block-columns">${column('On the left')}\n\n${column('To the right')}</div>\n<!-- /wp:columns -->`;
const [A, B, C] = [
  '## Coast\n\nSand and salt.\n\nGulls cry.',
  '## Hills\n\nSteep paths.',
  '## Town\n\nA market.\n\nTwo inns.',
];
const [LINUX, MAC] = ['Linux', 'Mac'].map((name) => `## ${name}\n\nGet the ${name} build.\n\nRun it.`);
const SHOPS = ['The Seoul shop opens at 9 on weekdays.', 'The Busan shop opens at 9 on Sundays.'];
const SECTIONS = [A, B, C].join('\n\n');

it.each<[string, string, string[], string[], string?]>([
  ['items of a list', LIST, ['Red', 'Sour'], ['plums', 'berries']],
  ['a removed item and its edited neighbour', LIST, ['- Green pears\n', ''], ['plums', 'berries']],
  ['two removed items', `${LIST}\n- Figs`, ['- Green pears\n', ''], ['- Blue plums\n', '']],
  ['two new items', LIST, ['plums', 'plums\n- Figs'], ['plums', 'plums\n- Dates'], `${LIST}\n- Figs\n- Dates`],
  ['a nested item and its parent', '- One\n  - Two', ['One', 'Uno'], ['Two', 'Dos']],
  ['cells of a row', TABLE, ['one', '1'], ['two', '2']],
  ['a new row and a cell', TABLE, ['four |', 'four |\n| five | six |'], ['three', '3']],
  ['sentences', SENTENCES, ['nine', 'ten'], ['It takes', 'The trip takes']],
  ['Korean', '배는 아홉 시에 떠납니다. 두 시간이 걸립니다.', ['아홉', '열'], ['두 시간이', '세 시간이']],
  ['Chinese', '渡轮九点出发。需要两个小时。', ['九', '十'], ['两', '三']],
  ['styling and words', SENTENCES, ['ferry leaves at', '*ferry leaves at*'], ['hours', 'days']],
  ['words around a formula', 'So $a+b$ is small.', ['So', 'Thus'], ['small', 'large']],
  ['a new footnote and a word', `${SENTENCES}[^a]\n\n[^a]: Old.`, ['hours', 'days'], ['ferry', 'ferry^[New.]']],
  ['words of one footnote', `Text.[^a]\n\n[^a]: ${SENTENCES}`, ['nine', 'ten'], ['two', 'three']],
  [
    'a block that two sections have, and a move of those',
    `${LINUX}\n\n${MAC}`,
    [`${LINUX}\n\n${MAC}`, `${MAC}\n\n${LINUX}`],
    ['Run it.', 'Run it as root.'],
    `${MAC}\n\n${LINUX.replace('Run it.', 'Run it as root.')}`,
  ],
  ['columns', COLUMNS, ['left', 'west'], ['right', 'east']],
  ['words in one column', COLUMNS, ['On', 'At'], ['left', 'west']],
  ['paragraphs of a callout', '> [!note]\n> One.\n>\n> Two.', ['One', 'Uno'], ['Two', 'Dos']],
  ['a move and an edit', SECTIONS, [SECTIONS, `${B}\n\n${A}\n\n${C}`], ['Steep paths.', 'Steep, wet paths.']],
  ['a moved section and its new end', SECTIONS, [SECTIONS, `${A}\n\n${C}\n\n${B}`], ['paths.', 'paths.\n\nSheep.']],
  [
    'a moved section and a new end of the one before',
    SECTIONS,
    [SECTIONS, `${A}\n\n${C}\n\n${B}`],
    ['cry.', 'cry.\n\nFog.'],
  ],
  [
    'a move with an edit and another edit',
    `${SENTENCES}\n\nOne.\n\nTwo.`,
    [`${SENTENCES}\n\nOne.\n\nTwo.`, `One.\n\nTwo.\n\n${SENTENCES.replace('nine', 'ten')}`],
    ['hours', 'days'],
  ],
  ['a new section and a new end of the old one', A, ['cry.', 'cry.\n\n## Sea\n\nWaves.'], ['cry.', 'cry.\n\nFog.']],
])('merges %s', async (_, base, ours, theirs, expected) => {
  const both = expected ?? base.replace(ours[0], ours[1]).replace(theirs[0], theirs[1]);
  for (const format of base === COLUMNS ? (['blocks'] as const) : (['blocks', 'html'] as const)) {
    const wanted = recordOf(await textOf(both, format));
    expect(await merge(base, ours, theirs, format)).toEqual(wanted);
    if (!expected) expect(await merge(base, theirs, ours, format)).toEqual(wanted);
  }
});

it.each<[string, string, string[], string[]]>([
  ['the same word', SENTENCES, ['nine', 'ten'], ['nine', 'eight']],
  ['adjoining words', SENTENCES, ['two', 'three'], ['hours', 'days']],
  ['parts of one number', 'Pi is 3.14 or so.', ['3.', '4.'], ['14', '15']],
  ['adjoining Chinese characters', '渡轮九点出发。', ['九', '十'], ['出', '开']],
  ['like sentences that change places', SHOPS.join(' '), [SHOPS.join(' '), SHOPS.toReversed().join(' ')], ['9', '10']],
  [
    'the same in Chinese',
    '北京店每天九点开门。上海店每天九点开门。',
    ['北京店每天九点开门。上海', '上海店每天九点开门。北京'],
    ['九', '十'],
  ],
  [
    'columns that change places and a new row',
    TABLE,
    [TABLE, TABLE.replace(/(\w+) \| (\w+)/g, '$2 | $1')],
    ['four |', 'four |\n| five | six |'],
  ],
  [
    'equal blocks among moved ones',
    'One.\n\nRun it.\n\nTwo.\n\nRun it.',
    ['One.\n\nRun it.\n\nTwo.', 'Two.\n\nRun it.\n\nOne.'],
    ['Run it.', 'Run it now.'],
  ],
  ['lines of code', '```\none\n\ntwo\n```', ['one', '1'], ['two', '2']],
  ['parts of a formula', 'So $a + b + c$.', ['a +', 'x +'], ['+ c', '+ z']],
  ['an item that was edited and removed', LIST, ['Green', 'Ripe'], ['- Green pears\n', '']],
  [
    'styles that cross',
    SENTENCES,
    ['The ferry leaves at nine', '*The ferry leaves at nine*'],
    ['leaves at nine. It takes two', '**leaves at nine. It takes two**'],
  ],
  ['a new column and a new row', TABLE, [TABLE, TABLE.replace(/\|$/gm, '|---|')], ['four |', 'four |\n| five | six |']],
  [
    'a removal and a move with an edit',
    SECTIONS,
    [SECTIONS, `${A.replace('Sand and salt.\n\n', '')}\n\n${B}\n\nSand and sea.\n\n${C}`],
    ['Sand and salt.\n\n', ''],
  ],
  ['a removed section and its new paragraph', SECTIONS, [`${B}\n\n`, ''], ['paths.', 'paths.\n\nSheep.']],
  ['one new text in two places', SECTIONS, ['cry.', `cry.\n\n${SENTENCES}`], ['inns.', `inns.\n\n${SENTENCES}`]],
])('does not merge %s', async (_, base, ours, theirs) => {
  expect([await merge(base, ours, theirs), await merge(base, theirs, ours)]).toEqual(['conflict', 'conflict']);
});

it('merges any two edits of words that are apart', { tags: ['slow'] }, async () => {
  const words = Array.from({ length: 12 }, (_, at) => `w${at}x`);
  const base = words.map((word, at) => `${word} and so${at % 3 ? '' : '.'}`).join(' ');
  const edit = fc.tuple(fc.nat(11), fc.constantFrom('new', '@ and more', '**@**', '[@](/a)', '`@`'));
  const check = async (...edits: Array<[number, string]>) => {
    fc.pre(edits[0][0] !== edits[1][0]);
    const [ours, theirs] = edits.map(([at, to]) => [` ${words[at]}`, ` ${to.replace('@', words[at])}`]);
    const both = base.replace(ours[0], ours[1]).replace(theirs[0], theirs[1]);
    expect(await merge(base, ours, theirs)).toEqual(recordOf(await textOf(both, 'blocks')));
  };
  await fc.assert(fc.asyncProperty(edit, edit, check), { seed: 3, numRuns: 100 });
});
