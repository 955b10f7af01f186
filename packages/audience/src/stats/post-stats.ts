import { listRedirects } from '@blog/core/audience';
import {
  createReport,
  type Message,
  message,
  type PostReport,
  type Report,
  type Settings,
  UsageError,
} from '@blog/shared';
import { readTraffic, type Traffic, type TrafficRow } from './analytics.ts';
import { readCredentials } from './credentials.ts';
import { type GoogleOptions, withGoogle } from './google.ts';
import { addressMatcher, hostKey } from './match-address.ts';

export interface Figures {
  views: number;
  users: number;
  /** Absent where the property has no ad revenue. */
  revenue?: number;
}

export interface PostStats extends PostReport {
  /** Absent, like `trend`, for a file that has no public post. */
  stats?: Figures;
  /** The figures of the period before, and the views on each day of this one. */
  trend?: { previous: Figures; views: number[] };
}
export type CountedPost = PostStats & Required<Pick<PostStats, 'stats' | 'trend' | 'url'>>;

export interface StatsReport extends Report {
  /** The most viewed first. */
  posts: PostStats[];
  period?: { start: string; end: string; days: number; currency?: string };
}

export interface StatsOptions extends GoogleOptions {
  site?: string;
  days?: number;
}

export function isCounted(post: PostStats): post is CountedPost {
  return post.stats !== undefined;
}

/** Each public post's figures from Google Analytics. The site is read for the posts' addresses only. */
export async function readStats(paths: string[], settings: Settings, options: StatsOptions = {}): Promise<StatsReport> {
  const { days = 28 } = options;
  // Wrong settings are told before the site is asked.
  readCredentials(settings.google?.credentials);
  const property = propertyId(settings);
  const listed = await listRedirects(paths, settings, options);
  const messages = listed.messages.filter(({ code }) => code !== 'no-redirect');
  const posts = listed.posts.map((post) => ({ ...post, messages: post.messages.flatMap(aboutStats) }));
  if (!posts.some(isPublic)) return createReport(posts, messages);

  const withQuery = posts.some((post) => isPublic(post) && post.url.includes('?'));
  const traffic = await withGoogle(settings, options, async (google) => {
    const call = await google.open('analytics', `the Analytics property ${property}`);
    return readTraffic(call, { property, days, withQuery, nowMs: Date.now() });
  });
  const joined = joinTraffic(posts, traffic);
  return { ...joined, messages: [...messages, ...joined.messages] };
}

export function joinTraffic(posts: PostReport[], traffic: Traffic): StatsReport {
  const { days, currency } = traffic;
  const zero = (): Figures => ({ views: 0, users: 0, ...(currency && { revenue: 0 }) });
  const counted = posts
    .filter(isPublic)
    .map((post): CountedPost => ({ ...post, stats: zero(), trend: { previous: zero(), views: days.map(() => 0) } }));
  const postAt = addressMatcher(counted);
  for (const row of traffic.current) addRow(postAt(row.host, row.path)?.stats, row);
  for (const row of traffic.previous) addRow(postAt(row.host, row.path)?.trend.previous, row);
  for (const { host, path, day = '', views } of traffic.daily) {
    const series = postAt(host, path)?.trend.views;
    const index = days.indexOf(day);
    if (series && index >= 0) series[index] = (series[index] ?? 0) + views;
  }
  counted.sort((a, b) => b.stats.views - a.stats.views);
  const report = createReport(
    [...counted, ...posts.filter((post) => !isPublic(post))],
    [...traffic.messages, ...otherHostsOnly(counted, traffic.current)],
  );
  return { ...report, period: { start: days[0] ?? '', end: days.at(-1) ?? '', days: days.length, currency } };
}

function addRow(figures: Figures | undefined, { views, users, revenue }: TrafficRow): void {
  if (!figures) return;
  figures.views += views;
  figures.users += users;
  // Analytics counts in millionths.
  if (figures.revenue !== undefined) figures.revenue = Number((figures.revenue + revenue).toFixed(6));
}

/** A post that the user may not edit comes with no status, and with a URL only if it is public. */
function isPublic(post: PostReport): post is PostReport & { url: string } {
  return URL.canParse(post.url ?? '') && (post.status ?? 'publish') === 'publish';
}

/** An old path that could get no redirect, such as one that two posts claim, is not counted either. */
function aboutStats(entry: Message): Message[] {
  if (entry.code === 'not-published') return [];
  if (entry.code !== 'no-redirect') return [entry];
  const text = entry.text.replace('gets no redirect', 'is not counted').replace(/, and the rules match.*/, '.');
  return [message('warning', 'alias-not-counted', text)];
}

function otherHostsOnly(posts: CountedPost[], rows: TrafficRow[]): Message[] {
  const ours = new Set(posts.map(({ url }) => hostKey(new URL(url).hostname)));
  const seen = [...new Set(rows.map(({ host }) => hostKey(host)))];
  if (seen.length === 0 || seen.some((host) => ours.has(host))) return [];
  const text = `the property has views of ${seen.slice(0, 3).join(', ')}, but none of ${[...ours].join(', ')}. Check GA_PROPERTY_ID.`;
  return [message('warning', 'stats-other-host', text)];
}

function propertyId({ google }: Settings): string {
  const id = /^(?:properties\/)?(\d+)$/.exec(google?.property ?? '')?.[1];
  if (id) return id;
  const problem = google?.property ? 'must be a number, not a measurement ID such as G-ABC123' : 'is not set';
  throw new UsageError(
    'invalid-settings',
    `GA_PROPERTY_ID ${problem}. Analytics shows it under Admin > Property details.`,
  );
}
