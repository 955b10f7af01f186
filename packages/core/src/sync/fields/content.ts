import { type AdSettings, BlogError, type Format, type Message, message } from '@blog/shared';
import type { FoundReference, Rendered, RenderOptions, Resolution } from '../../render/contract.ts';
import { editorProfile, RENDERER_VERSION } from '../../render/version.ts';
import type { Client } from '../../wordpress/client.ts';
import type { PostBody } from '../../wordpress/contract.ts';
import { readSchema } from '../../wordpress/types.ts';
import type { Field } from '../field.ts';
import { shortHash, stableJson, valueHash } from '../hash.ts';
import { heldHash, valueAt } from '../held.ts';
import type { Asset } from '../media-library.ts';
import { baseOf, can, isSettled, type Job, type Run, typeOf } from '../run.ts';
import { assetAt } from './attachments.ts';
import { type Pointer, pointerOf, type Resolved, referenceKey, resolvePointer } from './references.ts';
import type { Draft, FieldSource } from './source.ts';

/** What is known of a job's body. */
export interface BodyState {
  /** By reference. */
  pointers: Map<string, Pointer>;
  /** Rendering met a reference that the scan had missed, so a later run cannot trust the scan. */
  unscanned?: boolean;
  /** The site has not been asked about such a reference yet. */
  needsLook?: boolean;
  /** How the references stood at the last plan. */
  standing?: string;
  /** The last rendering, until the post is written. */
  last?: Rendering;
  ads?: string[];
}

interface Rendering extends Rendered {
  fingerprint: string;
  resolved: Resolved[];
}

const PATH = ['content'] as const;

export const content: FieldSource = { look, describe };

let renderer: Promise<typeof import('../../render/pipeline.ts')> | undefined;

/** The renderer is the larger half of the program. */
export function loadRenderer(): NonNullable<typeof renderer> {
  renderer ??= import('../../render/pipeline.ts');
  return renderer;
}

export function formatOf({ options, settings }: Run, job: Job): Format {
  return options.format ?? job.document.fields.format ?? settings.format;
}

/** Changes whenever a reference of the body would resolve otherwise. */
export function referenceStanding(run: Run, job: Job): string {
  const resolved = [...job.body.pointers.values()].map((pointer) => resolvePointer(run, job, pointer));
  return valueHash(resolved.map(({ resolution, problem, obstacle }) => [resolution, problem?.code, obstacle?.code]));
}

async function look(client: Client, run: Run, jobs: Job[]): Promise<void> {
  const types = new Set(jobs.filter((job) => mayHaveFootnotes(run, job)).map(typeOf));
  await Promise.all([
    run.media.read(
      client,
      jobs.flatMap((job) => assetsOf(run, job)),
    ),
    ...[...types].map(async (type) => run.schemas.set(type.name, await readSchema(client, type))),
  ]);
}

async function describe(draft: Draft, run: Run, job: Job): Promise<void> {
  const { body, fields } = job.document;
  const assetIds = [...new Set(assetsOf(run, job).map((asset) => asset.id))].sort();
  const said = shortHash(stableJson([assetIds, fields.source, fields.format, fields.ads]) + body.trim());
  const options = optionsOf(run, job);
  const { format, ads, language, editor } = options;
  const kinds = [...job.body.pointers.values()].map(({ located }) => located.kind);
  const profile = editorProfile(editor.blocks ?? []);
  job.body.standing = referenceStanding(run, job);
  const fingerprint = valueHash([
    said,
    RENDERER_VERSION,
    format,
    ads,
    language,
    profile,
    editor.footnotes,
    kinds,
    job.body.standing,
  ]);

  // A pulled post has no rendering of ours to renew.
  const base = baseOf(job);
  if (isSettled(job, 'content', said) && (base?.fingerprint === fingerprint || !base?.rendered)) {
    draft.fields.push({ name: 'content', path: PATH, said, shown: '' });
    return;
  }
  if (job.body.last?.fingerprint !== fingerprint) job.body.last = await render(run, job, options, fingerprint);
  const rendering = job.body.last;
  const problems = rendering.resolved.flatMap(({ problem }) => problem ?? []);
  job.body.ads = rendering.ads;
  draft.messages.push(...rendering.messages, ...problems);
  // Without a fingerprint the body is parsed on every run, so its problems are reported until they are gone.
  draft.fingerprint = problems.length > 0 || job.body.unscanned ? '' : fingerprint;
  draft.fields.push(contentField(run, job, rendering, said, ads));
}

