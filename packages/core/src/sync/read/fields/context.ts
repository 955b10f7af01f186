import type { Message, Settings, SiteSettings, Status } from '@blog/shared';
import type { Identity } from '../../../project/identity.ts';
import type { RenderChoices } from '../../../project/render-options.ts';
import type { BlockType, Rendered, Resolution } from '../../../render/options.ts';
import type { Catalog, Located } from '../../../source/catalog.ts';
import type { Document } from '../../../source/document.ts';
import type { Client } from '../../../wordpress/client.ts';
import type { Language } from '../../../wordpress/plugins/polylang.ts';
import type { PostType, Schema, Site, Taxonomy, User } from '../../../wordpress/resources.ts';
import type { Rights } from '../../../wordpress/rights.ts';
import { basesOf } from '../match/bases.ts';
import type { Entry, PostIndex } from '../match/post-index.ts';
import type { Field } from '../plan/field.ts';
import type { Asset, MediaCache } from '../site/media-cache.ts';
import { hasText, type PostCache, type SitePost } from '../site/post-cache.ts';
import type { TermCache } from '../site/term-cache.ts';
import type { SiteTraits } from '../stamp/block-hash.ts';
import type { Checkout } from '../stamp/checkout.ts';
import type { PostText } from '../stamp/post-text.ts';
import { fieldCode, type Stamp } from '../stamp/stamp.ts';

/** The options that change what files say about their posts. */
export interface DescribeOptions extends RenderChoices {
  draft?: boolean;
  /** `--status`, and the files that were named with it. */
  asked?: { status: Status; paths: ReadonlySet<string> };
  allowMissing?: boolean;
  appendTerms?: boolean;
  /** A reference to a post that has no address yet gets a placeholder. Such a plan can be shown, but not sent. */
  placeholders?: boolean;
  /** Renders a body also when only the site has changed it, so that the two can be shown side by side. */
  renderEdited?: boolean;
  /** Takes each post's stamp as it is, without looking for a later one in its revisions. */
  skipRevisions?: boolean;
  /** Whether the caller has a file's rendering already. Its `content` field then has only the file's hash. */
  isRendered?: (postFile: PostFile) => boolean;
  /** The command checks afterwards that no post which it creates is a copy. */
  checksCreates?: boolean;
  /** The command removes what has no file any more. */
  prune?: boolean;
}

/** The files that a command works on. */
export interface Project {
  readonly settings: Settings;
  readonly catalog: Catalog;
  /** The command was given all of the project's files, and all could be read. */
  readonly coversProject: boolean;
}

/** A project, one site, and caches of what has been read from that site. It has no client, so it can send nothing. */
export interface Context extends Project {
  readonly options: DescribeOptions;
  readonly checkout: Checkout;
  readonly target: SiteSettings;
  /** Absent offline. */
  readonly site?: Site;
  readonly rights: Rights;
  /** The hash of the project id. */
  readonly project: string;
  readonly index: PostIndex;
  readonly taxonomies: Taxonomy[];
  /** Absent offline, and for a site without Polylang. */
  readonly languages?: Language[];
  /** By type name. */
  readonly postCaches: ReadonlyMap<string, PostCache>;
  readonly schemas: Map<string, Schema>;
  /** The blocks that `::block` names; `null` for one that the site lacks. */
  readonly blockTypes: Map<string, BlockType | null>;
  /** The language of the site's pages. It is read only for a file whose language runs right to left. */
  readonly siteLanguage: { value?: string };
  /** By taxonomy name and language. */
  readonly termCaches: Map<string, TermCache>;
  readonly media: MediaCache;
  /** By the text that was searched for. */
  readonly users: Map<string, User[]>;
  /** For each post that the files link as a translation, all the members of its group. */
  readonly translations: Map<Entry, Set<Entry>>;
  /** Templates that the site has refused, each as the type's name, a space and the template. */
  readonly refusedTemplates: Set<string>;
  /** By path, for the linked files that go to other sites: a public post's URL, or why its site could not tell. */
  readonly elsewhere: Map<string, string | Message | undefined>;
  /** Finds the posts of files on another site. */
  matchOn(site: SiteSettings, client: Client, documents: Document[]): Promise<{ postFiles: PostFile[] }>;
  /** The last rendering of each file, kept until its post is done. A file is often planned more than once. */
  readonly renderings: Map<PostFile, Rendering>;
}

/** A file, and its post on one site. */
export interface PostFile {
  readonly document: Document;
  readonly entry: Entry;
  readonly postCache: PostCache;
  /** The file also replaces edits on the site that it does not conflict with. */
  readonly overwrite: boolean;
  /** What the body's links and images point at, by `referenceKey`. Rendering adds any that the scan missed. */
  readonly references: Map<string, ReferenceTarget>;
  /** For a page that its tree puts in order. */
  readonly order?: Field;
  /** For a page of a tree that is about to move: its path on the site now. */
  readonly formerPath?: string;
}

/** What a reference in a body points at in the project. */
export interface ReferenceTarget {
  readonly located: Located;
  /** For a link to a post that goes to this site, and for a synced pattern. */
  readonly identity?: Identity;
  /** For a link to a file that goes only to other sites of the config. */
  readonly elsewhere?: Document;
  /** The address of an image on another host that is to be brought into the library. */
  readonly remote?: string;
  /** Only the renderer found this reference, so a later run cannot rely on the scan for this file. */
  readonly missedByScan?: boolean;
}

export interface ResolvedReference {
  readonly resolution: Resolution;
  readonly problem?: Message;
  /** A file that is not uploaded yet. */
  readonly asset?: Asset;
  /** Why that file cannot be uploaded. */
  readonly obstacle?: Message;
}

export interface Rendering extends Rendered {
  readonly fingerprint: string;
  readonly resolved: ResolvedReference[];
  readonly text: PostText;
}

/** Offline, everything is taken to be allowed. */
export function can({ site, rights }: Context, capability: string): boolean {
  return !site || rights.can(site.user, capability);
}

export function traitsOf({ site }: Pick<Context, 'site'>): SiteTraits {
  return { url: site?.url ?? '', hookedBlocks: site?.hookedBlocks ?? [] };
}

export function typeOf({ postCache }: PostFile): PostType {
  return postCache.type;
}

/** The file's post with its text, for code that compares or sends it. */
export function currentPost({ entry: { found }, document }: PostFile): SitePost | undefined {
  if (!found || hasText(found)) return found;
  throw new Error(`The post of ${document.file} is needed after its text was dropped.`);
}

/** The entries of the posts that a file links to. */
export function linkedEntries({ index }: Context, { references }: PostFile): Entry[] {
  return [...references.values()].flatMap(({ identity }) => (identity ? index.entryOf(identity) : []));
}

/** The last state that the file or its post was recorded in. `sharedBase` tells whether both have seen it. */
export function baseOf({ entry }: PostFile): Stamp | undefined {
  return basesOf(entry).latest;
}

/** Whether a field has the hash that the base records for the file. If so, its value need not be computed. */
export function unchangedInFile({ entry, overwrite }: PostFile, name: string, fileHash: string): boolean {
  const { latest, missed } = basesOf(entry);
  return !overwrite && !missed && latest?.fields[fieldCode(name)]?.file === fileHash;
}
