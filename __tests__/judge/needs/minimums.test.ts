import { readManual } from '../../../src/read/installed/manual';
import { readModuleVersion } from '../../../src/read/installed/module-version';
import { demo, testFile, verdicts } from '../../support/sandbox';

const LOW = (severity, module = 'Acme::X', phase = 'runtime') =>
  `${severity} version-too-low ${module} ${phase}`;
const x = (range) => ({ site: 'Acme::X=3.00', cpanfile: `requires 'Acme::X', '${range}';` });
const onPerl = (version, more = '') => `requires 'perl', '${version}';\n${more}`;

describe('stated floors', () =>
  verdicts({
    use: {
      ...x('1.10'),
      files: demo('use Acme::X 1.90;'),
      want: [LOW('error')],
      first: { required: '1.90', declared: '1.10', installed: '3.00', manifest: { line: 1 } },
    },
    'enough, in another spelling': { ...x('1.002003'), files: demo('use Acme::X v1.2.3;') },
    'a traced call': {
      ...x('1'),
      files: demo(`use Acme::X;\nmy $class = 'Acme::X';\n$class->VERSION(join '.', 2, '05');`),
      want: [LOW('error')],
      first: { required: '2.05' },
    },
    'a probe': { ...x('1'), files: demo(`use Acme::X;\nour $NEW = eval { Acme::X->VERSION(2) };`) },
    'each phase has its own': {
      ...x('1'),
      files: { ...demo('use Acme::X;'), 't/a.t': testFile('use Acme::X 2;') },
      want: [LOW('error', 'Acme::X', 'test')],
      first: { mend: { action: 'add', phase: 'test', version: '2' } },
    },
    'an upper bound is kept': {
      ...x('>= 1, < 4'),
      files: demo('use Acme::X 2;'),
      want: [LOW('error')],
      first: { mend: { version: '>= 2, < 4' } },
    },
    'an installed version out of range': {
      ...x('>= 1, != 3.0'),
      files: demo('use Acme::X;'),
      want: ['warning not-installed Acme::X runtime'],
    },
    'a new module comes with its floor': {
      site: 'Acme::X=3.00',
      files: demo('use Acme::X 2.50;'),
      want: ['error undeclared Acme::X runtime'],
      first: { required: '2.50', paste: `requires 'Acme::X', '2.50';` },
    },
    'or with the installed version': {
      site: 'Acme::X=3.00',
      args: ['--propose', 'installed'],
      files: demo('use Acme::X 2.50;'),
      want: ['error undeclared Acme::X runtime'],
      first: { required: '2.50', paste: `requires 'Acme::X', '3.00';` },
    },
    'no version, in the build file': {
      ...x('one'),
      files: demo('use Acme::X;'),
      want: [LOW('warning')],
      first: { evidence: [{ file: 'cpanfile', line: 1 }] },
    },
    'no version, in the module': {
      ...x('1'),
      site: 'Acme::X=1.0-beta',
      files: demo('use Acme::X;'),
      want: ['warning not-installed Acme::X runtime'],
      first: { message: expect.stringMatching(/"1.0-beta".*Acme\/X.pm:2/) },
    },
  }));

describe('inferred floors', () =>
  verdicts({
    'an import from a core module': {
      cpanfile: onPerl('5.010'),
      files: demo(`use List::Util 'uniq';`),
      want: [LOW('error', 'List::Util')],
      first: { required: '1.45', message: '`uniq` came in List::Util 1.45; perl 5.10 ships 1.19.' },
    },
    'a later perl keeps its own copy too': {
      cpanfile: onPerl('5.010', `requires 'List::Util', '1.33';`),
      files: demo(`use List::Util 'uniq';`),
      want: [LOW('error', 'List::Util')],
    },
    'the declared perl is enough': {
      cpanfile: onPerl('5.026'),
      files: demo(`use List::Util 'uniq';`),
      silent: ['List::Util'],
    },
    'with no perl declared, a warning': {
      files: demo(`use List::Util 'uniq';`),
      want: [LOW('warning', 'List::Util')],
    },
    'a qualified call': {
      cpanfile: onPerl('5.014'),
      files: demo('use List::Util ();\nList::Util::pairs(1, 2);'),
      want: [LOW('error', 'List::Util')],
    },
    'a call that is probed for': {
      cpanfile: onPerl('5.014'),
      files: demo('use List::Util ();\nsub f { defined &List::Util::pairs or return; List::Util::pairs() }'),
    },
    'a default export': {
      cpanfile: onPerl('5.008001'),
      files: { 't/a.t': 'use Test::More;\nok 1;\ndone_testing;' },
      want: [LOW('error', 'Test::More', 'test')],
      first: { required: '0.88' },
    },
    'declared through the main module': {
      cpanfile: onPerl('5.008001', `test_requires 'Test::Simple', '0.88';`),
      files: { 't/a.t': 'use Test::More;\nok 1;\ndone_testing;' },
    },
    'a trial of the release before': {
      cpanfile: onPerl('5.008001', `requires 'File::Path', '2.06_06';`),
      files: demo(`use File::Path 'remove_tree';`),
    },
    'a method of a module without a version goes on its main module': {
      args: ['--static'],
      cpanfile: `requires 'Mojolicious', '7.15';`,
      files: {
        ...demo(`use Mojo::File 'path';\nsub f { path(shift)->realpath }`),
        'site/Mojolicious.pm': `our $VERSION = '9.0';`,
        'site/Mojo/File.pm': '1;',
      },
      first: { rule: 'version-too-low', severity: 'note', module: 'Mojolicious', required: '7.28' },
    },
    "the module's manual": {
      cpanfile: `requires 'Acme::X', '1';`,
      files: {
        ...demo(`use Acme::X 'drill';`),
        'site/Acme/X.pm': `package Acme::X;\nour $VERSION = '2.00';\n1;\n__END__\n\n=head2 drill\n\nI<Since version 1.40.>\n`,
      },
      want: [LOW('warning')],
    },
    "MakeMaker's keys": {
      files: {
        'Makefile.PL': `use ExtUtils::MakeMaker;\nWriteMakefile(NAME => 'Demo', VERSION => 1, TEST_REQUIRES => {});`,
      },
      first: { rule: 'version-too-low', severity: 'note', module: 'ExtUtils::MakeMaker', required: '6.64' },
    },
  }));

