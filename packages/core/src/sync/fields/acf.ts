import { BlogError, type Message, message } from '@blog/shared';
import type { Located } from '../../source/catalog.ts';
import { namedFiles } from '../../source/named-files.ts';
import { didYouMean, nearest } from '../../source/nearest.ts';
import { type Client, ignoreRefusal } from '../../wordpress/client.ts';
import type { PostBody, Schema } from '../../wordpress/contract.ts';
import { isRecord } from '../../wordpress/reply.ts';
import { readSchema } from '../../wordpress/types.ts';
import { type Field, hashAt, PENDING_ID, sending, shownValue } from '../field.ts';
import { valueHash } from '../hash.ts';
import { type Path, valueAt } from '../held.ts';
import type { Asset } from '../media-library.ts';
import { isSettled, type Job, type Run, typeOf } from '../run.ts';
import { emptyOf, sendable, withWholeRows } from './acf-values.ts';
import { assetAt, missingFile, uploadObstacle } from './attachments.ts';
import { type Adapter, conform, takes, unknownKey } from './conform.ts';
import { propertyOf, readSchemas, schemaAt, stores } from './schemas.ts';
import type { Draft, FieldSource } from './source.ts';

/** A value in the file. Each member of a group is one, so that an editor may change the others. */
interface Leaf {
  field: Field;
  value: unknown;
  /** The local files that its texts name. Only the schema tells which of them are meant as files. */
  assets: Asset[];
}

export const acf: FieldSource = { look, describe };

async function look(client: Client, run: Run, jobs: Job[]): Promise<void> {
  const open = jobs.flatMap((job) =>
    leavesOf(run, job)
      .filter(({ field }) => !job.entry.found || (isStored(run, job, field) && !isSettled(job, field.name, field.said)))
      .map((leaf) => ({ job, ...leaf })),
  );
  const asking = [...new Set(open.map(({ job }) => job))];
  await readSchemas(client, run, asking);
  const assets = open.flatMap((leaf) => (isStored(run, leaf.job, leaf.field) ? leaf.assets : []));
  await Promise.all([run.media.read(client, assets), ...asking.map((job) => readOwnSchema(client, run, job))]);
}

/** A group that ACF places by template or category is in the schema of the post alone. */
async function readOwnSchema(client: Client, run: Run, job: Job): Promise<void> {
  const post = job.entry.found?.post;
  if (!post || Object.keys(post.acf ?? {}).every((key) => schemaAt(run, job, 'acf', key))) return;
  const own = { ...typeOf(job), name: `#${post.id}`, base: `${typeOf(job).base}/${post.id}` };
  run.schemas.set(own.name, (await readSchema(client, own).catch(ignoreRefusal)) ?? {});
}

function describe({ fields, messages }: Draft, run: Run, job: Job): void {
  const line = job.document.lines.acf;
  const leaves = leavesOf(run, job);
  for (const leaf of leaves) {
    const { name, said } = leaf.field;
    try {
      if (!isStored(run, job, leaf.field)) throw new BlogError('acf-not-stored', whyNot(run, job, leaf.field));
      const field = isSettled(job, name, said) ? leaf.field : withValue(leaf, run, job, messages);
      if (field) fields.push(field);
    } catch (error) {
      if (!(error instanceof BlogError)) throw error;
      const text = error.code === 'bad-value' ? `${error.message} ${name} was left out.` : error.message;
      messages.push(message('warning', error.code, text, line));
    }
  }
}

