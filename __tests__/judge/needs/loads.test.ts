import { BY_NAME, calling, GAP, packlist, site, X } from '../../support/fixtures';
import { demo, hidden, testFile, verdicts } from '../../support/sandbox';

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
      files: demo('sub f { require Acme::X }'),
    },
    'unless a test fails without it': {
      site,
      cpanfile: `recommends 'Acme::X';`,
      files: { ...demo('sub f { require Acme::X }'), ...calling('Demo::f();') },
      want: [X('error', 'test', 'not-optional')],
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
        't/a.t': testFile(
          `for my $kind (grep { grep { -e "$_/Acme/X.pm" } @INC } 'B') { require "Demo/$kind.pm" }`,
        ),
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
      notes: ['undeclared Acme::X runtime'],
    },
    'an adapter that is named after its module': {
      files: { 'lib/Demo/Store/AcmeX.pm': 'use Acme::X;' },
      notes: ['undeclared Acme::X runtime'],
    },
    'an adapter whose name starts like its module': {
      files: { 'lib/Demo/Store/acmestream.pm': 'use Acme;' },
      notes: ['undeclared Acme runtime'],
    },
    'an adapter for a part of the module it is named after': {
      files: { 'lib/Demo/Store/AcmeX.pm': 'use Acme::X::Role;' },
      notes: ['undeclared Acme::X::Role runtime'],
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
      want: ['warning undeclared Acme::Y runtime'],
      notes: ['undeclared Acme::X runtime'],
    },
    'a script that only passes the failure on': {
      files: { 'bin/tool': `#!perl\neval { require Acme::X } or die $@;\nprint "installing";` },
      want: [X('error')],
    },
    'a back end that asks its user to install the module': {
      files: { 'lib/Demo/B.pm': `eval { require Acme::X };\ndie "install Acme::X first" if $@;` },
      notes: ['undeclared Acme::X runtime'],
    },
    'the only script, with a recommended module': {
      cpanfile: `recommends 'Acme::X';`,
      files: { 'bin/a': '#!perl\nuse Acme::X;' },
      want: [X('error', 'runtime', 'not-optional')],
    },
    'one of many scripts, with a recommended module': {
      cpanfile: `recommends 'Acme::X';`,
      files: { 'bin/a': '#!perl\nuse Acme::X;', 'bin/b': '#!perl\n', 'bin/c': '#!perl\n' },
      notes: ['not-optional Acme::X runtime'],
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
    'an Alien with a like name': {
      cpanfile: `recommends 'Alien::acmetool';`,
      files: { 'lib/Demo/B.pm': 'use Acme::X;' },
      want: [X('error')],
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
        't/a.t': testFile(`use lib '.'; use t::H; need('Acme::X'); require Acme::X;`),
      },
    },
    'a test that died past its skip names all that follows': {
      files: { 't/a.t': `use Test::More;\nBEGIN { plan skip_all => 'no' if 0 }\nuse Acme::X;\nuse Acme::Y;` },
      want: [X('error', 'test'), 'error undeclared Acme::Y test', GAP],
    },
  }));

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
        message: expect.stringContaining('only because Acme::Outer'),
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
      notes: ['undeclared Module::Load test'],
    },
    'an accelerator that a dependency picks': {
      cpanfile: `requires 'JSON';`,
      files: demo(`use JSON;\nour $KIND = 'XS'; encode_json([]);`),
      silent: ['JSON::XS'],
    },
  }));
