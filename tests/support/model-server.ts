// A stand-in for an OpenAI-compatible server, written from the services' own documents. It has no model behind it.

import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { afterFile } from './cleanup.ts';
import type { Json } from './site.ts';

export interface ModelRequest {
  path: string;
  authorization: string | undefined;
  body: Json;
  system: string;
  /** The text of the user's message. */
  input: string;
  /** What a translation asks for. */
  texts: { id: number; text: string }[];
}

/** A whole reply. A script that returns anything else gives the content of an ordinary answer. */
export class Reply {
  readonly status: number;
  readonly body: unknown;
  readonly headers: Record<string, string>;

  constructor(status: number, body: unknown, headers: Record<string, string> = {}) {
    this.status = status;
    this.body = body;
    this.headers = headers;
  }
}

export type Script = (request: ModelRequest, count: number) => unknown;

export const MODEL_KEY = 'sk-test-0123456789abcdef';

export function completion(message: object, finish_reason = 'stop'): Reply {
  return new Reply(200, {
    object: 'chat.completion',
    choices: [{ index: 0, message: { role: 'assistant', ...message }, finish_reason }],
    usage: { prompt_tokens: 100, completion_tokens: 20, total_tokens: 120 },
  });
}

/** Changes every letter, so that whatever was sent can be told in the result: Latin to capitals, the rest to Latin. */
export function garble(text: string): string {
  return text.replace(/\p{L}/gu, (letter) =>
    letter < '\x80' ? letter.toUpperCase() : 'bdfgklmnprstvz'.charAt((letter.codePointAt(0) ?? 0) % 14),
  );
}

export function translator(translate: (text: string) => string = garble): Script {
  return ({ texts }) => ({ texts: texts.map(({ id, text }) => ({ id, text: translate(text) })) });
}

export async function startModel(script: Script = translator()) {
  const requests: ModelRequest[] = [];
  const server = createServer(async (incoming, outgoing) => {
    const raw = Buffer.concat(await incoming.toArray()).toString();
    const body = raw ? JSON.parse(raw) : {};
    const [system = '', content = ''] = body.messages?.map((message: Json) => message.content) ?? [];
    const input = typeof content === 'string' ? content : content[0].text;
    const texts = input.startsWith('{"texts"') ? JSON.parse(input).texts : [];
    const request = {
      path: incoming.url ?? '',
      authorization: incoming.headers.authorization,
      body,
      system,
      input,
      texts,
    };
    requests.push(request);
    const answer = await model.script(request, requests.length);
    const reply =
      answer instanceof Reply
        ? answer
        : completion({ content: typeof answer === 'string' ? answer : JSON.stringify(answer) });
    outgoing.writeHead(reply.status, { 'content-type': 'application/json', ...reply.headers });
    outgoing.end(typeof reply.body === 'string' ? reply.body : JSON.stringify(reply.body));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  afterFile(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`;
  const model = {
    url,
    script,
    requests,
    env: { BLOG_MODEL_URL: url, BLOG_MODEL: 'tiny', BLOG_MODEL_KEY: MODEL_KEY },
    /** The texts that were sent for translation since the last call. */
    takeTexts: () => requests.splice(0).flatMap(({ texts }) => texts.map(({ text }) => text)),
  };
  return model;
}
