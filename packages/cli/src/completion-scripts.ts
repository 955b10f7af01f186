/**
 * Each script passes the line up to the cursor back to `blog` in BLOG_COMPLETE, so it never goes out of
 * date. Where that offers nothing, the shell offers files.
 */
export const SCRIPTS: Map<string, string> = new Map([
  [
    'bash',
    `# In ~/.bashrc: eval "$(blog completion bash)"
_blog() { COMPREPLY=($(BLOG_COMPLETE="\${COMP_LINE:0:COMP_POINT}" blog completion bash)); }
complete -o default -F _blog blog
`,
  ],
  [
    'zsh',
    `# In ~/.zshrc, after compinit: eval "$(blog completion zsh)"
_blog() {
  local -a found=($(BLOG_COMPLETE="\${words[1,CURRENT]}" blog completion zsh))
  if (( $#found )); then compadd -a found; else _files; fi
}
compdef _blog blog
`,
  ],
  [
    'fish',
    `# In ~/.config/fish/config.fish: blog completion fish | source
complete -c blog -a '(BLOG_COMPLETE=(commandline -cp) blog completion fish)'
`,
  ],
  [
    'powershell',
    `# In $PROFILE: blog completion powershell | Out-String | Invoke-Expression
Register-ArgumentCompleter -Native -CommandName blog -ScriptBlock {
  param($word, $command, $cursor)
  $length = $cursor - $command.Extent.StartOffset
  $env:BLOG_COMPLETE = $command.ToString().PadRight($length).Substring(0, $length)
  blog completion powershell
  Remove-Item Env:BLOG_COMPLETE
}
`,
  ],
]);
