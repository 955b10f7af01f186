// What `::pattern` and `::block` need from the site.

import { message, RequestError, siteFlag } from '@blog/shared';
import type { Identity } from '../../../../project/identity.ts';
import type { BlockType } from '../../../../render/options.ts';
import { type Client, ignoreRefusal } from '../../../../wordpress/client.ts';
import { PATTERN } from '../../../../wordpress/types.ts';
import type { Context, ResolvedReference } from '../context.ts';

/** The ID of a synced pattern. Until the pattern is written, the post has a placeholder for it. */
export function resolvePattern(context: Context, identity: Identity, line: number | undefined): ResolvedReference {
  const unresolved = { resolution: { kind: 'keep' } } as const;
  if (!context.site) return unresolved;
  const fail = (words: string): ResolvedReference => ({
    ...unresolved,
    problem: message('error', 'bad-pattern', `::pattern names "${identity.slug}", ${words}`, line),
  });
  if (context.postCaches.get(identity.type)?.type.base !== PATTERN.base)
    return fail('but the site has a post type named pattern. Write ::block{name=core/block ref=ID} instead.');

  const { found, notEditable, pending } = context.index.entryOf(identity);
  const head = typeof notEditable === 'object' ? notEditable : undefined;
  const id = (found?.post.status === 'trash' ? head : (found?.post ?? head))?.id;
  const file = identity.document?.file;
  if (!id && !pending)
    return fail(
      file
        ? `which is not on the site yet. Publish ${file} too.`
        : `which is neither on the site nor a file with \`type: pattern\`. \`blog list --type pattern${siteFlag(context.target.name)}\` shows the slugs.`,
    );
  const resolution = id ? ({ kind: 'post', url: '', id } as const) : unresolved.resolution;
  if (pending ? pending.live : (found?.post.status ?? 'publish') === 'publish') return { resolution };
  const text = `the pattern "${identity.slug}" is not published, so readers do not see it yet. Give it \`status: publish\`.`;
  return { resolution, problem: message('warning', 'unpublished-link', text, line) };
}

interface RawBlockType {
  is_dynamic?: boolean;
  attributes?: Record<string, BlockType['attributes'][string] & { source?: string }> | null;
}

/** Asks the site for each of these blocks. If it will not tell, that block is not checked. */
export async function readBlockTypes(client: Client, { blockTypes }: Context, names: string[]): Promise<void> {
  const read = async (name: string): Promise<void> => {
    try {
      const request = { route: `wp/v2/block-types/${name}`, query: { _fields: 'is_dynamic,attributes' } };
      const { json } = await client.request<RawBlockType>(request);
      const attributes = json.attributes ?? {};
      // The server also touches up blocks such as Heading, whose attributes are read from HTML in the post.
      const isServerRendered = !!json.is_dynamic && Object.values(attributes).every(({ source }) => !source);
      blockTypes.set(name, { isServerRendered, attributes });
    } catch (error) {
      if (error instanceof RequestError && error.reply.code === 'rest_block_type_invalid') blockTypes.set(name, null);
      else ignoreRefusal(error);
    }
  };
  await Promise.all(
    [...new Set(names)].filter((name) => /^[\w-]+\/[\w-]+$/.test(name) && !blockTypes.has(name)).map(read),
  );
}
