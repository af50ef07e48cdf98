import { demo, hidden, testFile, verdicts } from '../../support/sandbox';

const makeMaker = (args, before = '') => ({
  'Makefile.PL': `use ExtUtils::MakeMaker;\n${before}\nWriteMakefile(NAME => 'Demo', VERSION => '1.00',\n${args});\n`,
});
const moduleBuild = (args) => ({
  'Build.PL': `use Module::Build;\nModule::Build->new(module_name => 'Demo', dist_version => 1, dist_abstract => 'x', license => 'perl',\n${args})->create_build_script;\n`,
});
const moduleInstall = (lines) => ({
  'Makefile.PL': `use lib q{.}; use inc::Module::Install;\nname 'Demo';\nversion '1.00';\nlicense 'perl';\n${lines}\nWriteAll;\n`,
});
const both = { ...demo('use Acme::One;\nuse Acme::Two;') };
const site = 'Acme::One Acme::Two';
const TWO = 'error undeclared Acme::Two runtime';
const GAP = 'warning incomplete-trace';

const writtenBy = (tool) => ({
  'Makefile.PL': `my %args = (NAME => 'Demo', TEST_REQUIRES => { 'Acme::X' => 0 });
    open my $meta, '>', 'MYMETA.json'; print $meta '{ "generated_by": "${tool}", "prereqs": {} }';
    open my $make, '>', 'Makefile'; print $make "pure_all:\\n";`,
  't/a.t': testFile('use Acme::X;'),
});

