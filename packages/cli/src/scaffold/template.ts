import { randomUUID } from 'node:crypto';
import { UsageError } from '@blog/shared/errors';
import { isMap, parseDocument, Scalar, visit } from 'yaml';

export interface Template {
  file: string;
  text: string;
}

export type TemplateValues = Record<'title' | 'slug' | 'date' | 'language' | 'type', string>;

const PLACEHOLDER: RegExp = /\{\{ *(title|slug|date|language|type) *\}\}/g;
// To YAML a bare {{title}} is a map, so placeholders become plain words while it is parsed.
const MARKER: string = `_${randomUUID()}_`;
const MARKED_NAME: RegExp = new RegExp(`${MARKER}(title|slug|date|language|type)`, 'g');
const FRONT_MATTER: RegExp = /^\s*---[ \t]*\n([\s\S]*?)(?<=\n)---[ \t]*(?:\n|$)/;

function quoted(value: string): Scalar<string> {
  return Object.assign(new Scalar(value), { type: Scalar.QUOTE_DOUBLE });
}

function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>&$~|#{]/g, '\\$&');
}

function fillFrontMatter(
  yaml: string,
  file: string,
  values: TemplateValues,
  requiredKeys: (keyof TemplateValues)[],
): string {
  const fill = (text: string): string => text.replace(MARKED_NAME, (_, name: keyof TemplateValues) => values[name]);
  const document = parseDocument(yaml.replace(PLACEHOLDER, `${MARKER}$1`));
  const [error] = document.errors;
  if (error || (document.contents !== null && !isMap(document.contents))) {
    const line = (error?.linePos?.[0].line ?? 1) + 1;
    const cause = error?.message.replace(/ at line [\s\S]*/, '') ?? 'It is not a list of keys';
    throw new UsageError('bad-template', `${file}:${line}: the template's front matter is not valid. ${cause}.`);
  }
  const missing = requiredKeys.filter((key) => !String(document.get(key)).includes(MARKER + key));
  visit(document, {
    Scalar(_key, node) {
      if (typeof node.value !== 'string' || fill(node.value) === node.value) return;
      node.value = fill(node.value);
      node.type = Scalar.QUOTE_DOUBLE;
    },
  });
  for (const key of missing) document.set(key, quoted(values[key]));
  // Any marker that is left is in a YAML comment, and becomes a placeholder again.
  return document.toString({ lineWidth: 0, flowCollectionPadding: false }).replace(MARKED_NAME, '{{$1}}');
}

/** Makes a post from a template. `requiredKeys` are set even if the template has no placeholder for them. */
export function fillTemplate(
  template: Template,
  values: TemplateValues,
  requiredKeys: (keyof TemplateValues)[],
): string {
  const { text } = template;
  const [head = '', yaml = ''] = FRONT_MATTER.exec(text) ?? [];
  if (head === '' && /^\s*(---|\+\+\+|\{\s*")/.test(text)) {
    throw new UsageError('bad-template', `${template.file}: a template's front matter is YAML between two --- lines.`);
  }
  const body = text
    .slice(head.length)
    .replace(PLACEHOLDER, (_, name: keyof TemplateValues) => escapeMarkdown(values[name]));
  return `---\n${fillFrontMatter(yaml, template.file, values, requiredKeys)}---\n${body}`;
}
