# Keeps what `install` has built. The key changes with the build files, and with the runner's perl.
name: Prerequisites
on:
  pull_request:
  # A pull request can use only the caches of its own branch and of the default one.
  push:
    branches: [main]
permissions:
  contents: read
  pull-requests: write
jobs:
  audit:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - id: perl
        run: echo "version=$(perl -e 'print $]')" >> "$GITHUB_OUTPUT"
      - uses: actions/cache@v4
        with:
          path: ~/.cache/prereq-audit
          key: prereq-audit-${{ runner.os }}-${{ steps.perl.outputs.version }}-${{ hashFiles('cpanfile*', '*.PL', 'dist.ini', 'cpm.yml') }}
      - id: audit
        uses: OWNER/prereq-audit@v1
        with:
          install: true
          only-new: true
      # A later step can use what was installed.
      - run: prove -lr xt
        env:
          PERL5LIB: ${{ steps.audit.outputs.install-folder }}/lib/perl5
