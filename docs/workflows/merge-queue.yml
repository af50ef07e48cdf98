# Make the job "audit" a required check. It must run on merge_group too, or the queue waits for ever.
name: Prerequisites

on: [pull_request, merge_group]

permissions:
  contents: read
  pull-requests: write

jobs:
  audit:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: OWNER/prereq-audit@v1
        with:
          install: true
          only-new: true
