import { expect, test } from 'vitest';
import { assistedProject } from './support/assist.ts';
import { completion, MODEL_KEY, Reply, startModel } from './support/model-server.ts';
import { picture } from './support/pictures.ts';

const POST = '# Title\n\nText.\n';
const ANSWER = '{"excerpt":"A summary."}';

async function ask(script, files = {}, env = {}) {
  const model = await startModel(script);
  const project = assistedProject({ 'posts/a.md': POST, ...files }, { ...model.env, BLOG_MODEL_TIMEOUT: '5', ...env });
  const report = await project.suggest(['posts'], { fields: ['excerpt'], write: true });
  return { model, project, report, messages: [...report.messages, ...report.posts.flatMap((post) => post.messages)] };
}

test('a request has only the fields that every server takes', async () => {
  const { model } = await ask(() => ANSWER);
  const [{ path, authorization, body, system }] = model.requests;
  expect([path, authorization]).toEqual(['/v1/chat/completions', `Bearer ${MODEL_KEY}`]);
  expect(Object.keys(body)).toEqual(['model', 'messages', 'response_format']);
  const { schema, strict } = body.response_format.json_schema;
  expect([strict, schema]).toEqual([
    true,
    { type: 'object', properties: { excerpt: { type: 'string' } }, required: ['excerpt'], additionalProperties: false },
  ]);
  expect(system).toContain(JSON.stringify(schema));
});

test.each([
  ['Anthropic ignores the format', () => `Here it is:\n\`\`\`json\n${ANSWER}\n\`\`\``],
  ['a model thinks aloud', () => `<think>{maybe}</think>${ANSWER}`],
  [
    'Ollama leaves the content empty once',
    (_, count) => (count === 1 ? completion({ content: '', reasoning: 'Hm' }) : ANSWER),
  ],
  [
    'a server has no json_schema',
    ({ body }) => (body.response_format ? new Reply(400, { error: 'response_format is unavailable' }) : ANSWER),
  ],
  ['a server is busy once', (_, count) => (count === 1 ? new Reply(429, { error: { message: 'Slow down' } }) : ANSWER)],
  ['the answer has more keys', () => '{"excerpt":"A summary.","status":"publish"}'],
])('the answer is taken when %s', async (_, script) => {
  expect((await ask(script)).project.read('posts/a.md')).toBe(`---\nexcerpt: A summary.\n---\n\n${POST}`);
});

test.each([
  [
    "OpenAI's spent quota",
    new Reply(429, { error: { message: 'Quota used', code: 'insufficient_quota' } }),
    'model-credit',
    'Quota used',
    1,
  ],
  [
    "Ollama's missing model",
    new Reply(404, { error: { message: 'model "tiny" not found' } }),
    'model-not-found',
    '"tiny" not found',
    1,
  ],
  [
    "Gemini's array",
    new Reply(400, [{ error: { code: 400, message: 'Unknown name' } }]),
    'model-refused',
    'Unknown name',
    1,
  ],
  [
    "OpenRouter's error in a 200",
    new Reply(200, { error: { code: 402, message: 'No credits' } }),
    'model-credit',
    'No credits',
    1,
  ],
  ['a web page', new Reply(200, '<h1>Welcome</h1>'), 'model-not-found', 'Welcome', 1],
  ['a cut answer', completion({ content: ANSWER }, 'length'), 'answer-cut', 'length', 1],
  ['a refusal', completion({ content: null, refusal: 'I cannot help' }), 'model-refused', 'I cannot help', 1],
  ['prose', 'Sorry, no.', 'bad-answer', 'Sorry, no.', 2],
  ['a script', '{"excerpt":"<script>x</script>"}', 'bad-answer', 'plain text', 2],
  ['a text that is too long', { excerpt: 'word '.repeat(70) }, 'bad-answer', 'may have 300', 2],
])('%s changes no file, and the error says what the server said', async (_, reply, code, said, requests) => {
  const { model, project, messages } = await ask(() => reply);
  expect(messages).toMatchObject([{ level: 'error', code, text: expect.stringContaining(said) }]);
  expect([project.read('posts/a.md'), model.requests.length]).toEqual([POST, requests]);
});

