import { createReport, type Report, type Settings } from '@blog/shared';
import { singleSite } from '../../source/sites.ts';
import type { SiteOptions } from '../../wordpress/connect.ts';
import { withClient } from '../../wordpress/connect.ts';
import { postFacts } from '../../wordpress/post-report.ts';
import { readPostPage } from '../../wordpress/posts.ts';
import { findType } from '../../wordpress/types.ts';

export interface ListOptions extends SiteOptions {
  /** Every status but the trash when absent. */
  status?: string[];
  type?: string;
  search?: string;
  page?: number;
  perPage?: number;
}

export interface PostList extends Report {
  page: number;
  pages: number;
  total: number;
}

/** One page of the site's posts, newest first. */
export async function listPosts(settings: Settings, options: ListOptions = {}): Promise<PostList> {
  const { status = ['any'], type = 'post', search, page = 1, perPage = 20 } = options;
  const target = singleSite(settings, options.site);
  const report = await withClient(target, options, async (client) => {
    const query = {
      status,
      search,
      perPage,
      params: { orderby: 'date', order: 'desc' },
      fields: ['-content', '-excerpt'],
    };
    const { items, pages, total } = await readPostPage(client, await findType(client, type), query, page);
    return {
      ...createReport(items.map((post) => ({ ...postFacts(post), site: target.name, messages: [] }))),
      pages,
      total,
    };
  });
  return { page, pages: 0, total: 0, ...report };
}
