import { expect, it } from 'vitest';
import { noteLines } from './note-lines.ts';

const block = (name, html, noteId?) =>
  `<!-- wp:${name} ${noteId ? `${JSON.stringify({ metadata: { noteId } })} ` : ''}-->\n${html}\n<!-- /wp:${name} -->`;
const p = (text, noteId?) => block('paragraph', `<p>${text}</p>`, noteId);
const item = (text, noteId?) => block('list-item', `<li>${text}</li>`, noteId);

it.each([
  ['the second of two equal blocks', [p('The same.'), p('The same.', 1)], 'The same.\n\nThe same.', 7],
  ['a list item', [block('list', `<ul>${item('One')}${item('Two', [2, 1])}</ul>`)], '- One\n- Two', 6],
  ['a block that has moved down', [p('Ferries sail.', 1)], 'New.\n\nNewer.\n\n*Ferries*\nsail.', 9],
  ['a rewritten block', [p('An opening.'), p('Vague words.', 1), p('End.')], 'An opening.\n\nExact.\n\nEnd.', 7],
  ['a block without words', [p('Above.'), block('separator', '<hr/>', 1), p('Below.')], 'Above.\n\n---\n\nBelow.', 7],
  [
    'the second picture',
    [block('image', '<img src="a" alt="A dune"/>'), block('image', '<img src="b" alt="A ridge"/>', 1)],
    '![A dune](1.jpg)\n\n![A ridge](2.jpg)',
    7,
  ],
  ['a file without text', [p('Gone.', 1)], '', 5],
])('finds the line of %s', (_, blocks, body, line) => {
  expect(noteLines(blocks.join('\n\n'), { body, bodyLine: 5 }).get(1)).toBe(line);
});
