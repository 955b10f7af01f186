import { BlogError, type Message, message } from '@blog/shared';
import { valueHash } from '@blog/shared/hash';
import type { Located } from '../../../../source/catalog.ts';
import { namedFiles } from '../../../../source/files/named-files.ts';
import { didYouMean, nearest } from '../../../../source/nearest.ts';
import { type Client, ignoreRefusal } from '../../../../wordpress/client.ts';
import { isRecord } from '../../../../wordpress/reply.ts';
import type { PostBody, Schema } from '../../../../wordpress/resources.ts';
import { readSchema } from '../../../../wordpress/types.ts';
import type { Path } from '../../../../wordpress/value-paths.ts';
import { valueAt } from '../../../../wordpress/value-paths.ts';
import { type Field, hashAt, PLACEHOLDER_ID, sending, shownValue } from '../../plan/field.ts';
import type { Asset } from '../../site/media-cache.ts';
import { assetAt, missingFile, uploadObstacle } from '../attachments.ts';
import { type Context, type PostFile, typeOf, unchangedInFile } from '../context.ts';
import type { DescribedPost, FieldHandler } from '../handler.ts';
import { propertyOf, readSchemas, schemaAt, stores } from '../schemas.ts';
import { emptyOf, sendable, withWholeRows } from './acf-values.ts';
import { type Adapter, conform, takes, unknownKey } from './conform.ts';

/** One ACF value in the file. Each member of a group is a field of its own, so that an editor may change the others. */
interface Leaf {
  field: Field;
  value: unknown;
  /** The local files that its texts name. Only the schema tells which of them are meant as files. */
  assets: Asset[];
}

export const acf: FieldHandler = { prefetch, describe };

async function prefetch(client: Client, context: Context, postFiles: PostFile[]): Promise<void> {
  const open = postFiles.flatMap((postFile) =>
    leavesOf(context, postFile)
      .filter(
        ({ field }) =>
          !postFile.entry.found ||
          (isStored(context, postFile, field) && !unchangedInFile(postFile, field.name, field.fileHash)),
      )
      .map((leaf) => ({ postFile, ...leaf })),
  );
  const asking = [...new Set(open.map(({ postFile }) => postFile))];
  await readSchemas(client, context, asking);
  const assets = open.flatMap((leaf) => (isStored(context, leaf.postFile, leaf.field) ? leaf.assets : []));
  await Promise.all([
    context.media.read(client, assets),
    ...asking.map((postFile) => readOwnSchema(client, context, postFile)),
  ]);
}

/** A field group that ACF shows by template or category is not in the type's schema, only in the post's own. */
async function readOwnSchema(client: Client, context: Context, postFile: PostFile): Promise<void> {
  const post = postFile.entry.found?.post;
  if (!post || Object.keys(post.acf ?? {}).every((key) => schemaAt(context, postFile, 'acf', key))) return;
  const own = { ...typeOf(postFile), name: `#${post.id}`, base: `${typeOf(postFile).base}/${post.id}` };
  context.schemas.set(own.name, (await readSchema(client, own).catch(ignoreRefusal)) ?? {});
}

function describe({ fields, messages }: DescribedPost, context: Context, postFile: PostFile): void {
  const line = postFile.document.lines.acf;
  const leaves = leavesOf(context, postFile);
  for (const leaf of leaves) {
    const { name, fileHash } = leaf.field;
    try {
      if (!isStored(context, postFile, leaf.field))
        throw new BlogError('acf-not-stored', whyNot(context, postFile, leaf.field));
      const field = unchangedInFile(postFile, name, fileHash)
        ? leaf.field
        : withValue(leaf, context, postFile, messages);
      if (field) fields.push(field);
    } catch (error) {
      if (!(error instanceof BlogError)) throw error;
      const text = error.code === 'bad-value' ? `${error.message} ${name} was left out.` : error.message;
      messages.push(message('warning', error.code, text, line));
    }
  }
}

