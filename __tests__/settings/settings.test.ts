import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { parse } from 'yaml';
import { parseConfig } from '../../src/settings/config-file';
import { PROJECT } from '../support/folders';
import { demo, sandbox, verdicts } from '../support/sandbox';

const site = 'Acme::X Acme::Y';
const both = demo('use Acme::X;\nuse Acme::Y;');
const configured = (text, files = both) => ({ site, files: { ...files, '.prereq-audit.yml': text } });
const [X, Y] = ['X', 'Y'].map((name) => `error undeclared Acme::${name} runtime`);

verdicts({
  'a name': { ...configured('ignore: [Acme::X]'), want: [Y] },
  'a glob': configured('ignore: ["Acme::*"]'),
  'a rule that does not match is stale': {
    ...configured('ignore:\n  - { module: Acme::X, rule: unused }'),
    want: [X, Y, 'warning stale-ignore Acme::X'],
  },
  'a path hides only its own lines': {
    ...configured('ignore:\n  - path: lib/Demo/Old\n    reason: going away', {
      ...demo('use Acme::X;'),
      'lib/Demo/Old/A.pm': 'use Acme::X; use Acme::Y;',
    }),
    want: [X],
    first: { evidence: [{ file: 'lib/Demo.pm' }] },
  },
  'inline, on the line or above it': {
    site,
    files: demo(
      'use Acme::X; # prereq-audit: ignore\n# prereq-audit: ignore undeclared -- from the image\nuse Acme::Y;',
    ),
  },
  'inline, but in a string or for another rule': {
    site,
    files: demo(
      `use Acme::X; our $s = '# prereq-audit: ignore';\nuse Acme::Y; # prereq-audit: ignore unused`,
    ),
    want: [X, Y, 'warning stale-ignore'],
  },
  'inline, on a declaration': { site, cpanfile: `requires 'Acme::X'; # prereq-audit: ignore` },
  'inline, in dist.ini': {
    site,
    files: { 'dist.ini': '[MakeMaker]\n[Prereqs]\nAcme::X = 0 ; prereq-audit: ignore\n' },
  },
  severities: {
    ...configured('rules:\n  undeclared: warning'),
    want: [X, Y].map((line) => line.replace('error', 'warning')),
  },
  off: configured('rules: { undeclared: off }'),
  paths: {
    ...configured('paths:\n  runtime: [jobs]\n  exclude: lib/Demo/Old.pm', {
      'jobs/a.pl': 'use Acme::X;',
      'lib/Demo/Old.pm': 'use Acme::Y;',
    }),
    want: [X],
  },
  'a flag wins over the file': {
    ...configured('fail-on: never'),
    args: ['--fail-on', 'error'],
    want: [X, Y],
  },
  'saved by Windows': {
    ...configured(Buffer.from('\ufeffignore:\r\n  - Acme::X\r\n', 'utf16le')),
    want: [Y],
  },
});

const validate = new Ajv().compile(
  JSON.parse(readFileSync(join(PROJECT, 'schema/prereq-audit.schema.json'), 'utf8')),
);

test.each([
  ['ignores: []', /^f:1: "ignores".*\nDid you mean ignore\?/],
  ['rules:\n  undeclard: off', /^f:2: "undeclard".*\nDid you mean undeclared\?/],
  ['rules:\n  unused: warn', /^f:2: unused: "warn".*\nDid you mean warning\?/],
  ['ignore:\n  - modul: A', /^f:2: .*\nDid you mean module\?/],
  ['ignore:\n  - reason: none', /^f:2: this ignore would match everything/],
  ['\njobs: 0', /^f:2: jobs: "0"/],
  ['strict: [true]', /^f:1: strict must be one value/],
  ['paths: lib', /^f:1: paths must be a map/],
])('both the reader and the schema refuse %j', (text, message) => {
  expect(() => parseConfig('f', text)).toThrow(message);
  expect(validate(parse(text))).toBe(false);
});

test("both accept the manual's example", () => {
  const [, example] = /```yaml\n(.*?)```/s.exec(readFileSync(join(PROJECT, 'docs/settings.md'), 'utf8'));
  expect(parseConfig('f', example).ignore.length).toBeGreaterThan(1);
  expect(validate(parse(example))).toBe(true);
});

test.concurrent.each([
  [{}, ['check'], /no Makefile.PL, Build.PL, cpanfile.*\n.*prereq-audit fix/],
  [{ cpanfile: '' }, ['check', '--perl', 'no-such-perl'], /Cannot run no-such-perl.*\nInstall perl/],
  [{ cpanfile: '' }, ['check', '--perl', 'true'], /true is not a working perl/],
  [{ cpanfile: `requires 'A'\nrequires 'B';` }, ['check'], /cpanfile:2: does not compile.*\nFix it/],
  [{ cpanfile: `requires 'A'\nrequires 'B';` }, ['check', '--static'], /cpanfile:1: does not compile/],
  [{ 'Makefile.PL': 'this is ( not perl' }, ['check'], /Makefile.PL:1: does not compile.*\nFix it/],
  [{ 'Makefile.PL': 'this is ( not perl' }, ['check', '--static'], /Makefile.PL does not run/],
  [{ 'META.json': '{ "a": [' }, ['check'], /META.json:1: cannot be read/],
  [{ cpanfile: '', '.prereq-audit.yml': 'a: [' }, ['check'], /.prereq-audit.yml:1: not valid YAML/],
  [{}, ['check', '--config', 'none.yml'], /none.yml: the settings file cannot be read/],
  [{}, ['check', '--formt', 'json'], /no option --formt.\nDid you mean --format\?/],
  [{}, ['check', '--format', 'jsno'], /Did you mean json\?/],
  [{}, ['check', '--jobs'], /--jobs needs a value/],
  [{}, ['check', '--test-timeout', 'soon'], /"soon" is not valid.\nGive a number/],
  [{}, ['check', 'nowhere'], /nowhere is not a folder/],
  [{}, ['check', 'a', 'b'], /Too many arguments: b/],
  [{}, ['check', '--json'], /\nDid you mean --format json\?\n$/],
  [{}, ['fix', '--dry-run'], /\nDid you mean --diff\?\n$/],
  [{}, ['check', '--zzzzzz'], /\nSee `prereq-audit check --help`.\n$/],
  [{}, ['chek'], /Did you mean check\?/],
  [{}, ['trace', '--shard', '5/4'], /I from 1 to N/],
  [{ cpanfile: '' }, ['check', '--traces', 'none'], /none does not exist/],
  [{}, ['trace', '--', 'no-such-command'], /The command did not start/],
  [{}, ['why'], /No module was named/],
])('%j with %j exits 2 with cause and remedy', async (files, args, message) => {
  const { status, stdout, stderr } = await sandbox(files).run(args);
  expect({ status, stdout, stderr }).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
  expect(stderr).not.toMatch(/^\s+at /m);
});
