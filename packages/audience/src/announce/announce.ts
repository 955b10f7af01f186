import {
  type FileAndPost,
  failureOf,
  findPosts,
  postFacts,
  RecordStore,
  type SiteOptions,
  singleSite,
  withClient,
} from '@blog/core/announce';
import { isLoopback } from '@blog/core/audience';
import {
  type Announcement,
  createReport,
  InterruptedError,
  type Message,
  message,
  type PostReport,
  type Report,
  type Settings,
  SiteError,
  UsageError,
} from '@blog/shared';
import { Account, failureOn } from './account.ts';
import { type AnnounceRun, announcePost, type DuePost } from './announce-post.ts';
import { whyPassedOver } from './choose-posts.ts';
import { configuredNetworks, createNetwork } from './networks/table.ts';
import { isOpen, slotOf } from './record.ts';
import { templateProblem } from './text/compose.ts';

/** More posts than this, not counting those that are named, need a yes. */
const MAX_UNASKED = 5;
/** In dollars. */
const X_PRICES = { withLink: 0.2, withoutLink: 0.015 };

export interface AnnounceOptions extends SiteOptions {
  /** Networks by name. By default, all that have credentials, and the plugins'. */
  to?: string[];
  dryRun?: boolean;
  /** Asked before more than five posts are announced. Without it, such a run is refused. */
  confirm?(files: string[], networks: string[]): Promise<boolean>;
}

/** Tells each network of the posts under `paths` that are live, and that it has not been told of. */
export async function announce(paths: string[], settings: Settings, options: AnnounceOptions = {}): Promise<Report> {
  const { dryRun = false } = options;
  const { announce: own = {} } = settings;
  const problem = own.text && templateProblem(own.text);
  if (problem) throw new UsageError('invalid-settings', `announce.text in the config ${problem}`);
  const { accounts, failures } = createAccounts(settings, options);
  const target = singleSite(settings, options.site);

  return withClient(target, options, async (client) => {
    const { files, failed, messages } = await findPosts(paths, settings, target, client);
    if (!own.since && failed.length === 0 && !files.some(({ isNamed }) => isNamed)) {
      const text = `say which posts are new, so that the archive is not announced: name their files, or put \`announce: { since: ${new Date().toISOString().slice(0, 10)} }\` in blog.config.yaml.`;
      throw new UsageError('announce-since', text);
    }
    const run: AnnounceRun = { client, accounts, settings: own, defaultLanguage: settings.defaultLanguage, dryRun };
    const { due, passed } = await findDue(run, files);
    refuseLocalLinks(due, accounts);
    messages.push(...failures);
    const isAgreed = await agree(run, due, options, messages);
    for (const post of isAgreed ? due : []) {
      try {
        if (options.signal?.aborted) throw new InterruptedError();
        await announcePost(run, post);
      } catch (error) {
        const endsRun = error instanceof SiteError || error instanceof InterruptedError;
        (endsRun ? messages : post.report.messages).push(failureOf(error, options.log));
        if (endsRun) break;
      }
    }
    const posts = [...due.map(({ report }) => report), ...passed].map((post) => ({ ...post, site: target.name }));
    messages.push(...accounts.flatMap(({ failure }) => failure ?? []));
    if (dryRun) messages.push(...priceOnX(posts.flatMap(({ announcements = [] }) => announcements)));
    return createReport([...posts, ...failed], messages, dryRun);
  });
}

/** A network with wrong settings does not stop the others, unless it was asked for by name. */
function createAccounts(settings: Settings, options: AnnounceOptions): { accounts: Account[]; failures: Message[] } {
  const names = new Set(
    options.to ?? [...configuredNetworks(settings), ...Object.keys(settings.plugins?.announcers ?? {})],
  );
  if (names.size === 0)
    throw new UsageError('no-network', 'no network is set up. Run `blog login --network x`, `bluesky` or `mastodon`.');
  const failures: Message[] = [];
  const accounts = [...names].flatMap((name) => {
    try {
      return new Account(createNetwork(name, settings, options));
    } catch (error) {
      if (options.to || names.size === 1) throw error;
      failures.push(failureOn(name, error));
      return [];
    }
  });
  return { accounts, failures };
}

