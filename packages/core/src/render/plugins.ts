import { BlogError } from '@blog/shared';
import type { Node, Parent } from 'mdast';
import { type Pluggable, type Plugin, type Processor, type Transformer, unified } from 'unified';
import { type Context, report } from './context.ts';

type List = 'remarkPlugins' | 'rehypePlugins';
type File = Parameters<Transformer>[1];

/** One of the project's lists of plugins, each wrapped so that its errors and warnings carry its name. */
export function projectPlugins(context: Context, list: List): Pluggable[] {
  return namedPlugins(context, list).map(({ name, plugin, parameters }) => [
    guarded(context, name, plugin),
    ...parameters,
  ]);
}

/** For an error outside a plugin's own call, as from the syntax that it added or the tree that it left. */
export function blamePlugins(context: Context, error: unknown): unknown {
  const names = [...namedPlugins(context, 'remarkPlugins'), ...namedPlugins(context, 'rehypePlugins')].map(
    ({ name }) => name,
  );
  if (error instanceof BlogError || names.length === 0) return error;
  const text = `rendering failed after the plugins ran: ${causeOf(error)}. Look at ${names.join(', ')}.`;
  return new BlogError('plugin-failed', text);
}

interface NamedPlugin {
  name: string;
  plugin: Plugin<unknown[]>;
  parameters: unknown[];
}

function namedPlugins({ options }: Context, list: List): NamedPlugin[] {
  const unpack = (entry: Pluggable, place: string): NamedPlugin[] => {
    if (typeof entry !== 'function' && !Array.isArray(entry))
      return (entry.plugins ?? []).flatMap((each) => unpack(each, place));
    const [plugin, ...parameters] = [entry].flat() as [Plugin<unknown[]>, ...unknown[]];
    return [{ name: plugin.name ? `${plugin.name} (${place})` : place, plugin, parameters }];
  };
  return (options.plugins?.[list] ?? []).flatMap((entry, index) => unpack(entry as Pluggable, `${list}[${index}]`));
}

function guarded(context: Context, name: string, plugin: Plugin<unknown[]>): Plugin<unknown[]> {
  const failure = (error: unknown): BlogError =>
    new BlogError(
      'plugin-failed',
      `the plugin ${name} failed: ${causeOf(error)}. Correct it, or the post.`,
      lineOfMessage(error),
    );

  async function transform(transformer: Transformer, tree: Node, file: File): Promise<Node> {
    const [nodesBefore, messagesBefore] = [new Set((tree as Parent).children as Node[]), file.messages.length];
    // A processor of its own runs every kind of transformer: plain, asynchronous or with a callback.
    const result = await unified()
      .use(() => transformer)
      .run(tree, file)
      .catch((error: unknown) => Promise.reject(failure(error)));
    for (const { reason, line } of file.messages.slice(messagesBefore))
      report(context, 'plugin-warning', `${name}: ${reason}`, line ?? 1);
    if (context.options.withoutPluginAdditions) removeAdditions(result as Parent, nodesBefore);
    return result;
  }

  return function (this: Processor, ...parameters: unknown[]): Transformer | undefined {
    // A preset may bring remark-parse or rehype-stringify, which must not take the place of the pipeline's own.
    const { parser, compiler } = this;
    try {
      const transformer = plugin.call(this, ...parameters);
      Object.assign(this, { parser, compiler });
      return typeof transformer === 'function' ? (tree, file) => transform(transformer, tree, file) : undefined;
    } catch (error) {
      throw failure(error);
    }
  };
}

/** If all the blocks are still there, any others were added to the post, and do not stand for a part of it. */
function removeAdditions(tree: Parent, before: Set<Node>): void {
  const kept = tree.children.filter((node) => before.has(node));
  if (kept.length === before.size) tree.children = kept;
}

function causeOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');
}

/** Only a message from `file.fail()` has a line of the post. */
function lineOfMessage(error: unknown): number | undefined {
  const { reason, line } = Object(error) as { reason?: string; line?: number };
  return reason === undefined ? undefined : line;
}
