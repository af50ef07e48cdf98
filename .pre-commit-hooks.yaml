- id: prereq-audit
  name: prereq-audit
  description: Blocks a commit that brings an undeclared Perl prerequisite. It runs none of your code.
  # The bundle needs only Node and perl, so there is nothing to install.
  language: script
  entry: dist/cli.js check --static --tracked --base HEAD --only-new
  pass_filenames: false
  # A commit that only deletes files can break something too.
  always_run: true
