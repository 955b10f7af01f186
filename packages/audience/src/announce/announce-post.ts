import { createHash } from 'node:crypto';
import {
  type Announced,
  type Client,
  downloadMedia,
  type FileAndPost,
  failureOf,
  type RecordStore,
  readSummary,
  type StoredRecord,
} from '@blog/core/announce';
import { type AnnouncedPost, type AnnounceSettings, BlogError, message, type PostReport } from '@blog/shared';
import { type Account, failureOn } from './account.ts';
import { claim, runName } from './claim.ts';
import { Delivery, HOW_TO_RETRY, type Part } from './delivery.ts';
import type { Network, TextRules } from './networks/network.ts';
import { fitPicture } from './picture.ts';
import { isOpen, isUnsettled, slotOf } from './record.ts';
import { composeText, templateProblem } from './text/compose.ts';

const DEFAULT_TEMPLATE = '{{title}} {{url}}';

/** A live post that some network has yet to be told of. */
export interface DuePost extends StoredRecord {
  file: FileAndPost;
  store: RecordStore;
  report: PostReport;
}

export interface AnnounceRun {
  client: Client;
  accounts: Account[];
  settings: AnnounceSettings;
  defaultLanguage: string;
  dryRun: boolean;
}

/** Tells each network that is still open of one post, and adds the outcome to the post's report. */
export async function announcePost(run: AnnounceRun, due: DuePost): Promise<void> {
  const { file, post, record, report, store } = due;
  const { announce } = file.document.fields;
  const problem = typeof announce === 'string' && templateProblem(announce);
  if (problem) throw new BlogError('announce-text', `announce ${problem}`, file.document.lines.announce);
  await store.checkWritable(post);
  const summary = { ...(await readSummary(run.client, file.type, post)), ...languageOf(file, run.defaultLanguage) };

  const deliveries: Delivery[] = [];
  const accounts = run.accounts.filter(({ network }) => isOpen(record, network.name));
  const allRules = await Promise.all(accounts.map((account) => account.open(run.dryRun)));
  for (const [index, { network }] of accounts.entries()) {
    const rules = allRules[index];
    try {
      if (!rules) continue;
      const delivery = new Delivery(network, summary, partsOf(run, due, summary, network, rules));
      if (file.isNamed || !delivery.wasRefused) deliveries.push(delivery);
      else
        report.messages.push(
          message('warning', 'announce-refused', `${network.name}: it refused this text before. ${HOW_TO_RETRY}`),
        );
    } catch (error) {
      report.messages.push(failureOn(network.name, error));
    }
  }
  try {
    if (run.dryRun) for (const delivery of deliveries) preview(delivery);
    else await deliver(run, due, summary, deliveries);
  } finally {
    report.announcements = deliveries.flatMap(({ announcements }) => announcements);
    report.messages.push(...deliveries.flatMap(({ messages }) => messages));
    for (const account of accounts) {
      const { fatal } = deliveries.find(({ network }) => network === account.network) ?? {};
      if (fatal) account.fail(new BlogError(fatal.code, 'nothing more was sent to it. The next run does the rest.'));
    }
  }
}

/** English is also what a post is taken for when nothing names its language. A network then judges better by itself. */
function languageOf({ document }: FileAndPost, defaultLanguage: string): Pick<AnnouncedPost, 'language'> {
  const { language } = document.fields;
  if (language === 'en' && defaultLanguage === 'en' && !document.lines.language) return {};
  try {
    return { language: Intl.getCanonicalLocales(language.replaceAll('_', '-'))[0] };
  } catch {
    // Bluesky refuses a post whose tag is malformed.
    return {};
  }
}

function partsOf(
  run: AnnounceRun,
  { file, post, record }: DuePost,
  summary: AnnouncedPost,
  network: Network,
  rules: TextRules,
): Part[] {
  const { text = DEFAULT_TEMPLATE, link = 'append' } = run.settings;
  const { announce } = file.document.fields;
  const hasReply = link === 'reply' && network.hasReplies;
  const hasLink = link !== 'none' && !hasReply;
  const part = (isReply: boolean, words: string): Part => {
    const slot = slotOf(network.name, isReply);
    const entry = record[slot];
    const hash = createHash('sha256').update(`${post.guid} ${post.id} ${slot}`).digest('hex');
    const key = { hash, date: entry?.postDate || Math.max(1, Date.parse(`${post.date_gmt}Z`) / 1000 || 1) };
    return { slot, entry, key, isReply, text: words, hasLink: isReply || hasLink };
  };
  const first = part(false, composeText(typeof announce === 'string' ? announce : text, summary, rules, hasLink));
  if (!hasReply && first.entry?.state !== 'done') {
    // A reply that was claimed under an earlier `link: reply` is no longer wanted.
    const unwanted = record[slotOf(network.name, true)];
    return unwanted ? [first, { ...part(true, ''), entry: { ...unwanted, state: 'done' } }] : [first];
  }
  return [first, part(true, composeText('{{url}}', summary, rules, true))];
}

function preview(delivery: Delivery): void {
  const { open, network } = delivery;
  if (open.some(({ entry }) => isUnsettled(entry))) {
    const next = network.find ? 'A real run looks for it first.' : 'It is not posted again.';
    delivery.say('warning', 'announce-unknown', `an earlier run may have announced the post. ${next}`);
    if (!network.find) return;
  }
  for (const part of open) delivery.report(part);
}

/** The claim is stored before anything is posted, so whatever happens next, a later run knows to look first. */
async function deliver(
  run: AnnounceRun,
  { store, report }: DuePost,
  post: AnnouncedPost,
  deliveries: Delivery[],
): Promise<void> {
  const canSend = await Promise.all(deliveries.map((delivery) => delivery.settle()));
  const ready = deliveries.filter((_, index) => canSend[index]);
  const entries = (): Announced => Object.assign({}, ...deliveries.map((delivery) => delivery.entries));
  if (ready.length > 0) {
    if (run.settings.image !== false) await attachPicture(run.client, post, ready);
    const name = runName();
    const record = await claim(store, Object.assign(entries(), ...ready.map((delivery) => delivery.claims(name))));
    await Promise.all(ready.map((delivery) => delivery.send(record, name)));
  }
  try {
    await store.update(entries);
  } catch (error) {
    const text = `the outcome could not be recorded in the post, so the next run asks the networks: ${failureOf(error).text}`;
    report.messages.push(message('error', 'announce-not-recorded', text));
  }
}

async function attachPicture(client: Client, { image }: AnnouncedPost, deliveries: Delivery[]): Promise<void> {
  if (!image) return;
  let source: Promise<Uint8Array> | undefined;
  const attach = async (delivery: Delivery): Promise<void> => {
    const { pictures } = delivery.network;
    if (!pictures || delivery.open.every(({ isReply }) => isReply)) return;
    try {
      source ??= downloadMedia(client, image.url);
      const picture = await fitPicture(await source, image.alt, pictures.maxBytes);
      delivery.picture = { ...picture, ref: await pictures.upload(picture) };
    } catch (error) {
      delivery.say('warning', 'announce-image', `the text goes without its image: ${Object(error).message}`);
    }
  };
  await Promise.all(deliveries.map(attach));
}