describe('hand-written build files', () =>
  verdicts({
    'an old MakeMaker leaves TEST_REQUIRES out of its report': {
      site: 'Acme::X',
      files: writtenBy('ExtUtils::MakeMaker version 6.6302'),
    },
    'a new one is believed': {
      site: 'Acme::X',
      files: writtenBy('ExtUtils::MakeMaker version 7.64'),
      want: ['error undeclared Acme::X test'],
    },
    MakeMaker: {
      site,
      files: { ...both, ...makeMaker(`PREREQ_PM => { 'Acme::One' => 0 }`) },
      want: [TWO],
      first: {
        evidence: [{ file: 'lib/Demo.pm', line: 3, seen: 'trace' }],
        manifest: { file: 'Makefile.PL', line: 4 },
        installed: '1.00',
        declared: null,
      },
    },
    'a computed table is run': {
      site,
      files: { ...both, ...makeMaker(`PREREQ_PM => { map { ("Acme::$_" => 0) } qw(One Two) }`) },
    },
    'a stray x in a table': {
      args: ['--static'],
      files: makeMaker('PREREQ_PM => { ?x ? (B => 2) : () }'),
      notes: ['incomplete-trace'],
    },
    'a table in variables is read': {
      site,
      args: ['--static'],
      files: {
        ...both,
        ...makeMaker('PREREQ_PM => \\%needs', `my %more = ('Acme::One' => 0);\nmy %needs = (%more);`),
      },
      want: [TWO],
    },
    'a table that the run does not use declares nothing': {
      site,
      files: {
        ...both,
        ...makeMaker(`PREREQ_PM => { 'Acme::Two' => 0 }, PREREQ_PM => { 'Acme::One' => 0 }`),
      },
      want: [TWO],
    },
    'a script that is kept out of the release': {
      files: {
        'bin/release': '#!perl\nuse Acme::Two;',
        'MANIFEST.SKIP': '^bin/release$\n',
        ...makeMaker(''),
      },
    },
    'a prompt takes its default, and input is at its end': {
      site,
      files: {
        ...both,
        ...makeMaker(
          `PREREQ_PM => { 'Acme::One' => 0, $name => 0 }`,
          `my $name = prompt('Which?', 'Acme::Two'); my $line = <STDIN>;`,
        ),
      },
    },
    'one that dies is read literally': {
      site,
      files: { ...both, ...makeMaker(`PREREQ_PM => { 'Acme::One' => 0 }`, 'die "no network";') },
      want: [TWO, GAP],
    },
    'one that exits without a Makefile is read literally': {
      site,
      files: { ...both, ...makeMaker(`PREREQ_PM => { 'Acme::One' => 0 }`, 'exit 0;') },
      want: [TWO, GAP],
    },
    'without MYMETA, the Makefile tells': {
      site,
      files: { ...both, ...makeMaker(`NO_MYMETA => 1, PREREQ_PM => { map { $_ => 0 } 'Acme::One' }`) },
      want: [TWO],
    },
    'a declaration for another system covers its branch': {
      files: {
        ...demo(`require Acme::Other if $^O eq 'none';`),
        ...makeMaker('PREREQ_PM => \\%needs', `my %needs;\n$needs{'Acme::Other'} = 0 if $^O eq 'none';`),
      },
      silent: ['Acme::Other'],
    },
    'a declaration for another system does not cover every system': {
      site,
      cpanfile: `requires 'Acme::One';\nif ($^O eq 'none') { requires 'Acme::Two' }`,
      files: both,
      want: [TWO],
    },
    'Module::Build': {
      site,
      files: { ...both, ...moduleBuild(`requires => { 'Acme::One' => 0 }`) },
      want: [TWO],
    },
    'each of two must suffice': {
      site,
      files: {
        ...both,
        ...moduleBuild(`requires => { 'Acme::One' => 0 }`),
        ...makeMaker(`PREREQ_PM => { 'Acme::One' => 0, 'Acme::Two' => 0 }`),
      },
      want: [TWO],
      first: { manifest: { file: 'Build.PL' } },
    },
    'Module::Install': {
      site,
      files: { ...both, ...moduleInstall(`requires 'Acme::One';\ntest_requires 'Acme::Two';`) },
      want: ['error wrong-phase Acme::Two runtime'],
    },
    "Module::Install without its author's plug-ins": {
      site,
      files: { ...both, ...moduleInstall(`requires 'Acme::One' => 0;\nodd_plugin('x');`) },
      want: [TWO, GAP],
    },
    'Module::Install finds a script by its bare name': {
      args: ['--static'],
      files: { 'script/run': '#!perl\nuse Acme::Two;', ...moduleInstall(`install_script 'run';`) },
      want: [TWO],
    },
    'Module::Build::Tiny is judged by its cpanfile': {
      site,
      cpanfile: `requires 'Acme::One';`,
      files: { ...both, 'Build.PL': 'use Module::Build::Tiny;\nBuild_PL();\n' },
      want: [TWO],
      first: { manifest: { file: 'cpanfile' } },
    },
    'a build file that reads the cpanfile': {
      site,
      cpanfile: `requires 'Acme::One';\non configure => sub { requires 'Module::CPANfile' };`,
      files: {
        ...both,
        ...makeMaker(
          'PREREQ_PM => Module::CPANfile->load->prereq_specs->{runtime}{requires}',
          'use Module::CPANfile;',
        ),
      },
      want: [TWO],
      first: { manifest: { file: 'cpanfile' } },
    },
    'a cpanfile of author tools is not judged': {
      site,
      cpanfile: `on develop => sub { requires 'Acme::Lint' };`,
      files: { ...both, ...makeMaker(`PREREQ_PM => { 'Acme::One' => 0, 'Acme::Two' => 0 }`) },
    },
    "the build file's own needs, and its helper's": {
      site,
      files: {
        'inc/Helper.pm': 'package Helper;\nuse Acme::Two;\n1;',
        ...makeMaker(`PREREQ_PM => { 'Acme::One' => 0 }`, `use lib 'inc'; use Helper; use Acme::One;`),
      },
      want: ['error undeclared Acme::Two configure', 'error wrong-phase Acme::One configure'],
    },
    'what only an author runs is no configure need': {
      files: makeMaker('', `require Acme::Release if -d '.git';`),
    },
    'another .PL file is a build need': {
      site,
      files: {
        'lib/Demo/Made.pm.PL': `use Acme::Two;\nopen my $out, '>', shift; print $out "1;";`,
        ...demo('use Demo::Made;'),
        ...makeMaker(
          `PL_FILES => { 'lib/Demo/Made.pm.PL' => 'blib/lib/Demo/Made.pm' }`,
          `mkdir $_ for qw(blib blib/lib blib/lib/Demo);`,
        ),
      },
      want: ['error undeclared Acme::Two build'],
    },
    'a script that is not installed, and a test that is not run': {
      files: {
        'bin/in': '#!perl\nuse Acme::In;',
        'bin/out': '#!perl\nuse Acme::Out;',
        't/a.t': testFile(''),
        't/deep/b.t': testFile('use Acme::Deep;'),
        ...makeMaker(`EXE_FILES => ['bin/in']`),
      },
      want: ['error undeclared Acme::In runtime'],
      notes: ['undeclared Acme::Deep test'],
    },
  }));

const ini = (text) => ({ 'dist.ini': `name = Demo\n${text}\n` });
const STALE = {
  'Makefile.PL': `# This file was automatically generated by Dist::Zilla::Plugin::MakeMaker v6.\n${makeMaker('')['Makefile.PL']}`,
};

