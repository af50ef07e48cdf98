name: CI

on:
  push:
    branches: [main]
  pull_request:
  merge_group:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - run: bash .ci/run

  # The example has two errors on every system, and must be audited without a gap.
  example:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, perl: '5.8.1' }
          - { os: ubuntu-latest, perl: '5.8' }
          - { os: ubuntu-latest, perl: '5.10' }
          - { os: ubuntu-latest, perl: '5.16' }
          - { os: ubuntu-latest, perl: latest }
          - { os: macos-latest, perl: latest }
          - { os: windows-latest, perl: latest, distribution: strawberry }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: shogo82148/actions-setup-perl@v1
        with:
          perl-version: ${{ matrix.perl }}
          distribution: ${{ matrix.distribution || 'default' }}
          install-modules-with: cpanm
          install-modules: List::Util~1.45 Test::More~0.98 Module::CoreList
      - id: audit
        uses: ./
        with:
          working-directory: example
          fail-on: never
          comment: never
      - shell: bash
        env:
          ERRORS: ${{ steps.audit.outputs.errors }}
          REPORT: ${{ steps.audit.outputs.report-file }}
        run: |
          test "$ERRORS" = 2
          ! grep -q incomplete-trace "$REPORT"
