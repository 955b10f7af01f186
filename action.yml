name: Publish Markdown to WordPress
description: >-
  Runs `blog publish`. On a pull request it shows the plan as the job summary and problems as annotations.
  With `mode: pull` it keeps a pull request with the edits made in wp-admin.
  Give it WORDPRESS_URL, WORDPRESS_USERNAME and WORDPRESS_APP_PASSWORD (or WORDPRESS_TOKEN) through `env`.
branding:
  icon: edit-3
  color: blue

inputs:
  mode:
    description: publish, or pull, which keeps one pull request with the edits that were made in wp-admin.
    default: publish
  paths:
    description: Files, folders or globs, one on each line.
    default: content
  dry-run:
    description: true, false, or auto, which is true for a pull request and a merge queue.
    default: auto
  prune:
    description: Trash this project's posts whose file is gone.
    default: 'false'
  site:
    description: Use only this one of the sites in blog.config.yaml.
    default: ''
  plugins:
    description: Run the config's plugins module. It sees the site's password, so turn this on only for code that you trust.
    default: 'false'
  announce:
    description: >-
      true runs `blog announce` after a publish that is not a dry run. only runs it in place of the publish, for a schedule.
      Give it the networks' variables through `env`.
    default: 'false'
  preview:
    description: On a pull request, attach the changed posts to the run, as pages that open from disk.
    default: 'false'
  token:
    description: For the pull request of `mode` pull.
    default: ${{ github.token }}
  flags:
    description: Any other flags of `blog publish` or `blog pull`, with spaces between them.
    default: ''
  working-directory:
    description: The folder of the blog, if it is not the top of the repository.
    default: .

