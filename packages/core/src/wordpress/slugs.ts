export function decodeSlug(slug: string): string {
  try {
    return decodeURIComponent(slug);
  } catch {
    return slug;
  }
}

export function untrashedSlug(slug: string): string {
  return slug.replace(/__trashed(-\d+)?$/, '');
}

/** The slugs, and those that WordPress gives to the first copies of their posts. */
export function withNumbered(slugs: string[]): string[] {
  return slugs.flatMap((slug) => [slug, `${slug}-2`, `${slug}-3`]);
}