describe('generated build files', () =>
  verdicts({
    '[Prereqs] sections': {
      site,
      files: {
        ...both,
        ...STALE,
        ...ini('[@Basic]\n[Prereqs]\nAcme::One = 0 ; why\n[Prereqs / TestRequires]\nAcme::Two = 0'),
      },
      want: ['error wrong-phase Acme::Two runtime'],
      first: { manifest: { file: 'dist.ini', line: 6 } },
    },
    '[AutoPrereqs] sees a use, but no computed name': {
      site,
      files: { ...demo(`use Acme::One;\n${hidden('Two')}`), ...ini('[@Basic]\n[AutoPrereqs]') },
      want: [TWO],
    },
    '[AutoPrereqs] with a skip': {
      site,
      files: { ...both, ...ini('[@Basic]\n[AutoPrereqs]\nskip = ::Two$') },
      want: [TWO],
    },
    'an unknown bundle is assumed to scan': { site, files: { ...both, ...ini('[@Author::SOMEONE]') } },
    'unless it is told not to': {
      site,
      files: {
        ...both,
        ...ini('[@Filter]\n-bundle = @SOMEONE\n-remove = AutoPrereqs\n[Prereqs]\nAcme::One = 0'),
      },
      want: [TWO],
    },
    'or a cpanfile lists the prerequisites': {
      site,
      cpanfile: `requires 'Acme::One';`,
      files: { ...both, ...ini('[@SOMEONE]') },
      want: [TWO.replace('error', 'warning')],
    },
    'and the last release shows that the bundle adds none': {
      site,
      cpanfile: `requires 'Acme::One';`,
      files: {
        ...both,
        ...ini('[@SOMEONE]'),
        'META.json': '{"prereqs":{"runtime":{"requires":{"Acme::One":"0"}}}}',
      },
      want: [TWO],
    },
    'a cpanfile that no plug-in reads': {
      site,
      cpanfile: `requires 'Acme::One'; requires 'Acme::Two';`,
      files: { ...both, ...ini('[@Basic]') },
      want: [TWO.replace('Two', 'One'), TWO],
    },
    'a generated cpanfile lags too': {
      site,
      cpanfile: `# This file is generated by Dist::Zilla::Plugin::CPANFile v6\nrequires 'Acme::One';`,
      files: { ...both, ...ini('[@SOMEONE]') },
    },
    Milla: {
      site,
      cpanfile: `requires 'Acme::One';`,
      files: { ...both, ...STALE, ...ini('[@Milla]') },
      want: [TWO],
      first: { manifest: { file: 'cpanfile' } },
    },
    'Minilla takes the perl from the main module': {
      cpanfile: ' ',
      files: {
        ...demo('use 5.010;\nuse HTTP::Tiny;'),
        'minil.toml': 'name = "Demo"',
        'Build.PL': '# THIS FILE IS AUTOMATICALLY GENERATED BY MINILLA.\ndie;',
      },
      want: ['error undeclared HTTP::Tiny runtime'],
    },
    "a plug-in of the author's writes the real build file": {
      site,
      files: {
        ...both,
        ...makeMaker(''),
        ...ini('[=inc::MakeMaker]\n[Prereqs]\nAcme::One = 0'),
        'inc/MakeMaker.pm': '1;',
      },
      want: [TWO],
    },
    "another tool's dist.ini": {
      site,
      cpanfile: `requires 'Acme::One';`,
      files: { ...both, 'dist.ini': ';; class = Other' },
      want: [TWO],
    },
    'prereqs.yml': {
      site,
      files: {
        ...both,
        ...ini('[@Basic]\n[PrereqsFile]'),
        'prereqs.yml': 'runtime:\n  requires:\n    Acme::One: 0\n',
      },
      want: [TWO],
    },
    'META.json keeps a version as written': {
      site: 'Acme::One=1.95',
      files: {
        ...demo('use Acme::One 1.9;'),
        'META.json': '{\n\t"prereqs": { "runtime": { "requires": {\n"Acme::One": 1.10 } } } }',
      },
      want: ['error version-too-low Acme::One runtime'],
      first: { declared: '1.10', manifest: { file: 'META.json', line: 3 } },
    },
    'META.yml 1.4': {
      site,
      files: { ...both, 'META.yml': '---\nname: Demo\nrequires:\n  Acme::One: 0\n' },
      want: [TWO],
    },
  }));