function withValue({ field, value }: Leaf, run: Run, job: Job, messages: Message[]): Field | undefined {
  const all = run.schemas.get(`#${job.entry.found?.post.id}`)?.properties?.acf ?? schemaAt(run, job, 'acf') ?? {};
  const schema = schemaOf(field.path, all);
  const assets: Asset[] = [];
  const problems: Message[] = [];
  const adapt: Adapter = (given, inner) => {
    if (typeof given !== 'string') return withWholeRows(given, inner);
    if (String(inner.description).includes('`Ymd`')) return given.replace(/^(\d{4})-(\d\d)-(\d\d)$/, '$1$2$3');
    const wantsId = !takes(inner, 'string') && (takes(inner, 'integer') || takes(inner, 'number'));
    if (given === '') return emptyOf(inner);
    const located = wantsId || inner.format === 'uri' || !run.site ? locate(run, job, given) : undefined;
    if (located?.kind === 'missing' && wantsId) problems.push(missingFile(run, located, job.document.lines.acf));
    if (located?.kind !== 'file') return located?.kind === 'missing' && wantsId ? PENDING_ID : given;
    const asset = assetAt(run, job, located.path);
    const attachment = asset instanceof BlogError ? undefined : run.media.attachment(asset);
    if (asset instanceof BlogError) problems.push({ ...asset.toMessage(), line: job.document.lines.acf });
    else if (!attachment) assets.push(asset);
    return wantsId ? (attachment?.id ?? PENDING_ID) : (attachment?.url ?? given);
  };
  const sent = conform(value, schema, field.name, adapt) ?? emptyOf(schema);
  const obstacle = assets.flatMap((asset) => uploadObstacle(run, asset, job.document.lines.acf) ?? [])[0];
  if (obstacle?.level === 'warning') problems.push(obstacle);
  messages.push(...problems);
  if (problems.length > 0) return undefined;
  const held = heldValues(job, all, field.path[1] as string);
  const initial = hashAt(field.path, schema.default);
  return { ...field, ...sending(field.path, sent), initial, assets, obstacle, alongside: held, former: held };
}

/** What the site holds in one field and in the required ones: ACF refuses a write that leaves any of those out. */
function heldValues(job: Job, { properties = {} }: Schema, own: string): PostBody {
  const post = job.entry.found?.post ?? {};
  const kept = Object.entries(properties).filter(([key, { required }]) => key === own || required === true);
  return { acf: Object.fromEntries(kept.map(([key, schema]) => [key, sendable(valueAt(post, ['acf', key]), schema)])) };
}

function schemaOf([, ...keys]: Path, all: Schema): Schema {
  return keys.reduce((schema, key, depth) => {
    const known = Object.keys(schema.properties ?? {});
    const name = ['acf', ...keys.slice(0, depth)].join('.');
    if (depth > 0 && !takes(schema, 'object')) throw new BlogError('bad-value', `${name} is not a group.`);
    const inner = propertyOf(schema, key);
    if (!inner && depth > 0 && known.length > 0) throw unknownKey(name, key, known);
    return inner ?? {};
  }, all);
}

function leavesOf(run: Run, job: Job, group: PostBody = job.document.fields.acf ?? {}, above: Path = ['acf']): Leaf[] {
  return Object.entries(group).flatMap(([key, value]) => {
    const path: Path = [...above, key];
    if (isRecord(value)) return leavesOf(run, job, value, path);
    const assets = namedFiles(value).flatMap((text) => {
      const located = locate(run, job, text);
      const asset = located?.kind === 'file' && assetAt(run, job, located.path);
      return asset && !(asset instanceof BlogError) ? asset : [];
    });
    const said = valueHash([value, ...assets.map(({ id }) => id)]);
    return { field: { name: path.join('.'), path, said, shown: shownValue(value) }, value, assets };
  });
}

function locate(run: Run, job: Job, target: string): Located | undefined {
  const isFile = namedFiles(target).length > 0;
  return isFile ? run.catalog.locate(job.document, { use: 'embed', style: 'url', target }) : undefined;
}

function isStored(run: Run, job: Job, { path }: Field): boolean {
  return stores(run, job, 'acf', path[1] as string);
}

function whyNot(run: Run, job: Job, { name, path }: Field): string {
  const type = typeOf(job).name;
  if (!stores(run, job, 'acf'))
    return `${name} was left out: the site shows no ACF fields for a ${type}. Activate Advanced Custom Fields 5.11 or later.`;
  const known = Object.keys(job.entry.found?.post.acf ?? schemaAt(run, job, 'acf')?.properties ?? {});
  const hint = didYouMean(nearest(path[1] as string, known));
  return `${name} was left out: ACF shows no such field for this ${type}.${hint} Turn on "Show in REST API" in its field group and check the group's location; a later run then writes it.`;
}
