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
      # This installs what cpanfile.snapshot pins into local/, and exports PERL5LIB.
      - uses: shogo82148/actions-setup-perl@v1
        with:
          perl-version: '5.40'
          install-modules-with: carton
          install-modules-args: --deployment
      - uses: OWNER/prereq-audit@v1
        with:
          only-new: true
