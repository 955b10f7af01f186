import { NETWORK_VARIABLES } from '@blog/shared/announce';

/** The lines of a step's `env` for the site. A secret that is not set arrives empty, which counts as unset. */
export const SITE_ENV = `          WORDPRESS_URL: \${{ vars.WORDPRESS_URL }}
          WORDPRESS_USERNAME: \${{ vars.WORDPRESS_USERNAME }}
          WORDPRESS_APP_PASSWORD: \${{ secrets.WORDPRESS_APP_PASSWORD }}
          WORDPRESS_TOKEN: \${{ secrets.WORDPRESS_TOKEN }}`;

export const ADS_ENV = `          ADSENSE_CLIENT_ID: \${{ vars.ADSENSE_CLIENT_ID }}
          ADSENSE_SLOT_ID: \${{ vars.ADSENSE_SLOT_ID }}`;

/** The lines of a step's `env` for the networks. GitHub stars out a secret wherever it is printed, so addresses are variables. */
export const NETWORK_ENV: string = Object.entries(NETWORK_VARIABLES)
  .filter(([name]) => name !== 'X_URL')
  .map(([name, isSecret]) => `          ${name}: \${{ ${isSecret ? 'secrets' : 'vars'}.${name} }}\n`)
  .join('');

/** `inputs` are the lines of `with` that say where the blog is. */
export function announceWorkflow(action: string, inputs: string): string {
  return `# Announces a scheduled post once it is live. It has a file of its own, because GitHub turns off a scheduled workflow,
# with all its other triggers, after 60 days without activity in a public repository.
name: Blog announcements

on:
  schedule:
    - cron: '17 * * * *'
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: blog-announce

jobs:
  announce:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: ${action}
        with:
${inputs}
          announce: only
        env:
${SITE_ENV}
${NETWORK_ENV}`;
}