describe('core modules and perl', () =>
  verdicts({
    'not yet in the core': {
      cpanfile: onPerl('5.010'),
      files: demo('use HTTP::Tiny; use File::Spec;'),
      want: ['error undeclared HTTP::Tiny runtime'],
    },
    'judged by what the code needs': {
      files: demo('use 5.014; use HTTP::Tiny;'),
      notes: ['perl-too-low perl runtime'],
    },
    'dropped later': {
      args: ['--static'],
      files: demo('use Module::Build;'),
      want: ['error undeclared Module::Build runtime'],
      first: { message: expect.stringContaining('left the core in perl 5.22') },
    },
    'loaded only where it is in the core': {
      cpanfile: onPerl('5.008001'),
      files: demo('require HTTP::Tiny if $] >= 5.014;'),
    },
    syntax: {
      cpanfile: onPerl('5.010'),
      files: demo('sub f { $_[0] // 1 }\nsub g { $_[0]->@* }'),
      want: ['error perl-too-low perl runtime'],
      first: { required: '5.024', declared: '5.010', evidence: [{ line: 3 }] },
    },
    'a perl that is too low is not held against each core module': {
      cpanfile: onPerl('5.008001'),
      files: demo('use 5.014; use HTTP::Tiny;'),
      want: ['error perl-too-low perl runtime'],
    },
    'a pragma that only perl has': {
      cpanfile: onPerl('5.008001'),
      files: demo(`use feature 'say';`),
      want: ['error perl-too-low perl runtime'],
    },
    'in a test': {
      cpanfile: onPerl('5.010'),
      files: { 't/a.t': testFile('use v5.20;') },
      want: ['error perl-too-low perl test'],
    },
  }));

test.each([
  ['=head2 f\n\nAdded in 1.2.', { f: '1.2' }],
  ['=item C<< $o->f($x) >>\n\nThis method was added in version 1.2.', { f: '1.2' }],
  ['=head2 f\n\n=head2 g\n\nAvailable since Acme::X 1.2.', { f: '1.2', g: '1.2' }],
  ['=head2 my $x = f()\n\n(New in v1.2.3)', { f: 'v1.2.3' }],
  [
    '=head2 f\n\nThe C<deep> option was added in 1.2.\n\nCurrent API available since 1.3.\n\nSince perl 5.10.',
    {},
  ],
  ['=head2 f\n\nSince 1.2, it also sorts.\n\n=head1 HISTORY\n\nAdded in 1.3.', {}],
])('the manual %j', (pod, expected) => expect(Object.fromEntries(readManual(pod))).toEqual(expected));

test.each([
  [`our $VERSION = '1.10';`, '1.10'],
  ['package A 1.20;', '1.20'],
  [`$A::VERSION = $B::VERSION = "2.0_1";`, '2.0_1'],
  [`our $VERSION = version->declare('v1.2.3');`, 'v1.2.3'],
  [`package B;\nour $VERSION = 9;\npackage A;\nour $VERSION = 1;`, '1'],
  [`our $VERSION = sprintf '%d', 3;`, null],
])('the version in %j', (source, version) => expect(readModuleVersion('A', source).version).toBe(version));
