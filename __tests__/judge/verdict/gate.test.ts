/** A doubt is about one module, and a warning is worth a fix. */
import { BY_NAME, GAP, MAKEFILE, site, X } from '../../support/fixtures';
import { demo, sandbox, testFile, verdicts } from '../../support/sandbox';

const statically = (cases) =>
  verdicts(
    Object.fromEntries(Object.entries(cases).map(([name, each]) => [name, { args: ['--static'], ...each }])),
  );
const USES = demo('use Acme::X;');
const makefile = (prologue, table) => ({
  'Makefile.PL': `use ExtUtils::MakeMaker;\n${prologue}\nWriteMakefile(NAME => 'Demo', PREREQ_PM => { 'Carp' => 0, ${table} });`,
  ...demo('use Carp; use Acme::X; croak if 0;'),
});
const NOTE = ['undeclared Acme::X runtime'];

describe('a computed table', () =>
  statically({
    'that lacks the name': { files: makefile('', `map { ("Acme::$_" => 0) } qw(Y Z)`), want: [X('error')] },
    'that has its last part': {
      files: makefile('', `map { ("Acme::$_" => 0) } qw(X Z)`),
      want: [GAP],
      notes: NOTE,
    },
    'beside a comment, a probe and a manual that name it': {
      files: makefile(
        `# Acme::X\nmy $has = eval { require Acme::X };\n\n=pod\n\nAcme::X\n\n=cut\n`,
        'more()',
      ),
      want: [X('error')],
    },
    'from a helper that has the name': {
      files: {
        ...makefile(`use lib 'inc'; use Own;`, 'Own::list()'),
        'inc/Own.pm': `sub list { 'Acme::X' => 0 }`,
      },
      notes: NOTE,
    },
    'from a helper that lacks it': {
      files: {
        ...makefile(`use lib 'inc'; use Own;`, 'Own::list()'),
        'inc/Own.pm': `sub list { 'Acme::Y' => 0 }`,
      },
      want: [X('error')],
    },
    'from a text file': {
      files: {
        ...makefile(`open my $f, '<', "$dir/etc/needs.txt";`, 'map { split } <$f>'),
        'etc/needs.txt': 'Acme::X 0',
      },
      notes: NOTE,
    },
    'from a helper that is not here': {
      files: makefile('use Corp::Needs;', 'Corp::Needs::list()'),
      want: [X('warning'), GAP],
    },
    'from a file that is not here': {
      files: makefile(`my %more = do './private.pl';`, '%more, more()'),
      want: [X('warning'), GAP],
    },
    'from a scanner': {
      files: makefile('eval { require Perl::PrereqScanner };', 'scanned()'),
      want: [X('warning'), GAP],
    },
    'that reaches Module::Install through a code reference': {
      files: {
        'Makefile.PL': `use lib q{.}; use inc::Module::Install; name 'Demo'; my %t = ('Acme::X' => 0); my $f = \\&requires; $f->(%t); WriteAll;`,
        ...demo('use Acme::X; use Acme::Y;'),
      },
      want: ['error undeclared Acme::Y runtime'],
      notes: NOTE,
    },
  }));

const submodule = (path, files) => ({
  '.gitmodules': `[submodule "m"]\n\tpath = ${path}\n`,
  ...USES,
  ...files,
});
describe('an absent submodule', () =>
  statically({
    'of pictures': { files: submodule('public/icons'), want: [X('error')], none: 'incomplete-trace' },
    'on the path of a script': {
      files: submodule('ext/x', {
        'bin/a': `#!perl\nmy $x; BEGIN { $x = "$Bin/../ext/x" } use lib "$x/lib";`,
      }),
      want: [X('warning'), GAP],
    },
    'among folders that are all on the path': {
      files: submodule('ext/x', { 'bin/a': `#!perl\nuse lib glob 'ext/*/lib';` }),
      want: [X('warning'), GAP],
    },
    'on the path of the tests alone': {
      files: submodule('ext/x', { '.proverc': '-Iext/x/lib' }),
      want: [X('error')],
    },
    'in lib/, under its name': { files: submodule('lib/Acme'), want: [X('warning'), GAP] },
    'in lib/, under another name': { files: submodule('lib/Other'), want: [X('error')] },
  }));

