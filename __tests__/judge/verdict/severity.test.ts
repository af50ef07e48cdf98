import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fault } from '../../../src/model/fault';
import { severityOf } from '../../../src/judge/verdict/severity';
import { GAP, site, X } from '../../support/fixtures';
import { PROJECT } from '../../support/folders';
import { demo, sandbox, testFile, verdicts } from '../../support/sandbox';

test.each([
  [{ impact: 'breaks' }, {}, 'error'],
  [{ impact: 'breaks', doubts: ['a'] }, {}, 'warning'],
  [{ impact: 'breaks', doubts: ['a', 'b', 'c'] }, {}, 'note'],
  [{ impact: 'breaks', phase: 'develop' }, { rules: { undeclared: 'error' } }, 'note'],
  [{ impact: 'old-perl', breaksBelow: '5.016' }, { oldestPerl: '5.016' }, 'warning'],
  [{ impact: 'old-perl', breaksBelow: '5.018' }, { oldestPerl: '5.016' }, 'error'],
  [{ impact: 'old-perl', breaksBelow: '5.026', doubts: ['a'] }, {}, 'warning'],
  [{ impact: 'old-perl', breaksBelow: '5.010', doubts: ['a'] }, {}, 'note'],
  [{ impact: 'indirect' }, {}, 'error'],
  [{ impact: 'indirect', rule: 'sibling' }, {}, 'note'],
  [{ impact: 'indirect', rule: 'sibling' }, { strict: true }, 'error'],
  [{ impact: 'optional' }, {}, 'warning'],
  [{ impact: 'upkeep', rule: 'unused' }, {}, 'warning'],
  [{ impact: 'upkeep', rule: 'test-only' }, {}, 'note'],
  [{ impact: 'unseen' }, { rules: { undeclared: 'off' } }, null],
])('%j under %j is %s', (fields, policy, severity) => {
  const one = fault({ rule: 'undeclared', message: '', ...fields });
  expect(severityOf(one, { strict: false, oldestPerl: null, rules: {}, ...policy })).toBe(severity);
});

test('no rule names a severity', () => {
  const folder = join(PROJECT, 'src/judge/rules');
  const namesOne = (file) =>
    /severity|'(error|warning|note)'/i.test(readFileSync(join(folder, file), 'utf8'));
  expect(readdirSync(folder).filter(namesOne)).toEqual([]);
});

const OLD = {
  cpanfile: `requires 'perl', '5.008';`,
  ...demo('use parent -norequire, "A"; use HTTP::Tiny; HTTP::Tiny->new;'),
  't/a.t': 'use Test::More; use Demo; ok 1; done_testing;',
};

describe('whom it affects', () =>
  verdicts({
    everyone: {
      site,
      files: demo('use Acme::X;'),
      want: [X('error')],
      first: { impact: 'breaks', breaksBelow: null, doubts: [], source: 'use Acme::X;' },
    },
    'nobody yet': {
      site,
      cpanfile: `requires 'Acme::Outer';`,
      files: { 'site/Acme/Outer.pm': 'use Acme::X; 1;', ...demo('use Acme::Outer; use Acme::X;') },
      want: [X('error')],
      first: { impact: 'indirect' },
    },
    'users of the perls whose copy is too old': {
      cpanfile: `requires 'perl', '5.010';`,
      files: demo(`use List::Util 'uniq';`),
      want: ['error version-too-low List::Util runtime'],
      first: { impact: 'old-perl', breaksBelow: '5.026' },
    },
    'nobody, where another prerequisite forces the floor': {
      cpanfile: `requires 'perl', '5.010'; requires 'Acme::Outer';`,
      files: {
        'site/Acme/Outer.pm': 'use List::Util 1.50; 1;',
        ...demo(`use Acme::Outer; use List::Util 'uniq';`),
      },
      notes: ['version-too-low List::Util runtime'],
    },
    'a crowded namespace is no sign of one distribution': {
      args: ['--static'],
      cpanfile: `test_requires 'Test::AcmeNoise';`,
      files: { 't/a.t': 'use Test::AcmeNoise; use Test::AcmeLoops;' },
      want: ['error undeclared Test::AcmeLoops test'],
    },
    'a part of a well-known distribution that is absent': {
      args: ['--static'],
      cpanfile: `recommends 'HTML::FormatText';`,
      files: demo('sub f { require HTML::FormatPS }'),
      silent: ['HTML::FormatPS'],
    },
    'a module of our own that is gone': {
      files: demo('use Demo::Clerk;'),
      want: ['error undeclared Demo::Clerk runtime', GAP],
      first: { mend: null, message: expect.stringContaining('its file is gone') },
    },
    'one that a template may yield': {
      args: ['--static'],
      files: { ...demo('use Demo::Config;'), 'etc/Config.pm.sample': '' },
      want: ['warning undeclared Demo::Config runtime'],
    },
    'a load that a dependency injects': {
      site,
      cpanfile: `requires 'Acme::Sugar';`,
      files: {
        'site/Acme/Sugar.pm': `package Acme::Sugar; use Filter::Simple; FILTER { s/^sugar;/use Acme::X;/m }; 1;`,
        ...demo('use Acme::Sugar;\nsugar;'),
      },
      silent: ['Acme::X'],
    },
    'an address in a table': {
      cpanfile: `requires 'perl', '5.014';`,
      files: demo(
        `use HTTP::Tiny; my %API = (root => 'https://a.invalid/');\nsub f { HTTP::Tiny->new->get($API{root}) }`,
      ),
      want: ['warning undeclared IO::Socket::SSL runtime'],
    },
    'a package that every way in has loaded': {
      files: {
        ...demo('use Text::Wrap (); use Demo::Body;'),
        'lib/Demo/Body.pm': 'sub f { Text::Wrap::fill() } 1;',
      },
      notes: ['never-loaded Text::Wrap runtime'],
    },
  }));

test('a change that deletes a module of any name is told which file is gone', async () => {
  const box = sandbox({ cpanfile: '', 'lib/Clerk.pm': '1;', ...demo('use Clerk;'), 't/a.t': testFile('') });
  const base = box.commit();
  box.write({ 'lib/Clerk.pm': null });
  const { findings, status } = await box.check('--base', base, '--only-new');
  expect([status, findings[0]]).toMatchObject([
    1,
    { impact: 'breaks', new: true, mend: null, message: expect.stringContaining('lib/Clerk.pm, is gone') },
  ]);
});

test('findings about old perls are one entry, whose line settles them all', async () => {
  const box = sandbox(OLD);
  const blocked = await box.run(['check']);
  expect([blocked.status, blocked.stdout]).toEqual([
    1,
    expect.stringMatching(/3 findings affect only[^]*`oldest-perl` to 5.14/),
  ]);
  const { status, stdout } = await box.run(['check', '--oldest-perl', '5.16']);
  expect([status, stdout.match(/^\w+\[.*?\]/gm)]).toEqual([0, ['warning[old-perl]']]);
  box.write({ cpanfile: /declare in cpanfile: (.*)/.exec(stdout)[1] });
  expect((await box.check()).loud).toEqual([]);
});

test.each([
  ['5.20', '5.020'],
  ['5.2', '5.020'],
  ['v5.10.1', '5.010001'],
  ['5.8', '5.008'],
  ['5.016', '5.016'],
])('oldest-perl %s is %s', async (text, decimal) => {
  const box = sandbox({ cpanfile: '', '.prereq-audit.yml': `oldest-perl: ${text}` });
  expect((await box.check('--static')).report.gate.oldestPerl).toBe(decimal);
});
