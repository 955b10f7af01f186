import { type AnnouncedPost, BlogError } from '@blog/shared';
import type { TextRules } from '../networks/network.ts';
import { cutAtGrapheme, cutAtWord } from './cut.ts';

const NAMES = ['title', 'excerpt', 'url', 'tags'] as const;
const PLACEHOLDER = /\{\{\s*([^{}]*?)\s*\}\}/g;
type Values = Record<(typeof NAMES)[number], string>;

/** What is wrong with a template, as the end of a sentence. */
export function templateProblem(template: string): string | undefined {
  const unknown = [...template.matchAll(PLACEHOLDER)].find(([, name]) => !NAMES.some((known) => known === name));
  return unknown && `has ${unknown[0]}, which is not known. Use ${NAMES.map((name) => `{{${name}}}`).join(', ')}.`;
}

/** `machine learning` gives `#MachineLearning`. A tag of digits alone is no hashtag on any network. */
export function hashtags(tags: string[]): string[] {
  const capital = (word: string): string => word.replace(/^./u, (first) => first.toUpperCase());
  const names = tags.map((tag) => {
    const spelled = tag
      .replace(/(?<=\p{L})\+\+/gu, 'pp')
      .replace(/(?<=\p{L})#/gu, 'Sharp')
      .replace(/['’]/g, '');
    const words = spelled.match(/[\p{L}\p{M}\p{N}_]+/gu) ?? [];
    return (words.length > 1 ? words.map(capital) : words).join('');
  });
  return [...new Set(names)].filter((name) => /\p{L}/u.test(name)).map((name) => `#${name}`);
}

/** A zero-width space after the `@` keeps a network from reading a mention. Links stay whole. */
function withoutMentions(text: string): string {
  return text.replace(/https?:\/\/[\w-]+\.[a-z][\w./@%-]*|([@＠])(?=[\p{L}\p{N}_])/gu, (found, at?: string) =>
    at ? `${at}\u200b` : found,
  );
}

/** A zero-width space after the `$` makes plain text of every cashtag but the first. Links stay whole. */
function withOneCashtag(text: string): string {
  let count = 0;
  return text.replace(/https?:\/\/\S+|(?<!\w)\$(?=[a-z])/gi, (found) =>
    found === '$' && ++count > 1 ? '$\u200b' : found,
  );
}

function fill(template: string, values: Values, { limitsCashtags }: TextRules): string {
  const text = template
    .replace(PLACEHOLDER, (_, name: keyof Values) => values[name])
    .replace(/[ \t]+/g, ' ')
    .replace(/ ?\n ?/g, '\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
  return limitsCashtags ? withOneCashtag(text) : text;
}

/** The text of an announcement. To make it fit, the excerpt gives way first, then the hashtags, then the title. */
export function composeText(given: string, post: AnnouncedPost, rules: TextRules, withLink: boolean): string {
  const fits = (text: string): boolean => rules.length(text) <= rules.limit;
  const clean = (text: string): string => (rules.ignoresMentions ? text : withoutMentions(text)).normalize();
  const own = given.normalize();
  const placesLink = /\{\{\s*url\s*\}\}/.test(own) || own.split(/\s+/).includes(post.url);
  // Where a card holds the link, the text has it too only if the template asks, and if it leaves room for words.
  const showsLink = withLink && (!rules.hasCards || (placesLink && rules.length(post.url) <= rules.limit / 2));
  const template = showsLink && !placesLink ? `${own} {{url}}` : own;
  const tags = hashtags(post.tags.map((tag) => tag.normalize()));
  const url = showsLink ? post.url : '';
  const whole: Values = { title: clean(post.title), excerpt: clean(post.excerpt), url, tags: tags.join(' ') };

  const fitting = (values: Values): string | undefined => [fill(template, values, rules)].find(fits);
  const cutting = (values: Values, name: keyof Values, cut = cutAtWord): string | undefined => {
    const short = cut(values[name], (text) => fitting({ ...values, [name]: text }) !== undefined);
    return short && fitting({ ...values, [name]: short });
  };
  // Hashtags are dropped from the end only until the rest fits without any of the excerpt.
  while (tags.length > 0 && !fitting({ ...whole, excerpt: '', tags: tags.join(' ') })) tags.pop();
  const tagged = { ...whole, tags: tags.join(' ') };
  const bare = { ...tagged, excerpt: '' };
  const text =
    fitting(tagged) ??
    cutting(tagged, 'excerpt') ??
    (/\{\{\s*title\s*\}\}/.test(template) ? undefined : cutting(tagged, 'excerpt', cutAtGrapheme)) ??
    fitting(bare) ??
    cutting(bare, 'title') ??
    cutWhole(fill(template, { ...tagged, url: '' }, rules).replace(post.url, ''), url, fits);
  if (text || (text === '' && withLink && rules.hasCards)) return text;
  const problem = text === '' ? 'is empty' : `cannot be made to fit into ${rules.limit} characters with its link`;
  throw new BlogError('announce-text', `the text ${problem}. Give the post another \`announce\`.`);
}

/** The last resort, for a template whose own words are too long, or a title that is one long word. */
function cutWhole(text: string, url: string, fits: (text: string) => boolean): string | undefined {
  const withUrl = (start: string): string => `${start} ${url}`.trim();
  const startFits = (start: string): boolean => fits(withUrl(start));
  const start = startFits(text) ? text : (cutAtWord(text, startFits) ?? cutAtGrapheme(text, startFits));
  return start && withUrl(start);
}
