import type { Client } from '../../client.ts';
import { isWordPressError } from '../../reply.ts';
import { addSlashes } from '../slashes.ts';
import { type SeoPlugin, type SeoValues, sendConfirmed } from './seo-plugin.ts';

const KEYWORD = '_seopress_analysis_target_kw';

/** It shows the title and the description as meta for the types that support custom fields, but not the keyword. */
export const seopress: SeoPlugin = {
  name: 'SEOPress',
  namespace: 'seopress/v1',
  metaKeys: { title: '_seopress_titles_title', description: '_seopress_titles_desc', keyword: KEYWORD },
  write,
};

async function write(client: Client, id: number, { keyword, ...texts }: SeoValues): Promise<void> {
  const put = (path: string, values: object): Promise<void> =>
    sendConfirmed<{ code?: string }>(
      client,
      {
        route: `seopress/v1/posts/${id}/${path}`,
        method: 'PUT',
        body: addSlashes(values),
        methodIgnored: (json) => isWordPressError(json) && json.code === 'rest_no_route',
      },
      ({ code }) => code === 'success',
    );
  if (Object.keys(texts).length > 0) await put('title-description-metas', texts);
  if (keyword !== undefined) await put('target-keywords', { [KEYWORD]: keyword });
}
