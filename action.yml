name: Publish Markdown to WordPress
description: >-
  Runs `blog publish`. On a pull request it shows the plan as the job summary and problems as annotations.
  Give it WORDPRESS_URL, WORDPRESS_USERNAME and WORDPRESS_APP_PASSWORD through `env`.
branding:
  icon: edit-3
  color: blue

inputs:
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
  flags:
    description: Any other flags of `blog publish`, with spaces between them.
    default: ''
  working-directory:
    description: The folder of the blog, if it is not the top of the repository.
    default: .

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v7
      with:
        node-version: 22
        package-manager-cache: false

    - name: Build blog
      shell: bash
      run: cd "$GITHUB_ACTION_PATH" && npm run --silent build

    # Inputs reach the script only as variables, so that none of them is ever read as shell code.
    - name: Publish
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_DRY_RUN: ${{ inputs.dry-run }}
        INPUT_PRUNE: ${{ inputs.prune }}
        INPUT_PLUGINS: ${{ inputs.plugins }}
        INPUT_SITE: ${{ inputs.site }}
        INPUT_FLAGS: ${{ inputs.flags }}
      run: |
        refuse() {
          echo "::error title=usage::$1"
          exit 2
        }

        args=(publish)
        case "$INPUT_DRY_RUN" in
          true) args+=(--dry-run) ;;
          false) ;;
          auto) case "$GITHUB_EVENT_NAME" in pull_request* | merge_group) args+=(--dry-run) ;; esac ;;
          *) refuse 'the input dry-run must be true, false or auto.' ;;
        esac
        case "$INPUT_PRUNE" in
          true) args+=(--prune) ;;
          false) ;;
          *) refuse 'the input prune must be true or false.' ;;
        esac
        case "$INPUT_PLUGINS" in
          true | false) export BLOG_PLUGINS="$INPUT_PLUGINS" ;;
          *) refuse 'the input plugins must be true or false.' ;;
        esac
        if [ -n "$INPUT_SITE" ]; then args+=("--site=$INPUT_SITE"); fi

        read -r -d '' -a flags <<< "$INPUT_FLAGS" || true
        args+=("${flags[@]}" --)
        while read -r path; do
          if [ -n "$path" ]; then args+=("$path"); fi
        done <<< "$INPUT_PATHS"

        exec node "$GITHUB_ACTION_PATH/dist/blog.js" "${args[@]}"
