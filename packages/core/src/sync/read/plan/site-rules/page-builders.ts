import { type Message, message } from '@blog/shared';
import type { Post } from '../../../../wordpress/resources.ts';

/** Builders that show a layout of their own in place of the post's text: a meta key, and its value if it is a switch. */
const BUILDERS: Array<[name: string, key: string, value?: string]> = [
  ['Elementor', '_elementor_edit_mode', 'builder'],
  ['Beaver Builder', '_fl_builder_enabled'],
  ['Bricks', '_bricks_editor_mode', 'bricks'],
  ['Breakdance', '_breakdance_data'],
  ['Brizy', 'brizy_enabled'],
  ['Divi', '_et_pb_use_builder', 'on'],
  ['Oxygen', 'ct_builder_json'],
  ['Oxygen', '_ct_builder_json'],
  ['Oxygen', 'ct_builder_shortcodes'],
  ['SiteOrigin Page Builder', 'panels_data'],
  ['Thrive Architect', 'tcb_editor_enabled'],
];

function isSet(value: unknown): boolean {
  return typeof value === 'object' ? Object.keys(value ?? {}).length > 0 : !!value && value !== '0';
}

/** The objection to writing the text of a post that a page builder lays out. */
export function builtWithPageBuilder({ id, meta = {} }: Post): Message | undefined {
  const [name] = BUILDERS.find(([, key, value]) => (value ? meta[key] === value : isSet(meta[key]))) ?? [];
  const text = `post ${id} is laid out with ${name}, so readers may not see a text from the file. Edit it in ${name}, or switch it back to the WordPress editor. --force writes the text all the same.`;
  return name ? message('error', 'page-builder', text) : undefined;
}
