packages:
  - packages/*
  - bench
overrides:
  # wpapi only builds requests here; its HTTP client is never installed.
  wpapi>superagent: "-"
  parse-link-header: ^2.0.0
  # On Node 20, version 2.1.0 makes rendering a quarter slower: it spreads its context into a new object for each token.
  mdast-util-from-markdown: 2.0.3
# Tests and scripts import the packages by name. The root cannot list them: npm, which installs it, knows no `workspace:`.
publicHoistPattern:
  - "@blog/*"