test("OpenRouter's moderation of one post leaves the others", async () => {
  const flagged = new Reply(403, { error: { code: 403, message: 'Your input was flagged for "violence"' } });
  const { report, messages } = await ask((_, count) => (count === 1 ? flagged : ANSWER), { 'posts/b.md': POST });
  expect(report.posts.map(({ action }) => action)).toEqual(['failed', 'updated']);
  expect(messages).toMatchObject([{ code: 'model-refused', text: expect.stringContaining('flagged') }]);
});

test.each([
  ['llama.cpp', 500, 'image input is not supported - hint: you may need to provide the mmproj'],
  ['OpenRouter', 404, 'No endpoints found that support image input'],
])('a model without vision on %s costs only the alt text', async (_, status, message) => {
  const model = await startModel(({ input }) =>
    input.startsWith("The post's title") ? new Reply(status, { error: { message } }) : ANSWER,
  );
  const post = `---\nseo: { title: T, description: D, keyword: k }\n---\n${POST}\n![](p.png)\n`;
  const files = { 'posts/a.md': post, 'posts/b.md': post, 'posts/p.png': await picture(9, 9).png().toBuffer() };
  const project = assistedProject(files, model.env);
  const each = { action: 'updated', messages: [{ code: 'no-alt-text', text: expect.stringContaining(message) }] };
  expect(await project.suggest(['posts'], { write: true })).toMatchObject({ posts: [each, each], messages: [] });
  expect(model.requests).toHaveLength(4);
});

test('instructions are sent in order, and one that is missing or no Markdown is a warning', async () => {
  const { model, messages } = await ask(() => ANSWER, {
    'blog.config.yaml': 'instructions: { all: [z.md, gone.md, .env], suggest: a.md, translate: t.md }',
    ...{ 'z.md': 'FIRST', 'a.md': 'SECOND', 't.md': 'OTHER', '.env': 'HIDDEN=1' },
  });
  expect(model.requests[0].system.match(/FIRST|SECOND|OTHER|HIDDEN/g)).toEqual(['FIRST', 'SECOND']);
  expect(messages.map(({ level, text }) => `${level} ${text.split(' ')[1]}`)).toEqual([
    'warning gone.md',
    'warning .env',
  ]);
});

test('the key is in no output, though the server repeats it', async () => {
  const model = await startModel(() => new Reply(401, { error: { message: `${'x'.repeat(285)} ${MODEL_KEY}` } }));
  const project = assistedProject({ 'posts/a.md': POST }, model.env);
  const refused = await project.run(['translate', '--to', 'de', '--verbose']);
  model.script = () => ({ excerpt: `It is ${MODEL_KEY}` });
  const echoed = await project.run(['suggest', '--fields', 'excerpt', '--json', '--write']);
  expect([refused.code, refused.stderr]).toEqual([1, expect.stringContaining('[redacted]". Check BLOG_MODEL_KEY')]);
  expect(refused.stdout + refused.stderr + echoed.stdout + echoed.stderr + project.read('posts/a.md')).not.toContain(
    'sk-test',
  );
});

test("doctor checks the model's settings", async () => {
  const model = await startModel(() => new Reply(200, { data: [{ id: 'tiny:latest' }] }));
  const project = assistedProject({}, model.env);
  const check = async (env = {}) =>
    (await project.run(['doctor', '--json'], { env })).json.checks.find(({ name }) => name === 'model');
  expect(await check()).toMatchObject({ status: 'ok', text: `tiny at ${model.url}` });
  expect((await check({ BLOG_MODEL: 'tinx' })).problem.text).toContain('Did you mean tiny?');
  expect(await check({ BLOG_MODEL_URL: '' })).toMatchObject({ status: 'error', problem: { code: 'model-settings' } });
  expect(model.requests.map(({ path }) => path)).toEqual(['/v1/models', '/v1/models']);
});
