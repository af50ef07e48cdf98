# Runs the pull request's code, with a token that can only read. forks-comment.yml posts the result.
name: Prerequisites

on: [pull_request]

permissions:
  contents: read

jobs:
  audit:
    runs-on: ubuntu-latest
    container: perl:5.40
    steps:
      - uses: actions/checkout@v7
      - run: cpanm --quiet --notest --installdeps .
      - id: audit
        uses: OWNER/prereq-audit@v1
        with:
          only-new: true
          comment: never
      - if: ${{ !cancelled() && steps.audit.outputs.report-file }}
        uses: actions/upload-artifact@v4
        with:
          name: prereq-report
          path: ${{ steps.audit.outputs.report-file }}
