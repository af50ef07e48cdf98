import { ARCH, demo, hidden, sandbox, testFile, verdicts } from './support/sandbox';

const X = (severity, phase = 'runtime', rule = 'undeclared') => `${severity} ${rule} Acme::X ${phase}`;
const site = 'Acme::X';
const GAP = 'warning incomplete-trace';
const calling = (code) => ({ 't/a.t': testFile(`use Demo;\n${code}`) });
const packlist = (name, ...files) => ({
  [`site/${ARCH}/auto/${name}/.packlist`]: files.map((file) => `$SITE/${file}.pm\n`).join(''),
});

const BY_NAME = {
  ...demo('sub pick { my $class = "Demo::Via::$_[0]"; eval "require $class" or die $@ }'),
  'lib/Demo/Via/A.pm': '1;',
  'lib/Demo/Via/B.pm': '1;',
  'lib/Demo/Via/C.pm': 'use Acme::X; 1;',
};
const MAKEFILE = { 'Makefile.PL': `use ExtUtils::MakeMaker; WriteMakefile(NAME => 'Demo', VERSION => 1);` };

describe('phases', () =>
  verdicts({
    'a test in MANIFEST.SKIP still runs, but for authors': {
      site,
      files: { ...MAKEFILE, 'MANIFEST.SKIP': '^t/own', 't/own.t': testFile('use Acme::X;') },
      first: { severity: 'note', phase: 'develop', evidence: [{ file: 't/own.t', seen: 'trace' }] },
    },
    'a library file in MANIFEST.SKIP is for authors': {
      files: { ...MAKEFILE, 'MANIFEST.SKIP': '^lib/Pod', 'lib/Pod/Own.pm': 'use Acme::X;' },
      notes: ['undeclared Acme::X develop'],
    },
    'a release that installs no script': {
      files: { ...MAKEFILE, MANIFEST: 'Makefile.PL\nt/load.t\n', 'bin/tool': '#!perl\nuse Acme::X;' },
      want: [X('warning')],
    },
    'a script that is installed on request': {
      files: {
        'Makefile.PL': `use ExtUtils::MakeMaker; my @exe; push @exe, 'bin/tool' if prompt('Install?', 'y') eq 'y'; WriteMakefile(NAME => 'Demo', VERSION => 1, EXE_FILES => \\@exe);`,
        'bin/tool': '#!perl\nuse Acme::X;',
      },
      want: [X('warning')],
    },
    'a build file that takes a module from t/lib': {
      files: {
        'Makefile.PL': `my $lib; BEGIN { $lib = join '/', 't', 'lib' } use lib $lib; require Acme::X; ${MAKEFILE['Makefile.PL']}`,
        't/lib/Acme/X.pm': 'package Acme::X; 1;',
      },
    },
    'MANIFEST wins over MANIFEST.SKIP': {
      site,
      files: {
        ...MAKEFILE,
        MANIFEST: 'Makefile.PL\n./t/a.t\n',
        'MANIFEST.SKIP': '^t/a',
        't/a.t': testFile('use Acme::X;'),
      },
      want: [X('error', 'test')],
    },
    'a MANIFEST without any test': {
      site,
      files: { ...MAKEFILE, MANIFEST: 'Makefile.PL\n', 't/a.t': testFile('use Acme::X;') },
    },
    'a MANIFEST that lags behind a new test': {
      site,
      files: { ...MAKEFILE, MANIFEST: 'Makefile.PL\nt/old.t\n', 't/a.t': testFile('use Acme::X;') },
      want: [X('error', 'test')],
    },
    'Dist::Zilla with MakeMaker installs bin/ alone': {
      files: {
        'dist.ini': 'name = Demo\n[@Basic]\n[Prereqs]\nCarp = 0',
        ...demo('use Carp; carp if 0;'),
        'bin/a': '#!perl\nuse Acme::X;',
        'script/b.pl': 'use Acme::Y;',
      },
      want: [X('error')],
    },
    'every absent module is named in one run': {
      files: demo('use Acme::X;\nuse Acme::Y;'),
      want: [X('error'), 'error undeclared Acme::Y runtime', GAP],
    },
    'a runtime finding is not repeated for the tests': {
      site,
      files: { ...demo('use Acme::X;'), ...calling('use Acme::X;') },
      want: [X('error')],
    },
    'a helper that a test loads': {
      site,
      files: { 't/lib/H.pm': 'package H;\nuse Acme::X;\n1;', 't/a.t': testFile(`use lib 't/lib'; use H;`) },
      want: [X('error', 'test')],
    },
    'fixtures, examples and vendored trees': {
      files: {
        't/corpus/A.pm': 'use Acme::X;',
        't/corpus/b.t': 'use Acme::X;',
        't/a.t': testFile(''),
        'examples/a.pl': 'use Acme::X;',
        'vendor/lib/B.pm': 'use Acme::X;',
      },
      silent: ['Acme::X'],
    },
    'author tests get notes': { files: { 'xt/a.t': 'use Acme::X;' }, notes: ['undeclared Acme::X develop'] },
    'scripts without an extension, and .psgi': {
      files: {
        'bin/a': '#!/usr/bin/env perl\nuse Acme::X;',
        'bin/b': '#!/bin/sh\nuse Acme::Shell;',
        'app.psgi': 'use Acme::Y;',
      },
      want: [X('error'), 'error undeclared Acme::Y runtime'],
    },
    "a script's own .pl file": {
      files: {
        'bin/a': '#!perl\nrequire "$FindBin::Bin/../common/util.pl";',
        'common/util.pl': 'use Acme::X;',
      },
      want: [X('error')],
    },
    "a test's mock supplies nothing to the library": {
      files: {
        ...demo('use Acme::X;'),
        't/lib/Acme/X.pm': 'package Acme::X; 1;',
        't/a.t': testFile(`use lib 't/lib'; use Demo;`),
      },
      want: [X('error')],
    },
    'a test prerequisite in the library': {
      site,
      cpanfile: `test_requires 'Acme::X';`,
      files: demo('use Acme::X;'),
      want: [X('error', 'runtime', 'wrong-phase')],
    },
    'an application in folders of its own': {
      files: { 'shop/index.cgi': '#!/usr/bin/perl\nuse Acme::X;', 'src/lib/Shop.pm': 'use Acme::Y;' },
      want: [X('error'), 'error undeclared Acme::Y runtime'],
    },
    'code that cannot be placed is owned up to': {
      args: ['--static'],
      files: { 'lib/Demo.pm': null, 't/a.t': '', 'core/a.pl': 'use Acme::X;' },
      want: [GAP],
    },
    'declared and absent': {
      cpanfile: `requires 'Acme::X';`,
      files: demo('sub f { require Acme::X }'),
      want: [X('warning', 'runtime', 'not-installed')],
    },
  }));

