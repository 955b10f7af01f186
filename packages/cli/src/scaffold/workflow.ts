import { ADS_ENV, NETWORK_ENV, SITE_ENV } from './announce-workflow.ts';

export interface WorkflowValues {
  /** Where the action comes from: `owner/repository@ref`. */
  action: string;
  branch: string;
  /** The project root, from the top of the repository; empty when they are the same. */
  folder: string;
  /** The folder of posts, from the project root. */
  content: string;
  announce?: boolean;
}

/** The action's inputs that say where the blog is. */
export function placeInputs({ folder, content }: Pick<WorkflowValues, 'folder' | 'content'>): string {
  const directory = folder === '' ? '' : `\n          working-directory: ${JSON.stringify(folder)}`;
  return `          paths: ${JSON.stringify(content)}${directory}`;
}

/** A dry run for each pull request, and a real one for each push to the branch. */
export function workflow({ action, branch, announce, ...places }: WorkflowValues): string {
  return `name: Blog

on:
  pull_request:
  push:
    branches: [${JSON.stringify(branch)}]

permissions:
  contents: read

# One run at a time for each branch. A newer push cancels a dry run, but never a publish.
concurrency:
  group: blog-\${{ github.ref }}
  cancel-in-progress: \${{ github.event_name == 'pull_request' }}

jobs:
  publish:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: ${action}
        with:
${placeInputs(places)}${announce ? '\n          announce: true' : ''}
          dry-run: \${{ github.event_name == 'pull_request' }}
        env:
${SITE_ENV}
${ADS_ENV}
${announce ? NETWORK_ENV : ''}`;
}
