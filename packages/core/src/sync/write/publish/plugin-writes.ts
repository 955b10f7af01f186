import { type Message, message, RequestError } from '@blog/shared';
import type { Client } from '../../../wordpress/client.ts';
import { SEO_PLUGINS } from '../../../wordpress/plugins/seo/plugins.ts';
import type { Field } from '../../read/plan/field.ts';
import type { WritePlan } from '../../read/plan/post-plan.ts';

/** What `sanitize_text_field()` removes: a tag, or a percent-encoded byte. `%%date%%` is a variable of Yoast's. */
const STRIPPED = /<\S[^<>]*>|(?<!%)%[\da-f]{2}/i;

/** A route's values cannot be read back, so their losses are foreseen. */
function likelyLoss(plugin: string, { name, shown }: Field): Message[] {
  const [lost] = STRIPPED.exec(shown) ?? [];
  const text = `${plugin} is likely to remove "${lost}" from ${name}, since it looks like markup. Reword it.`;
  return lost ? [message('warning', 'field-changed', text)] : [];
}

/** The fields of a plan that a plugin takes through a route of its own. */
export function pluginFields({ changed }: WritePlan): Field[] {
  return changed.filter(({ pluginWrite }) => pluginWrite);
}

/** Gives each plugin its values. That needs the post's ID, so it follows the write of the post. */
export async function sendPluginWrites(
  client: Client,
  id: number,
  plan: WritePlan,
): Promise<{ refused: Field[]; messages: Message[] }> {
  const refused: Field[] = [];
  const messages: Message[] = [];
  for (const { name: plugin, write } of SEO_PLUGINS) {
    const fields = plan.changed.filter(({ pluginWrite }) => pluginWrite?.plugin === plugin);
    if (fields.length === 0) continue;
    try {
      await write(client, id, Object.assign({}, ...fields.map(({ pluginWrite }) => pluginWrite?.values)));
      messages.push(...fields.flatMap((field) => likelyLoss(plugin, field)));
    } catch (error) {
      if (!(error instanceof RequestError)) throw error;
      const text = `${plugin} did not take ${fields.map(({ name }) => name).join(', ')}, which the next run tries again: ${error.message}`;
      refused.push(...fields);
      messages.push(message('warning', 'plugin-refused', text));
    }
  }
  return { refused, messages };
}
