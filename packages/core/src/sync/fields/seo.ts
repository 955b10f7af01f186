import { message } from '@blog/shared';
import type { Client } from '../../wordpress/client.ts';
import type { Site } from '../../wordpress/contract.ts';
import { hasRankMath, writeRankMath } from '../../wordpress/plugins/rank-math.ts';
import { type Field, plainField } from '../field.ts';
import { valueHash } from '../hash.ts';
import { type Job, type Run, typeOf } from '../run.ts';
import { readSchemas, stores } from './schemas.ts';
import type { Draft, FieldSource } from './source.ts';

const YOAST = { title: '_yoast_wpseo_title', description: '_yoast_wpseo_metadesc', keyword: '_yoast_wpseo_focuskw' };
const RANK_MATH = {
  title: 'rank_math_title',
  description: 'rank_math_description',
  keyword: 'rank_math_focus_keyword',
};

type Part = keyof typeof YOAST;

export const seo: FieldSource = { look, describe };

function look(client: Client, run: Run, jobs: Job[]): Promise<void> {
  const hasPlugin = !!run.site && (hasYoast(run.site) || hasRankMath(run.site));
  const fresh = jobs.filter(({ document, entry }) => hasPlugin && document.fields.seo && !entry.found);
  return readSchemas(client, run, fresh);
}

function describe({ fields, messages }: Draft, run: Run, job: Job): void {
  const leftOut: string[] = [];
  for (const [part, value] of Object.entries(job.document.fields.seo ?? {}) as Array<[Part, string]>) {
    const name = `seo.${part}`;
    // Many sites show Rank Math's keys as plain meta, which can be read back.
    const key = [YOAST[part], RANK_MATH[part]].find((each) => stores(run, job, 'meta', each));
    if (key) fields.push({ ...plainField(name, ['meta', key], value), said: valueHash([key, value]) });
    else if (run.site && hasRankMath(run.site)) fields.push(rankMathField(name, RANK_MATH[part], value));
    else leftOut.push(name);
  }
  if (leftOut.length === 0) return;
  const text = `${leftOut.join(', ')} ${leftOut.length > 1 ? 'were' : 'was'} left out: ${whyNot(run, job)}`;
  messages.push(message('warning', 'seo-not-stored', text, job.document.lines.seo));
}

function rankMathField(name: string, key: string, value: string): Field {
  const delivery = { send: writeRankMath, values: { [key]: value }, plugin: 'Rank Math' };
  return { name, path: ['seo', key], said: valueHash([key, value]), shown: value, body: {}, additive: true, delivery };
}

function hasYoast(site: Site): boolean {
  return site.namespaces.includes('yoast/v1');
}

function whyNot({ site }: Run, job: Job): string {
  const type = typeOf(job).name;
  if (!site || !hasYoast(site)) return 'the site has neither Yoast SEO nor Rank Math. Activate one of them.';
  if (type === 'post') return 'this Yoast SEO takes no fields over REST. Update it to 27.7 or later.';
  return `Yoast SEO opens its fields to REST for posts only. Register ${Object.values(YOAST).join(', ')} for a ${type} with register_post_meta(), \`show_in_rest\` and an \`auth_callback\`.`;
}
