import { type Check, flagged, passed, type SiteOptions, shownUrl } from '@blog/core/assist';
import { didYouMean, nearest } from '@blog/core/source';
import { BlogError, message, type Settings } from '@blog/shared';
import * as z from 'zod';
import { readInstructions } from './instructions.ts';
import { type Endpoint, readEndpoint, Server } from './server.ts';

/** Seconds. Listing the models is quick, however slow they are. */
const TIMEOUT = 15;
/** Ollama gives `null` when it has no model. */
const listSchema = z.object({ data: z.array(z.object({ id: z.string() })).nullable() });

/** For `doctor`: the model's settings and the instruction files. It spends no tokens. */
export async function checkModel(settings: Settings, options: SiteOptions): Promise<Check[]> {
  const problems = (['suggest', 'translate'] as const).flatMap(
    (command) => readInstructions(settings, command).messages,
  );
  const checks = [...new Map(problems.map((problem) => [problem.text, problem])).values()].map((problem) =>
    flagged('model', problem.code.replace('-', ' '), problem),
  );
  try {
    const endpoint = readEndpoint(settings);
    return endpoint ? [await checkServer(endpoint, options), ...checks] : checks;
  } catch (error) {
    if (!(error instanceof BlogError)) throw error;
    // Some servers answer questions, but have no list of their models.
    const level = error.code === 'model-not-found' || error.code === 'model-refused' ? 'warning' : 'error';
    return [
      flagged('model', level === 'error' ? 'cannot be used' : 'no list of models', { ...error.toMessage(), level }),
      ...checks,
    ];
  }
}

async function checkServer(endpoint: Endpoint, options: SiteOptions): Promise<Check> {
  const { name, url, timeout } = endpoint;
  const server = new Server({ ...endpoint, timeout: Math.min(timeout, TIMEOUT) }, options);
  const list = listSchema.safeParse(await server.request('models').finally(() => server.close())).data;
  // Gemini lists `models/NAME`, and Ollama `NAME:latest`.
  const bare = (id: string): string => id.replace(/^models\/|:latest$/g, '');
  const names = list?.data?.map(({ id }) => bare(id)) ?? [];
  if (names.includes(bare(name))) return passed('model', `${name} at ${shownUrl(url)}`);
  const hint = didYouMean(nearest(name, names)) || (names.length > 0 ? ` It has ${names.slice(0, 5).join(', ')}.` : '');
  const text = `${url.host} does not list the model ${name}.${hint} Correct BLOG_MODEL, or install the model.`;
  return flagged('model', `${name} is not listed`, message('warning', 'model-not-found', text));
}
