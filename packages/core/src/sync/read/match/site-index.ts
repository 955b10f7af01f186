import { groupBy } from '@blog/shared/group-by';
import { type Identity, projectIdentities } from '../../../project/identity.ts';
import { siteKey } from './language-match.ts';
import { type Entry, PostIndex, type PostIndexOptions } from './post-index.ts';
import type { OnSite } from './site-identity.ts';

/** An index in which each file goes by the identity that it has on the site. */
export class SiteIndex extends PostIndex {
  readonly #onSite: OnSite;
  readonly #options: PostIndexOptions;
  #files: Map<string, Identity[]> | undefined;

  constructor(onSite: OnSite, options: PostIndexOptions) {
    super(options);
    this.#onSite = onSite;
    this.#options = options;
  }

  override entryOf(identity: Identity): Entry {
    return super.entryOf(this.#onSite(identity));
  }

  override filesOf(key: string): Identity[] {
    const { catalog, takes } = this.#options;
    this.#files ??= groupBy(projectIdentities(catalog).filter(takes).map(this.#onSite), (identity) =>
      siteKey(identity, this.#options),
    );
    return this.#files.get(key) ?? [];
  }
}
