import { settingsSchema } from '@blog/shared';
import { expect, test } from 'vitest';
import { readEndpoint } from './server.ts';

const read = (model) => readEndpoint(settingsSchema.parse({ root: '/', cwd: '/', model: { name: 'm', ...model } }));

test.each(['', '/', '/v1/', '/v1/chat/completions'])('the address may end in "%s"', (end) => {
  expect(read({ url: `http://localhost:11434${end}` }).url.href).toBe('http://localhost:11434/v1');
});

test('a key is never sent unencrypted to another machine', () => {
  expect(() => read({ url: 'http://models.test/v1', key: 'secret' })).toThrow('unencrypted');
  expect(read({ url: 'http://models.test/v1' }).name).toBe('m');
});