function contentField(run: Run, job: Job, rendering: Rendering, said: string, ads: AdSettings | undefined): Field {
  const body: PostBody = { content: rendering.content };
  const hadFootnotes = valueAt(job.entry.found?.post ?? {}, ['meta', 'footnotes']);
  if (rendering.footnotes || hadFootnotes) body.meta = { footnotes: rendering.footnotes ?? '' };
  const assets = rendering.resolved.flatMap(({ asset }) => asset ?? []);
  const adProblem = ads && rendering.ads.length > 0 ? adObstacle(run, ads) : undefined;
  const obstacle = adProblem ?? rendering.resolved.find((resolved) => resolved.obstacle)?.obstacle;
  return {
    name: 'content',
    path: PATH,
    said,
    shown: rendering.content,
    body,
    expected: heldHash(body, PATH),
    assets,
    obstacle,
  };
}

async function render(run: Run, job: Job, options: RenderOptions, fingerprint: string): Promise<Rendering> {
  const { renderBody } = await loadRenderer();
  const resolved: Resolved[] = [];
  const resolve = (reference: FoundReference): Resolution => {
    let pointer = job.body.pointers.get(referenceKey(reference));
    if (!pointer) {
      pointer = pointerOf(run, run.target, job.document, reference);
      if (pointer.located.kind !== 'keep') {
        job.body.pointers.set(referenceKey(reference), pointer);
        Object.assign(job.body, { unscanned: true, needsLook: true });
      }
    }
    const result = resolvePointer(run, job, pointer, reference);
    resolved.push(result);
    return result.resolution;
  };
  return { ...(await renderBody(job.document, { ...options, resolve })), fingerprint, resolved };
}

function optionsOf(run: Run, job: Job): RenderOptions {
  const { source, language, ads } = job.document.fields;
  const stored = !!run.schemas.get(typeOf(job).name)?.properties?.meta?.properties?.footnotes;
  return {
    format: formatOf(run, job),
    editor: { blocks: run.site?.blocks, footnotes: !run.site || (mayHaveFootnotes(run, job) && stored) },
    ads: run.options.ads === false || ads === false ? undefined : run.target.ads,
    source,
    language,
  };
}

function mayHaveFootnotes(run: Run, job: Job): boolean {
  return !!run.site?.blocks.includes('core/footnotes') && /\[\^|\^\[|wp:footnotes/.test(job.document.body);
}

function assetsOf(run: Run, job: Job): Asset[] {
  return [...job.body.pointers.values()].flatMap(({ located }) => {
    const asset = located.kind === 'file' ? assetAt(run, job, located.path) : undefined;
    return asset && !(asset instanceof BlogError) ? asset : [];
  });
}

function adObstacle(run: Run, { unit }: AdSettings): Message | undefined {
  const scripted = unit.kind === 'adsense' || (unit.kind === 'html' && /<(script|iframe|style)\b/i.test(unit.html));
  if (!scripted || can(run, 'unfiltered_html')) return undefined;
  const text =
    'the user lacks the unfiltered_html capability, so WordPress would show the ad code as text. ' +
    'Publish as an Editor or Administrator, give the config an ad shortcode, or turn ads off with --no-ads or `ads: false`.';
  return message('error', 'ads-need-unfiltered-html', text);
}
