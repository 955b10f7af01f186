import { type AdSettings, affectsRendering, BlogError, type Message, message } from '@blog/shared';
import { shortHash, stableJson, valueHash } from '@blog/shared/hash';
import { NEWEST_EDITOR, renderOptions } from '../../../../project/render-options.ts';
import { mayHaveFootnotesBlock } from '../../../../render/block-markup.ts';
import type { Editor, FoundDiagram, FoundReference, RenderOptions, Resolution } from '../../../../render/options.ts';
import { isRightToLeft } from '../../../../render/reading/direction.ts';
import { scanNames } from '../../../../render/scan.ts';
import { editorProfile, RENDERER_VERSION } from '../../../../render/version.ts';
import { fullText } from '../../../../source/document.ts';
import type { Client } from '../../../../wordpress/client.ts';
import { readSiteLanguage } from '../../../../wordpress/public-pages.ts';
import type { PostBody } from '../../../../wordpress/resources.ts';
import { PATTERN } from '../../../../wordpress/types.ts';
import { valueAt } from '../../../../wordpress/value-paths.ts';
import type { Field } from '../../plan/field.ts';
import { isSiteTextUnchanged } from '../../plan/text-rule.ts';
import { type Asset, remoteAsset } from '../../site/media-cache.ts';
import { readPostText } from '../../stamp/post-text.ts';
import { postValueHash } from '../../stamp/post-values.ts';
import { assetAt } from '../attachments.ts';
import {
  baseOf,
  type Context,
  can,
  currentPost,
  type PostFile,
  type Rendering,
  type ResolvedReference,
  traitsOf,
  unchangedInFile,
} from '../context.ts';
import type { DescribedPost, FieldHandler } from '../handler.ts';
import { lacksSchema, readSchemas, schemaAt } from '../schemas.ts';
import { pageList, pageListMessages } from '../trees/page-list.ts';
import { diagramAssets, diagramsFingerprint, resolveDiagram } from './diagrams.ts';
import { lacksOtherSite, readOtherSites } from './other-sites.ts';
import { referenceKey, referencesHash, resolveReference, targetOfReference } from './references.ts';
import { readBlockTypes } from './server-blocks.ts';

