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
      # The checkout belongs to another user, and plug-ins run git.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # Dist::Zilla says what to install. The audit itself does not need it.
      - run: |
          cpanm --quiet --notest Dist::Zilla
          dzil authordeps --missing | xargs -r cpanm --quiet --notest
          dzil listdeps --missing | xargs -r cpanm --quiet --notest
      - uses: OWNER/prereq-audit@v1
        with:
          only-new: true
