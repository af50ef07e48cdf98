name: prereq-audit
description: Blocks a pull request when a Perl distribution's declared prerequisites drift from what its code loads.
branding:
  icon: package
  color: blue

# An input that mirrors a setting has no default here, so that .prereq-audit.yml can give it.
# The comments among the inputs become the headings in docs/action.md.
inputs:
  # The common five
  install:
    description: '`true` installs the declared prerequisites first, into a folder under the cache.'
  only-new:
    description: '`true` fails only on findings that the base does not have.'
  fail-on:
    description: 'The least severity that fails the step: `error` (the default), `warning` or `never`.'
  tests:
    description: '`all` (the default), or `changed` to run only the tests that the change can affect.'
  working-directory:
    description: The distribution's folder.
    default: .

  # What blocks
  fail-on-tests:
    description: '`true` fails the step when the build or a test fails, or no test runs, and logs their output.'
  oldest-perl:
    description: "The oldest perl that you care about, such as `'5.16'`. What breaks only below it does not block."
  strict:
    description: '`true` wants every module declared by its own name, even if it comes with perl or with a declared module.'
  base:
    description: The git revision to compare with. On pull requests, merge queues and pushes it is found by itself.

  # What is read and run
  static:
    description: "`true` runs none of the distribution's code, build files included."
  manifest:
    description: The build file, where it is not at the top of the code, such as `etc/cpanfile`.
  config:
    description: The settings file, in place of `.prereq-audit.yml`.
  perl:
    description: The perl to use, in place of the one on `PATH`.
  jobs:
    description: How many test files run at once. By default one for each processor, 8 at most.
  test-timeout:
    description: The seconds that one test file may take; 300 by default.
  test-command:
    description: A shell command that runs the tests in place of the built-in runner.

  # CPAN
  cpan-index:
    description: "`true` reads CPAN's index, to learn what ships a module that is not installed. `install` does so too."
  floors:
    description: '`all` or `changed` fetches old releases, and runs the tests at the declared minimum versions.'
  mirror:
    description: The address or folder that serves releases and the index, in place of CPAN.
  cpanmetadb:
    description: With `floors`, the address of the index of releases, in place of the one that cpanm uses.

  # The comment and other output
  comment:
    description: 'When to start a comment: `on-findings`, `always` or `never`. An existing one is updated unless `never`.'
    default: on-findings
  propose:
    description: 'Which version a fix writes: `required`, the lowest that the code needs (the default), or `installed`.'
  sarif-file:
    description: Where to write the findings as SARIF.
  github-token:
    description: 'The token for the comment, which needs `pull-requests: write`, and for fetching the base.'
    default: ${{ github.token }}
  comment-key:
    description: A name for this step's comment. Needed only where two steps audit one folder with the same inputs.
  matrix:
    description: Keeps the comments of a matrix's jobs apart. Leave it as it is.
    default: ${{ toJSON(matrix) }}

  # Several jobs
  trace-file:
    description: Only record the tests into this file, and give no verdict. For the jobs of a matrix.
  shard:
    description: With `trace-file`, the part of the suite to run, as `I/N`.
  traces:
    description: Trace files or folders of them, one on each line, to judge in place of running the tests.
  post-report:
    description: Only post this saved report as the comment. For the job that comments on a fork's pull request, as in the recipe forks-comment.yml.

outputs:
  errors:
    description: The number of errors.
  warnings:
    description: The number of warnings.
  missing:
    description: The needed modules that are not installed, separated by spaces, for `cpanm`.
  install-folder:
    description: With `install`, the folder that was filled. Its modules are in `lib/perl5`.
  report-file:
    description: The path of the JSON report. When the audit could not be made, it holds the reason.

runs:
  using: node24
  main: dist/index.js
