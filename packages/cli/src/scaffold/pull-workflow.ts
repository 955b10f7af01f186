import { ADS_ENV, SITE_ENV } from './announce-workflow.ts';

/** `inputs` are the lines of `with` that say where the blog is. */
export function pullWorkflow(action: string, inputs: string): string {
  return `# Keeps a pull request with the edits that were made in wp-admin.
name: Blog edits

on:
  schedule:
    - cron: '43 * * * *'
  workflow_dispatch:

permissions:
  contents: write
  pull-requests: write

concurrency:
  group: blog-pull

jobs:
  pull:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: ${action}
        with:
${inputs}
          mode: pull
        env:
${SITE_ENV}
${ADS_ENV}
`;
}
