import { randomBytes } from 'node:crypto';

export function starterConfig(announces = false): string {
  const since = `\n# Posts from this date on are announced.\nannounce:\n  since: ${new Date().toISOString().slice(0, 10)}\n`;
  return `# Marks the posts on the site as this project's. Never change it, and never copy it to another project.
project: blog-${randomBytes(6).toString('hex')}

# The folder of posts.
content: content

# Colour code: true, or the name of a Shiki theme such as github-light.
highlight: true

# Publish Mermaid diagrams as pictures.
diagrams: true

# Ads appear once .env names an AdSense unit. AdSense allows two labels: Advertisements and Sponsored Links.
ads:
  label: Advertisements
${announces ? since : ''}`;
}

export const PAGES_TREE = `
# A file in this folder is a page, and a folder in it holds subpages.
trees:
  content/pages: /
`;

export const ENV_EXAMPLE: string = `# \`blog login <url>\` writes these three to .env. Or copy this file to .env and fill them in;
# the password is an application password, from Users > Profile in wp-admin.
WORDPRESS_URL=
WORDPRESS_USERNAME=
WORDPRESS_APP_PASSWORD=

# DEFAULT_LANGUAGE=en
# DEFAULT_POST_STATUS=draft

# Without the first two there are no ads.
# ADSENSE_CLIENT_ID=
# ADSENSE_SLOT_ID=
# AD_POSITIONS=after-first-h2,bottom
# AD_FORMAT=auto
`;

export const GITIGNORE: string = `.env
.blog/
node_modules/
`;

export const POST_TEMPLATE: string = `---
title: {{title}}
slug: {{slug}}
status: draft # change to publish when it is ready
language: {{language}}
# excerpt: What it is about, in a sentence.
# categories: [Notes]
# tags: [one, two]
# featuredImage: cover.jpg
---

Start writing here.
`;
