import type { Fields } from '@blog/shared';

/** A front matter key that is one value of the post, and needs no look-up in either direction. */
interface SimpleField {
  name: keyof Fields;
  /** Its name in the REST API. */
  key: string;
  toSite?: (inFile: unknown) => unknown;
  toFile?: (onSite: unknown) => unknown;
  /** What a new post has, unless that is an empty value. A function, of the post's type, if a site may choose another. */
  usual?: string | ((type: string) => string);
}

/** Posts are read, published and pulled by this table. Its order is that of a pulled file. */
export const SIMPLE_FIELDS: readonly SimpleField[] = [
  { name: 'order', key: 'menu_order' },
  { name: 'sticky', key: 'sticky' },
  { name: 'postFormat', key: 'format', usual: 'standard' },
  {
    name: 'comments',
    key: 'comment_status',
    toSite: (isOpen) => (isOpen ? 'open' : 'closed'),
    toFile: (status) => status === 'open',
    usual: (type) => (type === 'page' ? 'closed' : 'open'),
  },
];