outputs:
  created:
    description: How many posts were created, or in a dry run would be.
    value: ${{ steps.blog.outputs.created }}
  updated:
    description: How many posts were updated, or with `mode` pull how many files.
    value: ${{ steps.blog.outputs.updated }}
  unchanged:
    description: How many posts were unchanged.
    value: ${{ steps.blog.outputs.unchanged }}
  trashed:
    description: How many posts were trashed.
    value: ${{ steps.blog.outputs.trashed }}
  conflicts:
    description: How many posts are in conflict.
    value: ${{ steps.blog.outputs.conflicts }}
  failed:
    description: How many posts failed.
    value: ${{ steps.blog.outputs.failed }}
  urls:
    description: The addresses of the live posts that were created or updated, as a JSON list.
    value: ${{ steps.blog.outputs.urls }}
  pull-request:
    description: With `mode` pull, the address of the open pull request.
    value: ${{ steps.blog.outputs.pull-request }}

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v7
      with:
        node-version: 22
        package-manager-cache: false

    # The cache is keyed by the source itself, since a branch or a tag can move.
    - name: Hash the source of blog
      id: source
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        hash=$(find packages scripts ./*.json pnpm-*.yaml -name node_modules -prune -o -type f -print0 |
          LC_ALL=C sort -z | xargs -0 git hash-object --no-filters | git hash-object --stdin)
        echo "key=blog-$RUNNER_OS-$RUNNER_ARCH-$hash" >> "$GITHUB_OUTPUT"
        echo "folder=$(node -p 'process.cwd()')" >> "$GITHUB_OUTPUT"

    - uses: actions/cache/restore@v6
      id: cache
      with:
        key: ${{ steps.source.outputs.key }}
        path: |
          ${{ steps.source.outputs.folder }}/dist
          ${{ steps.source.outputs.folder }}/node_modules

    - name: Build blog
      if: steps.cache.outputs.cache-hit != 'true'
      shell: bash
      run: cd "$GITHUB_ACTION_PATH" && npm run --silent build

    # Saved at once, so that a failed publish keeps the build, and a project's plugin cannot change what is saved.
    - uses: actions/cache/save@v6
      if: steps.cache.outputs.cache-hit != 'true'
      with:
        key: ${{ steps.source.outputs.key }}
        path: |
          ${{ steps.source.outputs.folder }}/dist
          ${{ steps.source.outputs.folder }}/node_modules

    - name: Put blog on the PATH of later steps
      id: path
      shell: bash
      run: |
        mkdir -p "$RUNNER_TEMP/blog-bin"
        printf '#!/usr/bin/env bash\nexec node %q "$@"\n' "$GITHUB_ACTION_PATH/dist/blog.js" > "$RUNNER_TEMP/blog-bin/blog"
        chmod +x "$RUNNER_TEMP/blog-bin/blog"
        echo "$RUNNER_TEMP/blog-bin" >> "$GITHUB_PATH"

    # Inputs reach the script only as variables, so that none of them is ever read as shell code.
    - name: Run blog
      id: blog
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        INPUT_MODE: ${{ inputs.mode }}
        INPUT_TOKEN: ${{ inputs.mode == 'pull' && inputs.token || '' }}
        INPUT_PREVIEW: ${{ inputs.preview }}
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_DRY_RUN: ${{ inputs.dry-run }}
        INPUT_PRUNE: ${{ inputs.prune }}
        INPUT_PLUGINS: ${{ inputs.plugins }}
        INPUT_ANNOUNCE: ${{ inputs.announce }}
        INPUT_SITE: ${{ inputs.site }}
        INPUT_FLAGS: ${{ inputs.flags }}
      run: |
        refuse() {
          echo "::error title=usage::$1"
          exit 2
        }

        both=()
        case "$INPUT_DRY_RUN" in
          true) both+=(--dry-run) ;;
          false) ;;
          auto) case "$GITHUB_EVENT_NAME" in pull_request* | merge_group) both+=(--dry-run) ;; esac ;;
          *) refuse 'the input dry-run must be true, false or auto.' ;;
        esac
        if [ -n "$INPUT_SITE" ]; then both+=("--site=$INPUT_SITE"); fi

        case "$INPUT_MODE" in
          publish) ;;
          pull) [ "$INPUT_PRUNE $INPUT_ANNOUNCE" = 'false false' ] || refuse 'mode: pull takes neither prune nor announce.' ;;
          *) refuse 'the input mode must be publish or pull.' ;;
        esac
        case "$INPUT_PREVIEW" in
          true | false) ;;
          *) refuse 'the input preview must be true or false.' ;;
        esac

        args=("$INPUT_MODE" "${both[@]}")
        case "$INPUT_PRUNE" in
          true) args+=(--prune) ;;
          false) ;;
          *) refuse 'the input prune must be true or false.' ;;
        esac
        case "$INPUT_PLUGINS" in
          true | false) export BLOG_PLUGINS="$INPUT_PLUGINS" ;;
          *) refuse 'the input plugins must be true or false.' ;;
        esac
        case "$INPUT_ANNOUNCE" in
          true | false | only) ;;
          *) refuse 'the input announce must be true, false or only.' ;;
        esac

        read -r -d '' -a flags <<< "$INPUT_FLAGS" || true
        args+=("${flags[@]}" --)
        announce=(announce "${both[@]}" --)
        while read -r path; do
          if [ -n "$path" ]; then args+=("$path"); fi
          # A file that is named is announced however old it is, so only folders and globs are passed on.
          if [ -n "$path" ] && [ ! -f "$path" ]; then announce+=("$path"); fi
        done <<< "$INPUT_PATHS"

        if [ "$INPUT_MODE" = pull ]; then exec node "$GITHUB_ACTION_PATH/dist/action.js" "${args[@]}"; fi
        blog="$GITHUB_ACTION_PATH/dist/blog.js"
        if [ "$INPUT_ANNOUNCE" = only ]; then exec node "$blog" "${announce[@]}"; fi
        if [ "$INPUT_ANNOUNCE" = false ] || [[ " ${args[*]} " == *" --dry-run "* ]]; then exec node "$blog" "${args[@]}"; fi

        # One post that fails does not keep the others from being announced.
        status=0
        node "$blog" "${args[@]}" || status=$?
        if [ "$status" != 2 ]; then node "$blog" "${announce[@]}"; fi
        exit "$status"

    # A reviewer gets the pages even if the dry run has found a conflict.
    - name: Export the changed posts
      id: export
      if: ${{ !cancelled() && inputs.preview == 'true' && github.event_name == 'pull_request' }}
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        BLOG_PLUGINS: ${{ inputs.plugins }}
        BASE_COMMIT: ${{ github.event.pull_request.base.sha }}
        EXPORT_FOLDER: ${{ runner.temp }}/blog-preview
      run: node "$GITHUB_ACTION_PATH/dist/action.js" export

    - uses: actions/upload-artifact@v7
      if: ${{ !cancelled() && steps.export.outputs.folder }}
      with:
        name: blog-preview
        path: ${{ steps.export.outputs.folder }}
        retention-days: 14
