import { calling, GAP, packlist, site, X } from '../../support/fixtures';
import { demo, sandbox, testFile, verdicts } from '../../support/sandbox';

describe('the experiment', () => {
  const dies = demo('my $ok = eval { require Acme::X };\nsub insist { $_[0] or die "no" }\ninsist($ok);');
  verdicts({
    'the main module fails without it': {
      site,
      files: dies,
      want: [X('error')],
      first: { message: expect.stringContaining('Proved by hiding it: the main module fails') },
    },
    'the same where it is absent': {
      files: dies,
      want: [X('error'), GAP],
      first: { message: expect.stringContaining('Proved with an empty module') },
    },
    'a test fails without it': {
      site,
      files: { ...demo('our $FAST = eval { require Acme::X };'), ...calling('ok $Demo::FAST;') },
      want: [X('error', 'test')],
    },
    'nothing fails without it': {
      site,
      files: demo('our $FAST = eval { require Acme::X };'),
      first: { rule: 'optional-undeclared', message: expect.stringContaining('pass without it') },
    },
    "a name that a dependency's registry gave": {
      site,
      cpanfile: `requires 'Acme::Registry';`,
      files: {
        'site/Acme/Registry.pm': `package Acme::Registry; sub names { 'Acme::X' } sub best { my $c = names(); eval "require $c" or die } 1;`,
        ...demo('use Acme::Registry;'),
        ...calling(
          'for my $name (Acme::Registry::names()) { eval "require $name" }\nAcme::Registry::best();',
        ),
      },
    },
    'among several doubts, the one that is a need': {
      site: 'Acme::X Acme::Y',
      files: {
        ...demo('our $FAST = eval { require Acme::X };\neval { require Acme::Y };'),
        ...calling('ok $Demo::FAST;'),
      },
      want: [X('error', 'test')],
    },
    'a guard for one module is none for another': {
      site: 'Acme::X Acme::Y',
      cpanfile: `test_requires 'Test::Requires';`,
      files: { 't/a.t': testFile(`use Test::Requires 'Acme::Y';\nuse Acme::X;`) },
      want: [X('error', 'test')],
    },
    'unless it brings the other': {
      site,
      cpanfile: `test_requires 'Test::Requires';`,
      files: {
        'site/Acme/Y.pm': 'package Acme::Y;\nuse Acme::X;\n1;',
        't/a.t': testFile(`use Test::Requires 'Acme::Y';\nuse Acme::X;`),
      },
    },
    'a guard in a test covers the programs that it starts': {
      site: 'Acme::X Acme::Y',
      cpanfile: `test_requires 'Test::Requires';`,
      files: {
        ...packlist('Acme/Y', 'Acme/X', 'Acme/Y'),
        't/child.cgi': 'use Acme::X;',
        't/a.t': testFile(`use Test::Requires 'Acme::Y'; is system($^X, 't/child.cgi'), 0;`),
      },
      notes: ['optional-undeclared Acme::Y test'],
    },
    'a fallback that only a test forces': {
      site: 'Acme::X Acme::Y',
      cpanfile: `requires 'Acme::Y';`,
      files: {
        ...demo('if (eval { require Acme::Y }) { } else { require Acme::X }'),
        't/a.t': testFile(
          `BEGIN { $INC{'Acme/Y.pm'} = undef } SKIP: { eval { require Demo } or skip 'no', 1 }`,
        ),
      },
    },
    'a child that escapes the tracer misses it too': {
      site,
      files: {
        ...demo('our $FAST = eval { require Acme::X } ? 1 : 0;'),
        ...calling(`delete $ENV{PERL5OPT}; is qx{$^X -MDemo -e 'print \\$Demo::FAST'}, $Demo::FAST;`),
      },
    },
    "a caller's guard": { site, files: demo('sub fast { require Acme::X }\neval { fast() };') },
  });
});

test('optional modules that share a test are hidden in one run', async () => {
  const box = sandbox(
    {
      cpanfile: '',
      ...demo(['X', 'Y', 'Z'].map((name) => `eval { require Acme::${name} };`).join('\n')),
      ...calling(`open my $log, '>>', '$SITE/runs'; print $log 'run ';`),
    },
    { site: 'Acme::X Acme::Y Acme::Z' },
  );
  const { findings } = await box.check();
  expect(findings.filter(({ message }) => message.includes('pass without it'))).toHaveLength(3);
  expect(box.read('../site/runs')).toBe('run run ');
});

test.each([
  ['is about that module alone', 'ok Demo::one(); done_testing;'],
  ['goes on to skip', `Demo::one() or die; plan skip_all => 'no server';`],
])('an experiment does not pass over a test that %s', async (_, body) => {
  const tolerant = testFile('use Demo; Demo::one(); Demo::other();');
  const box = sandbox(
    {
      cpanfile: '',
      ...demo('sub one { eval { require Acme::X } }\nsub other { eval { require Acme::Y } }'),
      't/a.t': `use Test::More; use Demo; ${body}`,
      ...Object.fromEntries(['b', 'c', 'd'].map((name) => [`t/${name}.t`, tolerant])),
    },
    { site: 'Acme::X Acme::Y' },
  );
  expect((await box.check()).loud).toContain('error undeclared Acme::X test');
});
