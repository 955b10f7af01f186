import type { Message, PostReport, Settings, SiteSettings } from '@blog/shared';
import type { Catalog } from '../source/catalog.ts';
import type { Document } from '../source/document.ts';
import { relativePath } from '../source/paths.ts';
import type { PostType, Schema, Site, Taxonomy, User } from '../wordpress/contract.ts';
import type { Language } from '../wordpress/plugins/polylang.ts';
import type { PublishOptions } from './contract.ts';
import type { Directory, Entry } from './directory.ts';
import type { BodyState } from './fields/content.ts';
import type { Journal } from './journal.ts';
import type { MediaLibrary } from './media-library.ts';
import type { Step } from './plan.ts';
import { fieldCode, type Stamp } from './stamp.ts';
import type { Survey } from './survey.ts';
import type { TermBook } from './term-book.ts';

/** What a command is asked to do, whatever the site. */
export interface Request {
  settings: Settings;
  options: PublishOptions;
  catalog: Catalog;
  journal: Journal;
  /** The files are all of the project's, and all could be read. */
  whole: boolean;
  /** Files that were given by their own name. */
  named: Set<string>;
  /** Counts files as finished. */
  advance: (count: number) => void;
}

/** One site's part of a run, and what has been learnt about that site. It holds no means to send anything. */
export interface Run extends Request {
  target: SiteSettings;
  /** Absent offline. */
  site?: Site;
  /** The hash of the project id. */
  project: string;
  directory: Directory;
  /** By type name. */
  surveys: Map<string, Survey>;
  schemas: Map<string, Schema>;
  taxonomies: Taxonomy[];
  /** By taxonomy name and language. */
  books: Map<string, TermBook>;
  media: MediaLibrary;
  /** By the text that was searched for. */
  users: Map<string, User[]>;
  /** Absent offline, and for a site without Polylang. */
  languages?: Language[];
  /** For each post that the files link as a translation, all the members of its group. */
  translations: Map<Entry, Set<Entry>>;
  /** As `type template`. */
  refusedTemplates: Set<string>;
}

/** One file on its way to one site. */
export interface Job {
  document: Document;
  entry: Entry;
  survey: Survey;
  force: boolean;
  overwrite: boolean;
  body: BodyState;
  /** The latest plan, until it has been carried out. */
  step?: Step;
  /** Set once the run has created the post; `repeated` when that took several attempts. */
  creation?: 'once' | 'repeated';
  /** Problems with the file; each plan replaces the last one's. An error here fails the post. */
  findings: Message[];
  /** Grows as the run acts. */
  report: PostReport;
}

/** Offline, everything is taken to be allowed. */
export function can({ site }: Run, capability: string): boolean {
  return !site || !!site.user.capabilities[capability];
}

export function linksToPosts({ body }: Job): boolean {
  return [...body.pointers.values()].some(({ identity }) => identity);
}

/** A large run cannot keep every text. A finished job needs its post's only to relink it, or to compare a late copy. */
export function release(job: Job): void {
  job.body.last = undefined;
  if (job.entry.found && !linksToPosts(job) && job.creation !== 'repeated') job.entry.found.post.content = '';
}

export function typeOf(job: Job): PostType {
  return job.survey.type;
}

/** A path as the user would type it. */
export function shownPath({ settings }: Request, path: string): string {
  return relativePath(settings.cwd, path);
}

/** The last state that a file and its post shared: the stamp, or the file's `pulled` key until a publish takes it over. */
export function baseOf({ entry }: Job): Stamp | undefined {
  const { found, pulled, stranger } = entry;
  if (pulled && pulled.id === found?.post.id && found.stamp?.pulled !== pulled.hash) return pulled.stamp;
  return stranger ? undefined : found?.stamp;
}

/** Whether the file still says what it said then, so that the field's value need not be worked out. */
export function isSettled(job: Job, name: string, said: string): boolean {
  return !job.overwrite && baseOf(job)?.fields[fieldCode(name)]?.file === said;
}
