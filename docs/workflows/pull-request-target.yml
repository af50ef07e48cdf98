# Comments on forks from one job. It holds a write token, so nothing of the pull request may run.
name: Prerequisites

on: [pull_request_target]

permissions:
  contents: read
  pull-requests: write

jobs:
  audit:
    runs-on: ubuntu-latest
    container: perl:5.40
    steps:
      # This is the base. The audit fetches the pull request itself, and only reads it.
      - uses: actions/checkout@v7
      - run: cpanm --quiet --notest --installdeps .
      - uses: OWNER/prereq-audit@v1
        with:
          static: true
          only-new: true