/** The posts to announce, oldest first, and a report for each named file that has nothing to announce. */
async function findDue(run: AnnounceRun, files: FileAndPost[]): Promise<{ due: DuePost[]; passed: PostReport[] }> {
  const hasOpen = (record: FileAndPost['announced']): boolean =>
    run.accounts.some(({ network }) => isOpen(record, network.name));
  const due: DuePost[] = [];
  const passed: PostReport[] = [];
  const sort = async (file: FileAndPost): Promise<void> => {
    const { document, post, isNamed, announced } = file;
    const report: PostReport = { file: document.file, ...(post && postFacts(post)), announcements: [], messages: [] };
    const reason = whyPassedOver(file, run.settings.since);
    if (post && !reason && hasOpen(announced)) {
      const store = new RecordStore(run.client, file.type, post.id);
      const stored = await store.read();
      if (hasOpen(stored.record)) return void due.push({ ...stored, file, store, report });
      // Only the revisions had the record, and WordPress may delete those. If this write fails, the next run tries again.
      if (!run.dryRun) await store.update(() => ({})).catch(() => undefined);
    }
    const note = reason
      ? message('warning', 'not-announced', `not announced: ${reason}.`)
      : message('info', 'already-announced', 'announced already.');
    if (isNamed) passed.push({ ...report, messages: [note] });
  };
  await Promise.all(files.map(sort));
  due.sort((a, b) => a.post.date_gmt.localeCompare(b.post.date_gmt) || a.post.id - b.post.id);
  return { due, passed: passed.sort((a, b) => String(a.file).localeCompare(String(b.file))) };
}

/** A post in the preview may not be on the real site at all, and nobody else can open its link. */
export function refuseLocalLinks(due: DuePost[], accounts: Account[]): void {
  const isLocal = (address = ''): boolean => isLoopback(URL.parse(address)?.hostname ?? '');
  const local = due.find(({ post }) => isLocal(post.link));
  const remote = accounts.find(({ network }) => network.url && !isLocal(network.url.href));
  if (!local || !remote) return;
  const text = `${local.post.link} is on this machine, as in a preview, so ${remote.network.name} is not told of it. Set WORDPRESS_URL to the public site.`;
  throw new UsageError('local-site', text);
}

async function agree(
  { accounts, dryRun }: AnnounceRun,
  due: DuePost[],
  { confirm }: AnnounceOptions,
  messages: Message[],
): Promise<boolean> {
  // A post that is refused for good, or whose outcome can never be learnt, stays due, and must not count for ever.
  const isWaiting = ({ record }: DuePost): boolean =>
    accounts.some(({ network }) => {
      const entry = record[slotOf(network.name)];
      return !entry || (entry.state === 'refused' && !entry.final);
    });
  const files = due.filter((post) => !post.file.isNamed && isWaiting(post)).map(({ file }) => file.document.file);
  if (files.length <= MAX_UNASKED) return true;
  const text = `${files.length} posts are waiting to be announced, and more than ${MAX_UNASKED} need a yes. Add --yes, name the files, or move announce.since forward.`;
  if (dryRun) {
    messages.push(message('warning', 'announce-many', text));
    return true;
  }
  if (!confirm) throw new UsageError('announce-many', `${text} --dry-run lists them.`);
  return confirm(
    files,
    accounts.map(({ network }) => network.name),
  );
}

function priceOnX(announcements: Announcement[]): Message[] {
  const onX = announcements.filter(({ network }) => network === 'x');
  const total = onX.reduce((sum, { text }) => sum + X_PRICES[/https?:\/\//.test(text) ? 'withLink' : 'withoutLink'], 0);
  const text = `X charges for each post: about $${X_PRICES.withLink.toFixed(2)} with a link, and $${X_PRICES.withoutLink} without. This run would cost about $${total.toFixed(2)}.`;
  return onX.length > 0 ? [message('info', 'x-charges', text)] : [];
}