describe("the distribution's own packages", () =>
  verdicts({
    'inline, in a helper, and inside another module': {
      args: ['--static'],
      files: {
        ...demo(
          'package Demo::Base; sub new { }\npackage Demo; use base "Demo::Base"; use Tie::Scalar; use base "Tie::StdScalar";',
        ),
        't/H.pm': 'package H::Adapter; 1;',
        't/a.t': testFile(
          `use base 'H::Adapter';\nBEGIN { package Inline; use Moo }\nuse Inline::Role; eval q{ package Inline::Role; };`,
        ),
      },
      cpanfile: `test_requires 'Moo';`,
    },
    'made by the module that it belongs to': {
      cpanfile: `requires 'DBI';`,
      files: demo(`use base 'DBI'; package Demo::db; use base 'DBI::db';`),
    },
    'served by a hook of the test': {
      files: {
        't/a.t': testFile(`BEGIN { unshift @INC, sub { $_[1] eq 'Acme/X.pm' ? \\'1;' : () } } use Acme::X;`),
      },
    },
    'packed into a script': {
      files: { 'bin/a': `#!perl\nBEGIN { $fatpacked{"Acme/X.pm"} = 'code' }\nuse Acme::X;` },
    },
    'perhaps in a submodule that is not checked out': {
      files: { '.gitmodules': '[submodule "common"]\n\tpath = common\n', 'bin/a.pl': 'use Acme::X;' },
      want: [X('warning'), GAP],
    },
    'left in an earlier release': {
      site: 'Demo Demo::Gone',
      files: { ...packlist('Demo', 'Demo', 'Demo/Gone'), ...demo('use Demo::Gone;') },
      want: ['error undeclared Demo::Gone runtime'],
      first: { mend: null, message: expect.stringContaining('earlier release') },
    },
    'written by the build': {
      args: ['--static'],
      files: { ...demo('use Other::Made;'), '.gitignore': 'lib/Other/Made.pm' },
      silent: ['Other::Made'],
    },
    'in a neighbouring folder': {
      args: ['--static'],
      files: { ...demo(`use lib '../common'; use Common;`), '../common/Common.pm': '1;' },
      silent: ['Common'],
    },
    'made by a test in a temporary folder': {
      files: {
        't/a.t': testFile(
          `use File::Temp; my $d = File::Temp::tempdir(); open my $f, '>', "$d/Made.pm"; print $f 1; close $f; push @INC, "$d"; require Made;`,
        ),
      },
      silent: ['Made'],
    },
    'a name in the wrong letter case': {
      args: ['--static'],
      files: demo('use List::util;'),
      want: ['error undeclared List::util runtime'],
      first: { message: expect.stringContaining('there is List::Util'), mend: null },
    },
  }));

