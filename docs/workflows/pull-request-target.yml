# Comments on forks from one job. It holds a write token, so nothing of the pull request may run.
name: Prerequisites

on: [pull_request_target]

permissions:
  contents: read
  pull-requests: write

jobs:
  audit:
    runs-on: ubuntu-latest
    steps:
      # This is the base. The audit fetches the pull request itself, and only reads it.
      - uses: actions/checkout@v7
      - uses: OWNER/prereq-audit@v1
        with:
          static: true
          cpan-index: true
          only-new: true