const PATH = ['content'] as const;
const MAY_HAVE_MATH = /\$|\\[([]|math|katex/;
const PLAIN_FOOTNOTES =
  'the footnotes are a plain list, because the site refused the request that tells whether it stores its own. ' +
  'Ask the host to allow `_method=OPTIONS` on the REST API, then publish again.';

export const content: FieldHandler = { prefetch, describe };

/** The renderer is the larger half of the program, so it is loaded only when needed. */
export function loadRenderer(): Promise<typeof import('../../../../render/pipeline.ts')> {
  return import('../../../../render/pipeline.ts');
}

async function prefetch(client: Client, context: Context, postFiles: PostFile[]): Promise<void> {
  const withNotes = postFiles.filter((postFile) => mayHaveFootnotes(context, postFile));
  const assets = postFiles.flatMap((postFile) => [...assetsOf(context, postFile), ...diagramAssets(context, postFile)]);
  // These are not part of the file's hash, since its text has their addresses.
  const remote = postFiles.flatMap(({ references }) => [...references.values()].flatMap(({ remote }) => remote ?? []));
  await Promise.all([
    context.media.read(client, [...assets, ...remote.map(remoteAsset)]),
    readSchemas(client, context, withNotes),
    readDirection(client, context, postFiles),
    readOtherSites(client, context, postFiles),
    readBlockTypes(
      client,
      context,
      postFiles.flatMap(({ document }) => scanNames(fullText(document), 'block')),
    ),
  ]);
}

/** With Polylang, each post's page already runs in the direction of its language. */
async function readDirection(client: Client, context: Context, postFiles: PostFile[]): Promise<void> {
  const language = postFiles.map(({ document }) => document.fields.language).find(isRightToLeft);
  if (language) context.siteLanguage.value = context.languages ? language : await readSiteLanguage(client);
}

async function describe(described: DescribedPost, context: Context, postFile: PostFile): Promise<void> {
  const fileHash = contentFileHash(context, postFile);
  const options = renderOptions(context, postFile.document, editorOf(context, postFile));
  // The post around a synced pattern has its own ads.
  if (postFile.postCache.type === PATTERN) options.ads = undefined;
  const fingerprint = fingerprintOf(context, postFile, fileHash, options);
  if (!needsRendering(context, postFile, fileHash, fingerprint)) {
    described.fields.push({ name: 'content', path: PATH, fileHash, shown: '', traits: traitsOf(context) });
    return;
  }
  const cached = context.renderings.get(postFile);
  // The fingerprint does not change when a diagram that the scan missed is uploaded.
  const isCurrent = cached?.fingerprint === fingerprint && !cached.resolved.some(({ asset }) => asset?.diagram);
  const rendering = isCurrent ? cached : await render(context, postFile, options, fingerprint);
  context.renderings.set(postFile, rendering);
  // A File block names its file twice, in its comment and in its link.
  const found = rendering.resolved.flatMap(({ problem }) => problem ?? []);
  const problems = [...new Map(found.map((each) => [`${each.line} ${each.text}`, each])).values()];
  const scanMissedSome = [...postFile.references.values()].some(({ missedByScan }) => missedByScan);
  described.ads = rendering.ads;
  described.messages.push(...rendering.messages, ...problems, ...pageListMessages(context, postFile));
  if (!options.editor.footnotes && hasNotes(context, postFile) && lacksSchema(context, postFile))
    described.messages.push(message('warning', 'plain-footnotes', PLAIN_FOOTNOTES));
  // Without a fingerprint the body is parsed on every run, so its problems are reported until they are fixed.
  // So is every body under plugins, whose output may depend on anything.
  described.fingerprint = problems.length > 0 || scanMissedSome || affectsRendering(options.plugins) ? '' : fingerprint;
  described.fields.push(contentField(context, postFile, rendering, fileHash, options.ads));
}

function needsRendering(context: Context, postFile: PostFile, fileHash: string, fingerprint: string): boolean {
  if (context.options.isRendered?.(postFile)) return false;
  const [base, found] = [baseOf(postFile), currentPost(postFile)];
  if (!base || !found || !unchangedInFile(postFile, 'content', fileHash)) return true;
  // The text of a pulled post did not come from our renderer, so there is no rendering to renew.
  if (base.rendered && base.fingerprint !== fingerprint && !lacksOtherSite(context, postFile)) return true;
  // Only a rendering gives a version 1 stamp its blocks, and shows which formulas an editor has flattened.
  const wantsBlocks =
    context.options.renderEdited || (!base.text && !!base.rendered) || MAY_HAVE_MATH.test(fullText(postFile.document));
  return wantsBlocks && !isSiteTextUnchanged(found.post, base, traitsOf(context));
}

/** The hash of what the author wrote: the body, what it includes, its files, and the keys that add to it. */
export function contentFileHash(context: Context, postFile: PostFile): string {
  const { fields } = postFile.document;
  const assetIds = [...new Set(assetsOf(context, postFile).map((asset) => asset.id))].sort();
  return shortHash(
    stableJson([assetIds, fields.source, fields.format, fields.ads]) + fullText(postFile.document).trim(),
  );
}

/** The hash of everything that the rendering depends on. While the stamp has it, the body need not be parsed. */
function fingerprintOf(context: Context, postFile: PostFile, fileHash: string, options: RenderOptions): string {
  const { format, ads, language, editor } = options;
  return valueHash([
    fileHash,
    RENDERER_VERSION,
    format,
    ads,
    language,
    editorProfile(editor.blocks ?? []),
    editor.footnotes,
    [options.dialect, options.shortcodes, options.toc],
    ...(options.autolink === false ? ['no-autolink'] : []),
    [...postFile.references.values()].map(({ located }) => located.kind),
    referencesHash(context, postFile),
    ...(affectsRendering(options.plugins) ? ['plugins'] : []),
    ...(editor.summaryInComment ? ['summary'] : []),
    ...(options.rightToLeft ? ['rtl'] : []),
    // A post may be rendered before the site has told of its blocks.
    ...scanNames(postFile.document.body, 'block').map((name) => context.blockTypes.has(name)),
    ...(options.highlight ? [options.highlight] : []),
    ...diagramsFingerprint(context, postFile),
    ...[pageList(context, postFile) ?? []].flat(),
  ]);
}

function contentField(
  context: Context,
  postFile: PostFile,
  rendering: Rendering,
  fileHash: string,
  ads: AdSettings | undefined,
): Field {
  const body: PostBody = { content: rendering.content };
  const hadFootnotes = valueAt(postFile.entry.found?.post ?? {}, ['meta', 'footnotes']);
  if (rendering.footnotes || hadFootnotes) body.meta = { footnotes: rendering.footnotes ?? '' };
  const adProblem = ads && rendering.ads.length > 0 ? adObstacle(context, ads) : undefined;
  return {
    name: 'content',
    path: PATH,
    fileHash,
    shown: rendering.content,
    body,
    expectedSiteHash: postValueHash(body, PATH),
    traits: traitsOf(context),
    text: rendering.text,
    assets: rendering.resolved.flatMap(({ asset }) => asset ?? []),
    obstacle: adProblem ?? rendering.resolved.find((resolved) => resolved.obstacle)?.obstacle,
  };
}

async function render(
  context: Context,
  postFile: PostFile,
  options: RenderOptions,
  fingerprint: string,
): Promise<Rendering> {
  const { renderBody } = await loadRenderer();
  const { document, references } = postFile;
  const resolved: ResolvedReference[] = [];
  const links = new Map<string, string>();
  const resolve = (reference: FoundReference): Resolution => {
    const key = referenceKey(reference);
    const target = references.get(key) ?? targetOfReference(context, context.target, document, reference);
    if (!references.has(key) && (target.remote || target.located.kind !== 'keep'))
      references.set(key, { ...target, missedByScan: true });
    const result = resolveReference(context, postFile, target, reference);
    resolved.push(result);
    if (result.resolution.kind === 'post' && reference.style !== 'pattern')
      links.set(result.resolution.url, reference.target);
    return result.resolution;
  };
  const onDiagram = (diagram: FoundDiagram): Resolution => {
    const result = resolveDiagram(context, postFile, diagram);
    resolved.push(result);
    return result.resolution;
  };
  const rendered = await renderBody(
    { ...document, body: pageList(context, postFile) ?? document.body },
    {
      ...options,
      siteUrl: context.site?.url,
      blockTypes: context.blockTypes,
      resolve,
      resolveDiagram: onDiagram,
    },
  );
  const adShortcode = options.ads?.unit.kind === 'shortcode' ? options.ads.unit.shortcode : undefined;
  const body = { content: rendered.content, meta: { footnotes: rendered.footnotes } };
  return { ...rendered, fingerprint, resolved, text: readPostText(body, traitsOf(context), { links, adShortcode }) };
}

function editorOf(context: Context, postFile: PostFile): Editor {
  if (!context.site) return NEWEST_EDITOR;
  // A firewall may refuse the request for the schema. The notes are then a plain list, unless the post has real ones.
  const isStored = schemaAt(context, postFile, 'meta', 'footnotes') ?? postFile.entry.found?.post.meta?.footnotes;
  const footnotes = mayHaveFootnotes(context, postFile) && !!isStored;
  return { blocks: context.site.blocks, footnotes, summaryInComment: context.site.summaryInComment };
}

function mayHaveFootnotes({ site }: Context, { document, postCache }: PostFile): boolean {
  const body = fullText(document);
  // In a synced pattern, the Footnotes block would list the notes of the post around it.
  if (postCache.type === PATTERN) return false;
  return !!site?.blocks.includes('core/footnotes') && (/\[\^|\^\[/.test(body) || mayHaveFootnotesBlock(body));
}

/** Unlike `mayHaveFootnotes`, this is not met by a pattern such as `[^a-z]` in code. */
function hasNotes(context: Context, postFile: PostFile): boolean {
  return mayHaveFootnotes(context, postFile) && /^[ \t>]*\[\^[^\s\]]+\]:|\S\^\[/m.test(fullText(postFile.document));
}

function assetsOf(context: Context, postFile: PostFile): Asset[] {
  return [...postFile.references.values()].flatMap(({ located }) => {
    const asset = located.kind === 'file' ? assetAt(context, postFile, located.path) : undefined;
    return asset && !(asset instanceof BlogError) ? asset : [];
  });
}

function adObstacle(context: Context, { unit }: AdSettings): Message | undefined {
  const scripted = unit.kind === 'adsense' || (unit.kind === 'html' && /<(script|iframe|style)\b/i.test(unit.html));
  if (!scripted || can(context, 'unfiltered_html')) return undefined;
  const text =
    'the user lacks the unfiltered_html capability, so WordPress would show the ad code as text. ' +
    'Publish as an Editor or Administrator, give the config an ad shortcode, or turn ads off with --no-ads or `ads: false`.';
  return message('error', 'ads-need-unfiltered-html', text);
}