describe('strength', () =>
  verdicts({
    'a lazy load that a test reaches': {
      site,
      files: { ...demo('sub f { require Acme::X }'), ...calling('Demo::f();') },
      want: [X('error')],
    },
    'one that none reaches': { site, files: demo('sub f { require Acme::X }'), want: [X('warning')] },
    'one that a test reaches only with a mock': {
      files: {
        ...demo('sub f { require Acme::X }'),
        't/Acme/X.pm': '1;',
        ...calling(`use lib 't'; Demo::f();`),
      },
      want: [X('warning')],
    },
    'one that the author declares for their own tests': {
      cpanfile: `author_requires 'Acme::X';`,
      files: demo('sub f { require Acme::X }'),
      notes: ['wrong-phase Acme::X runtime'],
    },
    'one that is recommended': {
      site,
      cpanfile: `recommends 'Acme::X';`,
      files: { ...demo('sub f { require Acme::X }'), ...calling('Demo::f();') },
    },
    'one that only a test which skips without it reaches': {
      site,
      files: {
        ...demo('sub f { require Acme::X }'),
        ...calling(`SKIP: { eval { require Acme::X } or skip 'no', 1; Demo::f() }`),
      },
      want: [X('warning')],
    },
    "another system's modules": {
      files: { ...demo(`require Acme::X if $^O eq 'none';`), 'lib/Demo/Odd.pm': 'use Win32::Acme;' },
      notes: ['optional-undeclared Acme::X runtime'],
    },
    'a branch for old perls that the declared perl would take': {
      cpanfile: `requires 'perl', '5.008001';`,
      files: demo('require Acme::X if $] < 5.010;'),
      want: [X('warning')],
    },
    'and one that it would not': {
      cpanfile: `requires 'perl', '5.012';`,
      files: demo('require Acme::X if $] < 5.010;'),
      silent: ['Acme::X'],
    },
    'a file that only newer perls load': {
      cpanfile: `requires 'perl', '5.008001';`,
      files: {
        ...demo(`use if $] >= 5.014, 'Demo::New';`),
        'lib/Demo/New.pm': 'package Demo::New; use 5.014; use HTTP::Tiny; 1;',
      },
    },
    'recommended, but a test dies without it': {
      cpanfile: `recommends 'Acme::X';`,
      files: { ...demo('sub f { require Acme::X }'), ...calling('Demo::f();') },
      want: [X('error', 'test', 'not-optional'), GAP],
    },
    'a failure that the test survives': {
      files: {
        't/a.t': testFile('sub dies (&) { !eval { $_[0]->() } } sub f { require Acme::X } ok dies { f() };'),
      },
    },
    'recommended, but the main module needs it': {
      site,
      cpanfile: `recommends 'Acme::X';`,
      files: demo('use Acme::X;'),
      want: [X('error', 'runtime', 'not-optional')],
    },
    'in a feature, but a test loads its back end': {
      site,
      cpanfile: `feature x => sub { requires 'Acme::X' };`,
      files: { 'lib/Demo/B.pm': 'package Demo::B; use Acme::X; 1;', 't/a.t': testFile('use Demo::B;') },
      want: [X('error', 'test', 'not-optional')],
    },
    'a back end that a test loads only if it can': {
      site,
      cpanfile: `recommends 'Acme::X';`,
      files: {
        'lib/Demo/B.pm': 'package Demo::B; use Acme::X; 1;',
        't/a.t': testFile(`for my $kind (grep { -e "$SITE/Acme/X.pm" } 'B') { require "Demo/$kind.pm" }`),
      },
    },
    'a back end that is guarded elsewhere': {
      files: { ...demo('eval { require Acme::X };'), 'lib/Demo/B.pm': 'use Acme::X; use Acme::Y;' },
      want: [X('warning'), 'warning undeclared Acme::Y runtime'],
    },
    'a back end that is loaded behind a guard': {
      site,
      files: { ...demo('eval { require Demo::B };'), 'lib/Demo/B.pm': 'use Acme::X;' },
      want: [X('warning')],
    },
    'a back end whose manual says so': {
      files: { 'lib/Demo/B.pm': 'use Acme::X;\n\n=pod\n\nYou need to install L<Acme::X> for this.\n' },
      want: [X('warning')],
    },
    'an adapter that is named after its module': {
      files: { 'lib/Demo/Store/AcmeX.pm': 'use Acme::X;' },
      want: [X('warning')],
    },
    'an adapter whose name starts like its module': {
      files: { 'lib/Demo/Store/acmestream.pm': 'use Acme;' },
      want: ['warning undeclared Acme runtime'],
    },
    'an adapter for a part of the module it is named after': {
      files: { 'lib/Demo/Store/AcmeX.pm': 'use Acme::X::Role;' },
      want: ['warning undeclared Acme::X::Role runtime'],
    },
    'a file that only shares a common word with its module': {
      files: { 'lib/Demo/Util/AcmeParser.pm': 'use Acme::X;' },
      want: [X('error')],
    },
    'a prefix in a comment or a glob picks no back end': {
      files: {
        ...BY_NAME,
        ...demo('# such as "Demo::Via::$name"\nsub alias { *{"Demo::Via::$_[0]"} = sub { } }'),
      },
      want: [X('error')],
    },
    'either of two recommended modules': {
      site,
      cpanfile: `recommends 'Acme::X'; recommends 'Acme::Y';`,
      files: demo('eval { require Acme::X };\nif ($@) { eval { require Acme::Y }; die "neither" if $@ }'),
      want: [X('warning', 'runtime', 'not-optional')],
    },
    'a back end whose module only xt/ guards': {
      files: { 'lib/Demo/B.pm': 'use Acme::X;', 'xt/b.t': 'eval { require Acme::X };' },
      want: [X('warning')],
    },
    'a back end whose module a test loads only on request': {
      files: {
        'lib/Demo/B.pm': 'use Acme::X;',
        't/load.t': testFile('use Demo;'),
        't/b.t': `use Test::More; plan skip_all => 'offline' unless $ENV{TEST_ONLINE}; require Acme::X;`,
      },
      want: [X('warning')],
    },
    'a flag ends with its scope': {
      files: demo(
        'sub a { my $dbh = eval { connect_db() } }\nsub b { my $dbh = shift; if ($dbh) { require Acme::X } }',
      ),
      want: [X('warning')],
    },
    'a function that only has eval in its name catches nothing': {
      files: demo('sub f { eval_with_lock(sub { require Acme::X }) }'),
      want: [X('warning')],
    },
    "the distribution's own program, though it asks its user to install the module": {
      files: { 'bin/demo': `#!perl\nuse Demo;\neval { require Acme::X } or die "Please install Acme::X";` },
      want: [X('error')],
    },
    'most of many scripts, with a recommended module': {
      cpanfile: `recommends 'Acme::X';`,
      files: { 'bin/a': '#!perl\nuse Acme::X;', 'bin/b': '#!perl\nuse Acme::X;', 'bin/c': '#!perl\n' },
      want: [X('error', 'runtime', 'not-optional')],
    },
    'one of several back ends that are picked by name': {
      files: BY_NAME,
      want: [X('warning')],
    },
    'the same, if a test picks it': {
      site,
      files: { ...BY_NAME, ...calling(`Demo::pick('C');`) },
      want: [X('error')],
    },
    'a script that asks its user to install the module': {
      files: {
        'bin/tool': `#!perl\nBEGIN { eval 'use Acme::X; 1' or die "Please install Acme::X" }\nuse Acme::Y;`,
      },
      want: [X('warning'), 'warning undeclared Acme::Y runtime'],
    },
    'a script that only passes the failure on': {
      files: { 'bin/tool': `#!perl\neval { require Acme::X } or die $@;\nprint "installing";` },
      want: [X('error')],
    },
    'a back end that asks its user to install the module': {
      files: { 'lib/Demo/B.pm': `eval { require Acme::X };\ndie "install Acme::X first" if $@;` },
      want: [X('warning')],
    },
    'the only script, with a recommended module': {
      cpanfile: `recommends 'Acme::X';`,
      files: { 'bin/a': '#!perl\nuse Acme::X;' },
      want: [X('error', 'runtime', 'not-optional')],
    },
    'one of many scripts, with a recommended module': {
      cpanfile: `recommends 'Acme::X';`,
      files: { 'bin/a': '#!perl\nuse Acme::X;', 'bin/b': '#!perl\n', 'bin/c': '#!perl\n' },
      want: [X('warning', 'runtime', 'not-optional')],
    },
    'tools in scripts/ and in a subfolder': {
      files: { 'scripts/a.pl': 'use Acme::X;', 'bin/once/b.pl': 'use Acme::X;' },
      want: [X('warning')],
    },
    'a branch that hangs on what try gave': {
      site,
      files: {
        't/a.t': testFile(
          `sub try(&) { eval { $_[0]->() } } my $can = try { 1 }; if ($can && rand() > 2) { require Acme::X }`,
        ),
      },
    },
    'a sub that is handed to a catcher': { files: demo('sub f { _tryme(sub { require Acme::X }) }') },
    'a module that an Alien may bring': {
      cpanfile: `recommends 'Alien::acmetool';`,
      files: { 'lib/Demo/B.pm': 'use Acme::X;' },
      want: [X('warning')],
    },
    'a lazy load that [AutoPrereqs] is told to skip': {
      files: {
        'dist.ini': 'name = Demo\n[@Basic]\n[AutoPrereqs]\nskip = ^Acme::X$',
        ...demo('sub f { require Acme::X }'),
      },
      notes: ['undeclared Acme::X runtime'],
    },
    'any other library file': { files: { 'lib/Demo/B.pm': 'use Acme::X;' }, want: [X('error')] },
    'a guard for a sibling of a required module makes no back end': {
      cpanfile: `requires 'Moo';`,
      files: {
        'lib/Demo/B.pm': 'use Moo::Role; use Acme::X;',
        't/a.t': testFile('eval { require Moo::Role };'),
      },
      want: [X('error')],
    },
    'a helper that skips for the test': {
      args: ['--static'],
      files: {
        't/H.pm': `sub need { eval "require $_[0]" or Test::More::plan(skip_all => 'no') } 1;`,
        't/a.t': testFile(`use t::H; need('Acme::X'); require Acme::X;`),
      },
    },
    'a test that died past its skip names all that follows': {
      files: { 't/a.t': `use Test::More;\nBEGIN { plan skip_all => 'no' if 0 }\nuse Acme::X;\nuse Acme::Y;` },
      want: [X('error', 'test'), 'error undeclared Acme::Y test', GAP],
    },
  }));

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
      first: { message: expect.stringContaining('Proved with a stand-in') },
    },
    'a test fails without it': {
      site,
      files: { ...demo('our $FAST = eval { require Acme::X };'), ...calling('ok $Demo::FAST;') },
      want: [X('error', 'test')],
    },
    'nothing fails without it': {
      site,
      files: demo('our $FAST = eval { require Acme::X };'),
      first: { rule: 'optional-undeclared', message: expect.stringContaining('passes without it') },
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
      want: [X('warning', 'test')],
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

describe('a module is needed by the file that names it', () =>
  verdicts({
    'what a dependency loads is its own business': {
      site,
      cpanfile: `requires 'Acme::Outer';`,
      files: { 'site/Acme/Outer.pm': 'package Acme::Outer; use Acme::X; 1;', ...demo('use Acme::Outer;') },
      silent: ['Acme::X'],
    },
    'also where a dependency loaded it first': {
      site,
      cpanfile: `requires 'Acme::Outer';`,
      files: {
        'site/Acme/Outer.pm': 'package Acme::Outer; use Acme::X; 1;',
        ...demo(`use Acme::Outer;\n${hidden('X')}`),
      },
      want: [X('error')],
      first: {
        message: expect.stringContaining('only arrives through Acme::Outer'),
        evidence: [{ line: 3 }],
      },
    },
    'Module::Runtime': {
      site,
      cpanfile: `requires 'Module::Runtime';`,
      files: demo(`use Module::Runtime 'use_module';\nuse_module('Acme::' . uc 'x');`),
      want: [X('error')],
    },
    'Class::Load, which stands on it': {
      site,
      cpanfile: `requires 'Class::Load';`,
      files: demo(`use Class::Load 'load_class';\nload_class('Acme::' . uc 'x');`),
      want: [X('error')],
    },
    'a plug-in that a test names': {
      site,
      files: {
        ...demo('sub plugin { eval "require $_[0]; 1" or die }'),
        ...calling(`Demo::plugin('Acme::X');`),
      },
      want: [X('error', 'test')],
    },
    'a driver that a test names': {
      cpanfile: `requires 'DBI';`,
      files: {
        ...demo('use DBI;\nsub db { DBI->connect(shift) }'),
        ...calling(`Demo::db('dbi:SQLite:dbname=:memory:');`),
      },
      want: ['error undeclared DBD::SQLite test'],
    },
    'middleware by its short name': {
      cpanfile: `requires 'Plack';`,
      files: {
        ...demo(`use Plack::Builder;\nsub app { builder { enable $_ for qw(Head ReverseProxy); sub { } } }`),
        ...calling('Demo::app();'),
      },
      want: ['error undeclared Plack::Middleware::ReverseProxy runtime'],
    },
    'a framework that no table knows': {
      site: 'Frame::Plugin::Cache Frame::Own',
      cpanfile: `requires 'Frame';`,
      files: {
        ...packlist('Frame', 'Frame'),
        'site/Frame.pm':
          'package Frame; sub attach { eval "require Frame::$_; 1" or die for "Own", "Plugin::$_[1]" } 1;',
        ...demo(`use Frame;\nFrame->attach('Cache');`),
      },
      want: ['error undeclared Frame::Plugin::Cache runtime'],
      silent: ['Frame::Own'],
    },
    'plug-ins that a dependency takes all of': {
      site: 'Frame::Plugin::JSON',
      cpanfile: `requires 'Frame';`,
      files: {
        'site/Module/Pluggable.pm':
          'package Module::Pluggable; sub all { eval "require Frame::Plugin::JSON" or die } 1;',
        'site/Frame.pm': 'package Frame; use Module::Pluggable; sub start { Module::Pluggable::all() } 1;',
        ...demo(`use Frame;\nour $FORMAT = 'JSON';\nFrame->start;`),
      },
      silent: ['Frame::Plugin::JSON'],
    },
    'a name that a test takes from the build file': {
      site,
      files: {
        'Makefile.PL': `use ExtUtils::MakeMaker;\nour $MAIN = 'Demo';\nWriteMakefile(NAME => $MAIN, VERSION => 1, PREREQ_PM => { 'Acme::X' => 0 }) unless caller;\n1;`,
        ...demo('use Acme::X;'),
        't/a.t': testFile(`require './Makefile.PL'; use Module::Load; load $MAIN;`),
      },
      want: ['warning undeclared Module::Load test'],
    },
    'an accelerator that a dependency picks': {
      cpanfile: `requires 'JSON';`,
      files: demo(`use JSON;\nour $KIND = 'XS'; encode_json([]);`),
      silent: ['JSON::XS'],
    },
  }));

describe('who ships what', () => {
  const big = { site: 'Acme::Big Acme::Big::Part', cpanfile: `requires 'Acme::Big';` };
  const part = demo('use Acme::Big::Part;');
  const NOTE = ['sibling Acme::Big::Part runtime'];
  verdicts({
    'a packlist': {
      ...big,
      files: { ...part, ...packlist('Acme/Big', 'Acme/Big', 'Acme/Big/Part') },
      notes: NOTE,
    },
    "cpanm's record": {
      ...big,
      files: {
        ...part,
        [`site/${ARCH}/.meta/Acme-Big-1.0/install.json`]:
          '{"provides":{"Acme::Big":{},"Acme::Big::Part":{}}}',
      },
      notes: NOTE,
    },
    'cpanfile.snapshot': {
      ...big,
      files: {
        ...part,
        'cpanfile.snapshot':
          'DISTRIBUTIONS\n  Acme-Big-1.0\n    provides:\n      Acme::Big 1\n      Acme::Big::Part 1\n',
      },
      notes: NOTE,
    },
    "the system's packages": {
      cpanfile: `requires 'PPI';`,
      files: demo('use PPI::Document;'),
      notes: ['sibling PPI::Document runtime'],
    },
    'an umbrella': {
      cpanfile: big.cpanfile,
      site: 'Acme::Big::Part',
      files: {
        ...part,
        'site/Acme/Big.pm': 'package Acme::Big;\nuse Acme::Big::Part;\n1;',
        ...packlist('Acme/Big', 'Acme/Big'),
        ...packlist('Acme/Big/Part', 'Acme/Big/Part'),
      },
      notes: NOTE,
    },
    'a module that is declared only for the sake of others, and absent': {
      cpanfile: `requires 'Acme::Tools';`,
      files: { 'bin/a.pl': 'use Acme::X;' },
      want: [X('warning'), 'warning not-installed Acme::Tools runtime'],
    },
    'nobody knows': { ...big, files: part, want: ['warning undeclared Acme::Big::Part runtime'] },
    'another distribution': {
      cpanfile: `requires 'HTTP::Message';`,
      files: demo('use HTTP::Status;\nuse HTTP::Date;'),
      want: ['error undeclared HTTP::Date runtime'],
    },
    '--strict': {
      args: ['--strict'],
      cpanfile: `requires 'HTTP::Message'; test_requires 'Test::More';`,
      files: demo('use strict; use HTTP::Status; use File::Spec;'),
      want: ['error undeclared File::Spec runtime', 'error sibling HTTP::Status runtime'],
    },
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
  expect(findings.filter(({ message }) => message.includes('passes without it'))).toHaveLength(3);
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