const distIni = (plugin) => ({
  'dist.ini': `name = Demo\n[@Basic]\n[${plugin}]\n[Prereqs]\nperl = 5.016`,
  ...USES,
});
describe('other suppliers', () =>
  statically({
    'a plug-in that tidies': { files: distIni('PerlTidy'), want: [X('error')] },
    'a plug-in that deals with prerequisites': {
      files: distIni('Prereqs::FromSomewhere'),
      want: [X('warning')],
    },
    'an Alien that installs the module': {
      cpanfile: `requires 'Alien::RRDtool';`,
      files: demo('use RRDs;'),
      want: ['warning undeclared RRDs runtime'],
    },
    'an absent parent that is declared for another phase': {
      cpanfile: `on develop => sub { requires 'Acme' };`,
      files: { 't/a.t': testFile('use Acme::X;') },
      want: [X('warning', 'test')],
    },
    'a builder that declares itself': {
      cpanfile: '# none',
      files: { 'Makefile.PL': `use ExtUtils::MakeMaker::CPANfile; WriteMakefile(NAME => 'Demo');` },
    },
  }));

describe('which files users need', () =>
  statically({
    'one that every branch of a script leads to': {
      files: {
        'bin/a': '#!perl\nif ($ENV{WEB}) { require Demo::Web } else { require Demo::Shell }',
        'lib/Demo/Web.pm': 'use Demo::Engine;',
        'lib/Demo/Shell.pm': 'use Demo::Engine;',
        'lib/Demo/Engine.pm': 'use Acme::X;',
      },
      want: [X('error')],
    },
    "a helper for other people's tests": {
      files: { 'lib/Test2/Tools/Demo.pm': 'use Acme::X;' },
      notes: NOTE,
    },
    'a back end that a helper picks': {
      files: { ...BY_NAME, ...demo(`sub pick { find_part($_[0], 'Demo::Via') }`) },
      want: [X('warning')],
    },
    'a parent class is no namespace': {
      files: { ...BY_NAME, ...demo(`sub check { isa_ok($_[0], 'Demo::Via') }`) },
      want: [X('error')],
    },
    'a module that the library tries by name': {
      files: {
        ...demo(`my @extras = qw(Acme::X); eval "require $_" for @extras;`),
        'lib/Demo/B.pm': 'use Acme::X;',
      },
      want: [X('warning')],
    },
    ...Object.fromEntries(
      [`PMLIBDIRS => ['Demo']`, ''].map((key) => [
        `a flat layout with ${key || 'the default folders'}`,
        {
          files: {
            'Makefile.PL': `use ExtUtils::MakeMaker; WriteMakefile(NAME => 'Acme::Demo', ${key});`,
            'Demo/Part.pm': 'use Acme::X;',
          },
          want: [X('error')],
        },
      ]),
    ),
    'a driver that a test makes up': { files: { 't/a.t': testFile(`DBI->connect('dbi:NoSuchDriver:x');`) } },
  }));

describe('a package that the file does not load', () =>
  statically({
    'is loaded by the main module': {
      files: { ...demo('use Text::Wrap ();'), 'lib/Demo/B.pm': 'sub f { Text::Wrap::fill() }' },
      notes: ['never-loaded Text::Wrap runtime'],
    },
    'is loaded by a framework': {
      cpanfile: `requires 'Module::Find';`,
      files: {
        ...demo('use Module::Find;'),
        'lib/Demo/A.pm': '1;',
        'lib/Demo/B.pm': 'sub f { Demo::A->new }',
      },
      notes: ['never-loaded Demo::A runtime'],
    },
    'is loaded by nothing': {
      files: { 'lib/Demo/A.pm': '1;', 'lib/Demo/B.pm': 'sub f { Demo::A->new }' },
      want: ['warning never-loaded Demo::A runtime'],
    },
  }));

test('under static nothing has to be installed', async () => {
  const { findings, report } = await sandbox({ cpanfile: `requires 'Acme::X';`, ...USES }).check('--static');
  expect([findings, report.missing]).toEqual([[], ['Acme::X']]);
});

test('a new load in a part that is named after it is a warning, unfolded, with both ways to declare it', async () => {
  const box = sandbox({ cpanfile: '' });
  const base = box.commit();
  box.write({ 'lib/Demo/Store/AcmeX.pm': 'use Acme::X;' });
  const comment = async (from) =>
    (await box.run(['check', '--static', '--base', from, '--format', 'markdown'])).stdout;
  expect((await comment(base)).split('<details>')[0]).toMatch(/requires 'Acme::X';[^]*recommends 'Acme::X';/);
  expect((await box.check('--static', '--base', box.commit())).loud).toEqual([]);
});

test('one fault in two build files is one entry, and two findings', async () => {
  const box = sandbox(
    { ...MAKEFILE, 'Build.PL': `use Module::Build; Module::Build->new(module_name => 'Demo');`, ...USES },
    { site },
  );
  expect((await box.check('--static')).loud).toEqual([X('error'), X('error')]);
  const { stdout } = await box.run(['check', '--static']);
  expect(stdout.match(/^error/gm)).toHaveLength(1);
  expect(stdout).toMatch(/Add to Build.PL[^]*Add to Makefile.PL[^]*has 1 error/);
});