function withValue(
  { field, value }: Leaf,
  context: Context,
  postFile: PostFile,
  messages: Message[],
): Field | undefined {
  const all =
    context.schemas.get(`#${postFile.entry.found?.post.id}`)?.properties?.acf ??
    schemaAt(context, postFile, 'acf') ??
    {};
  const schema = schemaOf(field.path, all);
  const assets: Asset[] = [];
  const problems: Message[] = [];
  const adapt: Adapter = (given, inner) => {
    if (typeof given !== 'string') return withWholeRows(given, inner);
    if (String(inner.description).includes('`Ymd`')) return given.replace(/^(\d{4})-(\d\d)-(\d\d)$/, '$1$2$3');
    const wantsId = !takes(inner, 'string') && (takes(inner, 'integer') || takes(inner, 'number'));
    if (given === '') return emptyOf(inner);
    const located = wantsId || inner.format === 'uri' || !context.site ? locate(context, postFile, given) : undefined;
    if (located?.kind === 'missing' && wantsId)
      problems.push(missingFile(context, located, postFile.document.lines.acf));
    if (located?.kind !== 'file') return located?.kind === 'missing' && wantsId ? PLACEHOLDER_ID : given;
    const asset = assetAt(context, postFile, located.path);
    const attachment = asset instanceof BlogError ? undefined : context.media.attachment(asset);
    if (asset instanceof BlogError) problems.push({ ...asset.toMessage(), line: postFile.document.lines.acf });
    else if (!attachment) assets.push(asset);
    return wantsId ? (attachment?.id ?? PLACEHOLDER_ID) : (attachment?.url ?? given);
  };
  const sent = conform(value, schema, field.name, adapt) ?? emptyOf(schema);
  const obstacle = assets.flatMap((asset) => uploadObstacle(context, asset, postFile.document.lines.acf) ?? [])[0];
  if (obstacle?.level === 'warning') problems.push(obstacle);
  messages.push(...problems);
  if (problems.length > 0) return undefined;
  const current = siteValues(postFile, all, field.path[1] as string);
  const initial = hashAt(field.path, schema.default);
  return { ...field, ...sending(field.path, sent), initial, assets, obstacle, alongside: current, former: current };
}

/** What the site holds in one field and in the required ones: ACF refuses a write that leaves any of those out. */
function siteValues(postFile: PostFile, { properties = {} }: Schema, own: string): PostBody {
  const post = postFile.entry.found?.post ?? {};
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

function leavesOf(
  context: Context,
  postFile: PostFile,
  group: PostBody = postFile.document.fields.acf ?? {},
  above: Path = ['acf'],
): Leaf[] {
  return Object.entries(group).flatMap(([key, value]) => {
    const path: Path = [...above, key];
    if (isRecord(value)) return leavesOf(context, postFile, value, path);
    const assets = namedFiles(value).flatMap((text) => {
      const located = locate(context, postFile, text);
      const asset = located?.kind === 'file' && assetAt(context, postFile, located.path);
      return asset && !(asset instanceof BlogError) ? asset : [];
    });
    const fileHash = valueHash([value, ...assets.map(({ id }) => id)]);
    return { field: { name: path.join('.'), path, fileHash, shown: shownValue(value) }, value, assets };
  });
}

function locate(context: Context, postFile: PostFile, target: string): Located | undefined {
  const isFile = namedFiles(target).length > 0;
  return isFile ? context.catalog.locate(postFile.document, { use: 'embed', style: 'url', target }) : undefined;
}

function isStored(context: Context, postFile: PostFile, { path }: Field): boolean {
  return stores(context, postFile, 'acf', path[1] as string);
}

function whyNot(context: Context, postFile: PostFile, { name, path }: Field): string {
  const type = typeOf(postFile).name;
  if (!stores(context, postFile, 'acf'))
    return `${name} was left out: the site shows no ACF fields for a ${type}. Activate Advanced Custom Fields 5.11 or later.`;
  const known = Object.keys(postFile.entry.found?.post.acf ?? schemaAt(context, postFile, 'acf')?.properties ?? {});
  const hint = didYouMean(nearest(path[1] as string, known));
  return `${name} was left out: ACF shows no such field for this ${type}.${hint} Turn on "Show in REST API" in its field group and check the group's location; a later run then writes it.`;
}
