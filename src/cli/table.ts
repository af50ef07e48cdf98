import { OPTIONS } from '../settings/options';
import { check } from './check';
import type { Command, Flag } from './command';
import { fix } from './fix';
import { list } from './list';
import { trace } from './trace';
import { tree } from './tree';
import { why } from './why';

const RUNNING = [
  'install',
  'cpan-index',
  'mirror',
  'manifest',
  'perl',
  'jobs',
  'test-timeout',
  'test-command',
];
const ASKING = ['static', 'traces', ...RUNNING];
const config: Flag = { value: 'FILE', description: 'The settings file, in place of .prereq-audit.yml.' };
const noCore: Flag = { description: 'Leave out the modules that come with perl.' };
const format = (value: string): Flag => ({
  value,
  description: 'The form of the output; the first is the default.',
});

export const COMMANDS: Record<string, Command> = {
  check: {
    usage: 'check [DIR]',
    summary: 'Compare what is declared with what the code loads.',
    options: Object.keys(OPTIONS),
    flags: {
      format: format('text|json|markdown|sarif|gitlab'),
      verbose: { description: 'Show every note, and every finding of a group.' },
      tracked: {
        description: 'Leave out the files that are neither committed nor staged, as a commit would.',
      },
      config,
    },
    mostPositionals: 1,
    examples: [
      ['check', 'run the tests here and report drift'],
      ['check --install', 'install the prerequisites first'],
      ['check --static', 'the same by reading alone'],
      ['check --base main --tests changed', 'run only the tests that this branch can affect'],
      ['check --base main --only-new', 'fail only on what this branch adds'],
    ],
    run: check,
  },
  fix: {
    usage: 'fix [DIR]',
    summary: 'Fix the build files so that check passes.',
    options: Object.keys(OPTIONS).filter((name) => name !== 'fail-on-tests'),
    flags: {
      diff: { description: 'Print the patch and write nothing.' },
      prune: { description: 'Also remove the prerequisites that `unused` warns of.' },
      format: {
        value: 'text|json|markdown|sarif|gitlab',
        description: 'Print the report from before the fix, in place of the list of edits.',
      },
      config,
    },
    mostPositionals: 1,
    examples: [
      ['fix --diff', 'see the patch first'],
      ['fix --fail-on warning', 'fix the warnings too'],
    ],
    run: fix,
  },
  trace: {
    usage: 'trace [DIR] [-- COMMAND…]',
    summary: 'Record what the tests, or any command, load.',
    options: [...RUNNING, 'fail-on-tests'],
    flags: {
      out: { value: 'FILE', description: 'The trace file to write or add to (prereq-audit.trace.json).' },
      shard: { value: 'I/N', description: 'Run every Nth test file, starting with the Ith.' },
      config,
    },
    mostPositionals: 1,
    takesRest: true,
    examples: [
      ['trace --shard 1/4 --out traces/1.json', 'a quarter of the suite, for check --traces traces'],
      ['trace --out server.json -- plackup app.psgi', 'a server, until Ctrl-C'],
    ],
    run: trace,
  },
  list: {
    usage: 'list [DIR|SCRIPT] [-- SCRIPT ARGS…]',
    summary: 'List the modules that are used, with their versions.',
    options: ASKING,
    flags: {
      missing: { description: 'Print only the names of needed modules that are absent here.' },
      all: { description: 'List everything that was loaded, not only direct needs.' },
      'no-core': noCore,
      'by-dist': { description: 'Give each distribution once.' },
      paths: { description: "Add each module's file." },
      format: format('text|json|yaml|cpanfile|cyclonedx'),
      config,
    },
    mostPositionals: 1,
    takesRest: true,
    examples: [
      ['list --no-core report.pl -- --year 2025', 'run a script and list what it needs'],
      ['list --format cyclonedx > bom.json', 'a bill of materials'],
      ['list --missing --static | xargs cpanm', 'install what is absent'],
    ],
    run: list,
  },
  why: {
    usage: 'why MODULE [DIR]',
    summary: 'Tell who needs a module, which version, and where it is declared.',
    options: ASKING,
    flags: { config },
    mostPositionals: 2,
    examples: [['why List::Util', 'every place that needs it, and its minimum version']],
    run: why,
  },
  tree: {
    usage: 'tree [DIR|SCRIPT] [-- SCRIPT ARGS…]',
    summary: 'Draw who loads whom.',
    options: ASKING,
    flags: {
      all: { description: 'Go on into what dependencies load, and show pragmas.' },
      'no-core': noCore,
      format: format('text|dot|mermaid'),
      config,
    },
    mostPositionals: 1,
    takesRest: true,
    examples: [['tree --no-core --format dot | dot -Tsvg > loads.svg', 'a picture of the code base']],
    run: tree,
  },
};
