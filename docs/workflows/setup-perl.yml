name: Prerequisites

on: [pull_request]

permissions:
  contents: read
  pull-requests: write

jobs:
  audit:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: shogo82148/actions-setup-perl@v1
        with:
          perl-version: '5.40'
      # The action's own install-modules-with installs nothing where there is no cpanfile.
      - run: cpanm --quiet --notest --installdeps .
      - uses: OWNER/prereq-audit@v1
        with:
          only-new: true
