name: Prerequisites

on: [pull_request]

permissions:
  contents: read
  pull-requests: write

jobs:
  audit:
    runs-on: ubuntu-latest
    container: perl:5.40
    steps:
      - uses: actions/checkout@v7
      - uses: OWNER/prereq-audit@v1
        with:
          install: true
          only-new: true
