name: Prerequisites

on: [pull_request]

permissions:
  contents: read
  pull-requests: write

jobs:
  audit:
    runs-on: ubuntu-latest
    container: perl:5.40
    strategy:
      fail-fast: false
      matrix:
        folder: [client, server]
    steps:
      - uses: actions/checkout@v7
      - run: cpanm --quiet --notest --installdeps .
        working-directory: ${{ matrix.folder }}
      - uses: OWNER/prereq-audit@v1
        with:
          only-new: true
          working-directory: ${{ matrix.folder }}
