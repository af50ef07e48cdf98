# Runs the pull request's code, with a token that can only read. forks-comment.yml posts the result.
name: Prerequisites

on: [pull_request]

permissions:
  contents: read

jobs:
  audit:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - id: audit
        uses: OWNER/prereq-audit@v1
        with:
          install: true
          only-new: true
          comment: never
      - if: ${{ !cancelled() && steps.audit.outputs.report-file }}
        uses: actions/upload-artifact@v4
        with:
          name: prereq-report
          path: ${{ steps.audit.outputs.report-file }}
