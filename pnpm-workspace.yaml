packages:
  - packages/*
  - bench
overrides:
  # wpapi only builds requests here; its HTTP client is never installed.
  wpapi>superagent: "-"
  parse-link-header: ^2.0.0
# Tests and scripts import the packages by name. The root cannot list them: npm, which installs it, knows no `workspace:`.
publicHoistPattern:
  - "@blog/*"
