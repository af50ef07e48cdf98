# Holds a token that can write, and neither checks out nor runs anything of the pull request.
name: Prerequisites comment

on:
  workflow_run:
    workflows: [Prerequisites]
    types: [completed]

permissions:
  actions: read
  pull-requests: write

jobs:
  comment:
    if: github.event.workflow_run.event == 'pull_request' && github.event.workflow_run.conclusion != 'cancelled'
    runs-on: ubuntu-latest
    steps:
      - uses: actions/download-artifact@v5
        with:
          name: prereq-report
          path: ${{ runner.temp }}/saved
          run-id: ${{ github.event.workflow_run.id }}
          github-token: ${{ github.token }}
      - uses: OWNER/prereq-audit@v1
        with:
          post-report: ${{ runner.temp }}/saved/report.json
