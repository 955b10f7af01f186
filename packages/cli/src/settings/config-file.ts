import {
  didYouMean,
  entriesOf,
  explainSign,
  nearest,
  parseYaml,
  readText,
  understand,
  type Yaml,
} from '@blog/core/source';
import { BlogError } from '@blog/shared';
import { CONFIG_VERSION, type Config, configSchema } from '@blog/shared/config';
import * as z from 'zod';
import { expectation, inFile, place } from './explain.ts';

type Path = readonly PropertyKey[];

export interface ConfigFile {
  config: Config;
  /** `blog.config.yaml:12`, for a message about the key at `path`. */
  placeOf(path: Path): string;
}

const SECRET_KEY = /password$|passwd|token$|secret|api_?key|authorization|^headers$/i;
/** If one of these lost its value, files would be public. */
const HIDING_KEY = /^(?:exclude|optIn)$|^defaults\..*\.(?:password|status|draft|publish(?:ed)?)$/;
const NUMBER_KEY = /^(?:version|maxWidth|days|id)$/;

/** `file` is `path` as shown to the user. Throws a UsageError with the line of the first problem. */
export function readConfig(path: string | undefined, file: string): ConfigFile {
  if (path === undefined) return { config: {}, placeOf: () => file };
  return inFile(file, () => {
    const text = readText(path);
    const fence = text.split('\n').findIndex((line) => line.startsWith('```'));
    if (fence !== -1)
      throw new BlogError(
        'invalid-syntax',
        'the config was pasted with its code fence. Remove the lines of ```.',
        fence + 1,
      );
    const yaml = parseYaml(text, 1, 'the config');
    return { config: validate(yaml), placeOf: (keys: Path) => place(file, yaml.lineOf(keys)) };
  });
}

function validate({ pairs, lineOf, signs }: Yaml): Config {
  const fail = (path: Path, text: string): never => {
    throw new BlogError('invalid-settings', text, lineOf(path));
  };
  const data: Record<string, unknown> = Object.create(null);
  for (const { key, line, typed, written } of pairs ?? fail([], 'the config must be a list of `key: value` lines.')) {
    if (key in data) throw new BlogError('invalid-settings', `${key} is set twice. Join the two.`, line);
    data[key] = normalizeValue(typed, written, [key]);
  }
  if (typeof data.version === 'number' && data.version > CONFIG_VERSION) {
    fail(
      ['version'],
      `this config has version ${data.version}, and this program knows ${CONFIG_VERSION}. Upgrade blog.`,
    );
  }
  const lost = signs().find((sign) => HIDING_KEY.test(sign.path.join('.')) && !sign.looksMeant);
  if (lost) throw new BlogError('invalid-settings', `${lost.path.at(-1)} ${explainSign(lost)}`, lost.line);
  const secret = findSecret(data, []);
  if (secret) {
    const advice =
      'Put it in .env or the environment; a site names its variable with passwordEnv, tokenEnv or headersEnv.';
    fail(secret, `${secret.join('.')} holds a secret, and the config is meant to be committed. ${advice}`);
  }

  const parsed = configSchema.safeParse(data);
  if (!parsed.success) return fail(...explain(parsed.error.issues[0] as z.core.$ZodIssue, []));
  for (const [folder, values] of Object.entries(parsed.data.defaults ?? {})) {
    for (const entry of entriesOf(values)) {
      const { fields, messages } = understand([entry]);
      const problem =
        (fields.slug ?? fields.title) ? `${entry.key} belongs to one post. Set it there.` : messages[0]?.text;
      if (problem) fail(['defaults', folder, entry.key], `in the defaults for ${folder}: ${problem}`);
    }
  }
  return parsed.data;
}

/** Leaves out empty values, and keeps numbers as written (`slot: 0123`, `project: 1e5`) where text is wanted. */
function normalizeValue(typed: unknown, written: unknown, path: string[]): unknown {
  if (path[0] === 'defaults' && (path[2] === 'meta' || path[2] === 'acf')) return typed;
  if (typeof typed === 'number') return NUMBER_KEY.test(path.at(-1) ?? '') ? typed : written;
  if (
    typeof typed === 'string' &&
    /^\d+$/.test(typed) &&
    /^(?:version|maxWidth|days)$/.test(path.at(-1) ?? '') &&
    path[0] !== 'shortcodes'
  )
    return Number(typed);
  if (typed === null || (typed === '' && path[0] !== 'defaults' && path[0] !== 'shortcodes')) return undefined;
  if (typeof typed !== 'object') return typed;
  const inner = Object.entries(typed).map(([key, value]) => [
    key,
    normalizeValue(value, (written as Record<string, unknown>)[key], [...path, key]),
  ]);
  // A site needs no keys at all when its variables have the usual names.
  if (path.join() === 'sites' && !Array.isArray(typed))
    return Object.fromEntries(inner.map(([name, site]) => [name, site ?? {}]));
  const set = inner.filter(([, value]) => value !== undefined);
  return Array.isArray(typed) ? set.map(([, value]) => value) : Object.fromEntries(set);
}

function findSecret(value: unknown, path: string[]): string[] | undefined {
  const key = path.at(-1) ?? '';
  if (path[0] === 'defaults' || path[0] === 'taxonomies' || path[0] === 'shortcodes') return undefined;
  if (SECRET_KEY.test(key) && !(path.length === 2 && path[0] === 'sites')) return path;
  if (typeof value === 'string') return key === 'url' && /^(?:\w+:\/\/)?[^/]*:[^/]*@/.test(value) ? path : undefined;
  return Object.entries(value ?? {})
    .map(([inner, child]) => findSecret(child, [...path, inner]))
    .find(Boolean);
}

function explain(issue: z.core.$ZodIssue, parentPath: Path): [Path, string] {
  const path = [...parentPath, ...issue.path];
  if (issue.code === 'invalid_union') {
    // Of the union's alternatives, the one with the value's own shape has the useful error.
    const inner = issue.errors.flat().find((entry) => entry.path.length > 0 || entry.code === 'unrecognized_keys');
    if (inner && !path.includes('always')) return explain(inner, path);
  }
  if (issue.code !== 'unrecognized_keys') return [path, `${path.join('.')} must be ${expectation(issue)}.`];
  const key = issue.keys[0] ?? '';
  const known = keysAt(configSchema, path).filter((name) => name !== '$schema');
  const suggestion = nearest(key.replace(/[-_]/g, ''), known);
  return [
    [...path, key],
    `${[...path, key].join('.')} is not a setting.${didYouMean(suggestion) || ` Use one of: ${known.join(', ')}.`}`,
  ];
}

function keysAt(schema: unknown, path: Path): string[] {
  if (schema instanceof z.ZodOptional) return keysAt(schema.unwrap(), path);
  if (schema instanceof z.ZodUnion) return keysAt(schema.options[0], path);
  if (schema instanceof z.ZodRecord) return keysAt(schema.valueType, path.slice(1));
  if (!(schema instanceof z.ZodObject)) return [];
  return path.length === 0 ? Object.keys(schema.shape) : keysAt(schema.shape[String(path[0])], path.slice(1));
}
