name: Prerequisites

on: [pull_request]

permissions:
  actions: read # upload-sarif needs it in a private repository
  contents: read
  pull-requests: write
  security-events: write

jobs:
  audit:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: OWNER/prereq-audit@v1
        with:
          install: true
          only-new: true
          sarif-file: prereq-audit.sarif
      - if: ${{ !cancelled() && hashFiles('prereq-audit.sarif') }}
        uses: github/codeql-action/upload-sarif@v4
        with:
          sarif_file: prereq-audit.sarif
