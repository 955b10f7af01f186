import { message } from '@blog/shared';
import { valueHash } from '@blog/shared/hash';
import type { Client } from '../../../../wordpress/client.ts';
import { hasRankMath, RANK_MATH_WIZARD } from '../../../../wordpress/plugins/rank-math.ts';
import { RANK_MATH, YOAST } from '../../../../wordpress/plugins/seo-keys.ts';
import type { Site } from '../../../../wordpress/resources.ts';
import { type Field, plainField } from '../../plan/field.ts';
import { type Context, type PostFile, typeOf } from '../context.ts';
import type { DescribedPost, FieldHandler } from '../handler.ts';
import { readSchemas, stores } from '../schemas.ts';

type SeoKey = keyof typeof YOAST;

export const seo: FieldHandler = { prefetch, describe };

function prefetch(client: Client, context: Context, postFiles: PostFile[]): Promise<void> {
  const hasPlugin = !!context.site && (hasYoast(context.site) || hasRankMath(context.site));
  const fresh = postFiles.filter(({ document, entry }) => hasPlugin && document.fields.seo && !entry.found);
  return readSchemas(client, context, fresh);
}

function describe({ fields, messages }: DescribedPost, context: Context, postFile: PostFile): void {
  const leftOut: string[] = [];
  for (const [part, value] of Object.entries(postFile.document.fields.seo ?? {}) as Array<[SeoKey, string]>) {
    const name = `seo.${part}`;
    // Many sites show Rank Math's keys as plain meta, which can be read back.
    const key = [YOAST[part], RANK_MATH[part]].find((each) => stores(context, postFile, 'meta', each));
    if (key) fields.push({ ...plainField(name, ['meta', key], value), fileHash: valueHash([key, value]) });
    else if (context.site && hasRankMath(context.site)) fields.push(rankMathField(name, RANK_MATH[part], value));
    else leftOut.push(name);
  }
  if (leftOut.length === 0) return;
  const text = `${leftOut.join(', ')} ${leftOut.length > 1 ? 'were' : 'was'} left out: ${whyNot(context, postFile)}`;
  messages.push(message('warning', 'seo-not-stored', text, postFile.document.lines.seo));
}

function rankMathField(name: string, key: string, value: string): Field {
  const pluginWrite = { plugin: 'Rank Math', values: { [key]: value } } as const;
  return {
    name,
    path: ['seo', key],
    fileHash: valueHash([key, value]),
    shown: value,
    body: {},
    additive: true,
    pluginWrite,
  };
}

function hasYoast(site: Site): boolean {
  return site.namespaces.includes('yoast/v1');
}

function whyNot({ site }: Context, postFile: PostFile): string {
  const type = typeOf(postFile).name;
  if (!site || !hasYoast(site))
    return `the site shows neither Yoast SEO nor Rank Math. Activate one of them. ${RANK_MATH_WIZARD}`;
  if (type === 'post') return 'this Yoast SEO takes no fields over REST. Update it to 27.7 or later.';
  return `Yoast SEO opens its fields to REST for posts only. Register ${Object.values(YOAST).join(', ')} for a ${type} with register_post_meta(), \`show_in_rest\` and an \`auth_callback\`.`;
}
