name: Prerequisites

on: [pull_request]

permissions:
  contents: read

jobs:
  trace:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest]
        perl: ['5.16', '5.40']
        shard: [1, 2]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: shogo82148/actions-setup-perl@v1
        with:
          perl-version: ${{ matrix.perl }}
      - uses: OWNER/prereq-audit@v1
        with:
          install: true
          shard: ${{ matrix.shard }}/2
          trace-file: ${{ runner.temp }}/trace.json
      - uses: actions/upload-artifact@v4
        with:
          name: trace-${{ strategy.job-index }}
          path: ${{ runner.temp }}/trace.json

  audit:
    needs: trace
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pull-requests: write
    steps:
      - uses: actions/checkout@v7
      - uses: shogo82148/actions-setup-perl@v1
        with:
          perl-version: '5.40'
      - uses: actions/download-artifact@v5
        with:
          pattern: trace-*
          path: ${{ runner.temp }}/traces
      - uses: OWNER/prereq-audit@v1
        with:
          install: true
          only-new: true
          traces: ${{ runner.temp }}/traces
