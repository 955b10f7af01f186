import { message } from '@blog/shared';
import type { Address } from '../wordpress/connection/address.ts';
import type { Site } from '../wordpress/resources.ts';
import { type Check, flagged, passed, warned } from './check.ts';

/** What each capability allows. The first three are needed for everyday use. */
const ABILITIES: Array<[capability: string, action: string]> = [
  ['edit_posts', 'write posts'],
  ['publish_posts', 'publish'],
  ['upload_files', 'upload files'],
  ['edit_pages', 'write pages'],
  ['manage_categories', 'create categories'],
  ['edit_others_posts', "edit others' posts"],
  ['unfiltered_html', 'use raw HTML such as ad code'],
];

export const CHECKED_CAPABILITIES: string[] = ABILITIES.map(([capability]) => capability);

/** The release that brought each block, newest first. */
const MILESTONES: Array<[block: string, version: string]> = [
  ['core/math', '6.9'],
  ['core/query-total', '6.8'],
  ['core/footnotes', '6.3'],
  ['core/list-item', '6.1'],
];

export function checkRole({ user }: Site): Check {
  const role = user.roles.join(', ') || (user.id ? 'no role' : 'not shown by the site');
  const lacking = ABILITIES.filter(([capability]) => !user.capabilities[capability]);
  if (lacking.length === 0) return passed('role', role);
  const text = `${role}; may not ${lacking.map(([, action]) => action).join(', ')}`;
  const needed = ABILITIES.slice(0, 3).filter((ability) => lacking.includes(ability));
  if (needed.length === 0) return passed('role', text);
  const actions = needed.map(([, action]) => action).join(' or ');
  return warned(
    'role',
    text,
    'not-allowed',
    `${user.name} may not ${actions}. Ask an administrator for the Author role or higher.`,
  );
}

export function checkVersion(
  { blocks }: Site,
  stated: string | undefined,
  keepsStamp: boolean | undefined,
  { hosted }: Address,
): Check {
  const text = stated ? `WordPress ${stated}` : 'not stated';
  if (blocks.length === 0) {
    const effect = 'the site does not list its blocks, so posts get only those of WordPress 6.1.';
    return warned('version', text, 'blocks-unknown', hosted ? effect : `${effect} Allow the route /wp/v2/block-types.`);
  }
  const least = MILESTONES.find(([block]) => blocks.includes(block))?.[1];
  const known = stated ? text : `WordPress ${least} or later`;
  if (least && keepsStamp === false) {
    const fix =
      "before WordPress 6.5 the block editor drops blog's stamp when it saves a post. Such a post then conflicts until you pull it or use --force. Update WordPress, or edit these posts in their files only.";
    return warned('version', `${known}; its editor drops the stamp`, 'editor-drops-stamp', fix);
  }
  if (least) return passed('version', known);
  return flagged(
    'version',
    text,
    message('error', 'old-wordpress', 'WordPress is older than 6.1, the oldest supported. Update it.'),
  );
}

export function checkTimezone({ timezone, gmtOffset }: Site): Check {
  if (timezone) return passed('timezone', timezone);
  const offset = `UTC${gmtOffset < 0 ? '' : '+'}${gmtOffset}`;
  return passed('timezone', `${offset}, with no daylight saving; choose a city under Settings > General to follow it`);
}

export function checkBatching(offered: boolean, { hosted }: Address): Check {
  if (hosted) return passed('batching', 'not used on WordPress.com');
  if (offered) return passed('batching', 'available');
  const fix =
    'the batch route is blocked or missing, so each post takes a request of its own. Allow /wp-json/batch/v1 for faster runs.';
  return warned('batching', 'not available', 'no-batching', fix);
}
