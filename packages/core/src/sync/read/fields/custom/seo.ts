import { message } from '@blog/shared';
import { valueHash } from '@blog/shared/hash';
import type { Client } from '../../../../wordpress/client.ts';
import { activeSeoPlugins, SEO_PLUGINS } from '../../../../wordpress/plugins/seo/plugins.ts';
import { RANK_MATH_WIZARD } from '../../../../wordpress/plugins/seo/rank-math.ts';
import type { SeoPart, SeoPlugin } from '../../../../wordpress/plugins/seo/seo-plugin.ts';
import { type Field, plainField } from '../../plan/field.ts';
import { type Context, type PostFile, unchangedInFile } from '../context.ts';
import type { DescribedPost, FieldHandler } from '../handler.ts';
import { readSchemas, stores } from '../schemas.ts';

export const seo: FieldHandler = { prefetch, describe };

const NO_PLUGIN = `the site shows no SEO plugin. Activate one of ${SEO_PLUGINS.map(({ name }) => name).join(', ')}. ${RANK_MATH_WIZARD}`;

/** Why the site's plugin takes nothing through its routes, once that has been asked. */
const obstacles = new WeakMap<Context, string | undefined>();

async function prefetch(client: Client, context: Context, postFiles: PostFile[]): Promise<void> {
  const [plugin] = active(context);
  if (!plugin) return;
  const fresh = postFiles.filter(({ document, entry }) => document.fields.seo && !entry.found);
  await readSchemas(client, context, fresh);
  const needsRoute = (postFile: PostFile): boolean =>
    fieldsOf(context, postFile).some((field) => hasToUseRoute(postFile, field));
  if (!obstacles.has(context) && postFiles.some(needsRoute))
    obstacles.set(context, await client.remember('seo obstacle', async () => plugin.findObstacle?.(client)));
}

function describe({ fields, messages }: DescribedPost, context: Context, postFile: PostFile): void {
  const obstacle = obstacles.get(context);
  const taken = fieldsOf(context, postFile).filter((field) => !(obstacle && hasToUseRoute(postFile, field)));
  fields.push(...taken);
  const names = Object.keys(postFile.document.fields.seo ?? {}).map((part) => `seo.${part}`);
  const leftOut = names.filter((name) => !taken.some((field) => field.name === name));
  if (leftOut.length === 0) return;
  const text = `${leftOut.join(', ')} ${leftOut.length > 1 ? 'were' : 'was'} left out: ${obstacle ?? NO_PLUGIN}`;
  messages.push(message('warning', 'seo-not-stored', text, postFile.document.lines.seo));
}

function active({ site }: Context): SeoPlugin[] {
  return site ? activeSeoPlugins(site) : [];
}

function hasToUseRoute(postFile: PostFile, { pluginWrite, name, fileHash }: Field): boolean {
  return !!pluginWrite && !unchangedInFile(postFile, name, fileHash);
}

/** Meta comes before a plugin's route, since it can be read back, which conflicts and undo need. */
function fieldsOf(context: Context, postFile: PostFile): Field[] {
  const plugins = active(context);
  return (Object.entries(postFile.document.fields.seo ?? {}) as Array<[SeoPart, string]>).flatMap(([part, value]) => {
    // A site may hide its plugins' namespaces.
    const keys = (plugins.length > 0 ? plugins : SEO_PLUGINS).flatMap(({ metaKeys }) => metaKeys?.[part] ?? []);
    const key = keys.find((each) => stores(context, postFile, 'meta', each));
    if (key) return { ...plainField(`seo.${part}`, ['meta', key], value), fileHash: valueHash([key, value]) };
    return plugins[0] ? routeField(plugins[0], part, value) : [];
  });
}

function routeField({ name: plugin, namespace, metaKeys }: SeoPlugin, part: SeoPart, value: string): Field {
  const key = metaKeys?.[part] ?? `${namespace} ${part}`;
  return {
    name: `seo.${part}`,
    path: ['seo', key],
    fileHash: valueHash([key, value]),
    shown: value,
    body: {},
    additive: true,
    pluginWrite: { plugin, values: { [part]: value } },
  };
}
