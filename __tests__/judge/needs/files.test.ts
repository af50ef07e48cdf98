import { calling, GAP, MAKEFILE, packlist, site, X } from '../../support/fixtures';
import { demo, testFile, verdicts } from '../../support/sandbox';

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
      files: {
        ...MAKEFILE,
        MANIFEST: 'Makefile.PL\nlib/Demo.pm\nt/load.t\n',
        'bin/tool': '#!perl\nuse Acme::X;',
      },
      notes: ['undeclared Acme::X develop'],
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
      files: { ...MAKEFILE, 'lib/Demo.pm': null, 't/a.t': '', 'core/a.pl': 'use Acme::X;' },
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
