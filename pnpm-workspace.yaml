packages:
  - packages/*
overrides:
  # wpapi only builds requests here; its HTTP client is never installed.
  wpapi>superagent: "-"
  parse-link-header: ^2.0.0
