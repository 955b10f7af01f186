import type { HttpResponse } from '../http/request.ts';

/** A reply from WordPress or from a server in front of it. `json` is undefined if the body contains no JSON. */
export interface ParsedReply {
  status: number;
  headers: Record<string, string | undefined>;
  json: unknown;
  /** The start of a body that is not JSON. */
  text: string;
}

export interface WordPressError {
  code: string;
  message: string;
  data?: unknown;
}

const MAX_STARTS = 50;
const AFTER_REPLY: RegExp =
  /^\s*(?:$|<!--|\/\*|<(?:div|script)\b|(?:<br \/>\s*<b>|PHP )?(?:Notice|Warning|Deprecated|Fatal error)\b)/;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isWordPressError(json: unknown): json is WordPressError {
  return isRecord(json) && typeof json.code === 'string' && typeof json.message === 'string';
}

function tryParse(text: string): object | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'object' && value !== null ? value : undefined;
  } catch {
    return undefined;
  }
}

/** The index after the bracket that closes the one at `start`, or -1. */
function endOfBrackets(text: string, start: number): number {
  let depth = 0;
  let inString = false;
  for (let index = start; index < text.length; index++) {
    const char = text[index];
    if (inString) {
      if (char === '\\') index++;
      else if (char === '"') inString = false;
    } else if (char === '"') inString = true;
    else if (char === '{' || char === '[') depth++;
    else if ((char === '}' || char === ']') && --depth === 0) return index + 1;
  }
  return -1;
}

/**
 * Finds the JSON in a body, despite a BOM or PHP notices before it and comments or notices after it. It never returns a
 * fragment of a truncated reply or of a web page: an `[]` from there would mean that a post does not exist.
 */
export function extractJson(text: string): unknown {
  const parsed = tryParse(text);
  if (parsed) return parsed;
  const starts = /\{\s*"|\[\s*[{\]]/g;
  for (let tries = 0, match = starts.exec(text); match && tries < MAX_STARTS; tries++, match = starts.exec(text)) {
    if (/<(?:!doctype|html|head|body)\b/i.test(text.slice(0, match.index))) return undefined;
    const end = endOfBrackets(text, match.index);
    if (end < 0) return undefined;
    const value = AFTER_REPLY.test(text.slice(end)) && tryParse(text.slice(match.index, end));
    if (value) return value;
    starts.lastIndex = end;
  }
  return undefined;
}

/** Unwraps a reply from the `{ status, headers, body }` object that `_envelope` and batches put it in. */
export function openEnvelope(envelope: unknown): ParsedReply | undefined {
  if (!isRecord(envelope) || typeof envelope.status !== 'number') return undefined;
  const headers = Object.entries(envelope.headers ?? {}).map(([name, value]) => [name.toLowerCase(), String(value)]);
  return { status: envelope.status, headers: Object.fromEntries(headers), json: envelope.body ?? undefined, text: '' };
}

export function parseReply({ status, headers, bytes }: HttpResponse): ParsedReply {
  const text = bytes.toString();
  const json = extractJson(text);
  // Output before the headers leaves PHP unable to set the status, so an error can arrive as a 200.
  const statusInBody =
    isWordPressError(json) && status < 300 && (isRecord(json.data) ? Number(json.data.status) || 500 : 500);
  return { status: statusInBody || status, headers, json, text: json === undefined ? text.slice(0, 200_000) : '' };
}
