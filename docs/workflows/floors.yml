name: Minimum versions

on:
  pull_request:
  schedule:
    - cron: '17 4 * * 1'

permissions:
  contents: read
  pull-requests: write

jobs:
  floors:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: shogo82148/actions-setup-perl@v1
        with:
          perl-version: '5.40'
      - uses: actions/cache@v4
        with:
          path: ~/.cache/prereq-audit
          key: floors-${{ runner.os }}-${{ github.run_id }}
          restore-keys: floors-${{ runner.os }}-
      - uses: OWNER/prereq-audit@v1
        with:
          install: true
          floors: ${{ github.event_name == 'schedule' && 'all' || 'changed' }}
          only-new: ${{ github.event_name != 'schedule' }}
