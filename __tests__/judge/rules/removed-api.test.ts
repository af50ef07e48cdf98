import { demo, sandbox, testFile, verdicts } from '../../support/sandbox';

const kit = (body = '') => ({
  'site/Acme/Kit.pm': `package Acme::Kit;\nuse strict;\nuse Exporter 'import';\nour $VERSION = '2.0';\nour @EXPORT_OK = qw(trim);\nsub trim { 1 }\nsub hidden { 1 }\n${body}\n1;\n`,
});
const cpanfile = "requires 'Acme::Kit';";
const script = (code) => ({ 'bin/tool': `#!/usr/bin/perl\n${code}\n` });
const calling = (call) => demo(`use Acme::Kit; sub later { ${call} }`);
const [ERROR, WARNING] = ['error', 'warning'].map((severity) => [
  `${severity} removed-api Acme::Kit runtime`,
]);

describe.each([[[]], [['--static']]])('with %j', (args) => {
  const given = (files, want = [], more = {}) => ({
    args,
    cpanfile,
    files: { ...kit(), ...files },
    want,
    ...more,
  });
  verdicts({
    'an import in a file that no test loads': given(
      script('use Acme::Kit qw(trim slurp); trim(slurp());'),
      ERROR,
      {
        first: {
          message: expect.stringContaining(
            'imports `slurp`, which the installed Acme::Kit 2.0 does not export',
          ),
        },
      },
    ),
    'a sub that is there, and no longer exported': given(script("use Acme::Kit 'hidden'; hidden();"), ERROR),
    'a class method': given(calling('Acme::Kit->search'), WARNING),
    'a function by its full name': given(calling('Acme::Kit::search(1)'), WARNING),
    'what it has': given(calling('Acme::Kit->trim; Acme::Kit::hidden(); Acme::Kit->can("x")')),
    'a call behind can': given(calling("Acme::Kit->search if Acme::Kit->can('search')")),
    'a call in an eval': given(calling('eval { Acme::Kit->search }')),
    AUTOLOAD: given({ ...calling('Acme::Kit->search'), ...kit('sub AUTOLOAD { 1 }') }),
    'a generated method': given({
      ...calling('Acme::Kit->get_a'),
      ...kit('{ no strict; *{"get_$_"} = sub { 1 } for qw(a b) }'),
    }),
    'a computed export': given({
      ...script("use Acme::Kit 'get_a'; get_a();"),
      ...kit('push @EXPORT_OK, map { "get_$_" } qw(a b);'),
    }),
    'a list that a function sets': given({
      ...script("use Acme::Kit 'hidden'; hidden();"),
      ...kit('sub set { my $list = shift; @$list = @_ } set(\\our @EXPORT, qw(hidden));'),
    }),
    'an inherited method': given({
      ...calling('Acme::Kit->search'),
      ...kit("use parent 'Acme::Base';"),
      'site/Acme/Base.pm': 'package Acme::Base; sub search { 1 } 1;',
    }),
    'a method that the distribution adds': given(calling('Acme::Kit->search } sub Acme::Kit::search {')),
    'a method that another module adds': given(
      {
        ...demo('use Acme::Kit; use Acme::More; sub later { Acme::Kit->search }'),
        'site/Acme/More.pm': 'package Acme::More; sub Acme::Kit::search { 1 } 1;',
      },
      [],
      { cpanfile: `${cpanfile} requires 'Acme::More';` },
    ),
    'a list that a module which it uses extends': given({
      ...script("use Acme::Kit 'is_a'; is_a();"),
      ...kit('use Acme::Library (); Acme::Library->import(-base);'),
      'site/Acme/Library.pm':
        'package Acme::Library; sub import { push @{ caller() . "::EXPORT_OK" }, "is_a" } 1;',
    }),
    'a list that the script extends': given(
      script(
        "BEGIN { require Acme::Kit; push @Acme::Kit::EXPORT_OK, 'hidden' }\nuse Acme::Kit 'hidden'; hidden();",
      ),
    ),
    'a file that is picked by the version': given({
      ...demo('use Acme::Kit; if (Acme::Kit->VERSION < 2) { require Demo::Old }'),
      'lib/Demo/Old.pm': "use Acme::Kit 'slurp'; slurp(); 1;",
    }),
    'a bundled copy': given({
      ...script('use FindBin; use lib "$FindBin::Bin/../extlib"; use Acme::Kit "slurp"; slurp();'),
      'extlib/Acme/Kit.pm': '1;',
    }),
    'a release outside the declared range': given(
      script("use Acme::Kit 'slurp'; slurp();"),
      args.length > 0 ? [] : ['warning not-installed Acme::Kit runtime'],
      { cpanfile: "requires 'Acme::Kit', '< 2';" },
    ),
  });
});

const COMPUTED = {
  ...kit('push @EXPORT_OK, map { "get_$_" } qw(a b);'),
  ...script("use Acme::Kit 'get_c'; get_c();"),
};
verdicts({
  'perl settles what the text leaves open': { cpanfile, files: COMPUTED, want: ERROR },
  'a name that its text has for another reason': {
    cpanfile,
    files: { ...kit('sub read { die "cannot slurp" }'), ...script("use Acme::Kit 'slurp'; slurp();") },
    want: ERROR,
  },
  'a function that left the core': {
    cpanfile: "requires 'perl', '5.014';",
    files: script("use POSIX 'tmpnam'; tmpnam();"),
    want: ['error removed-api POSIX runtime'],
  },
  'under --static it stays open': { cpanfile, files: COMPUTED, args: ['--static'] },
});

test('one more missing function is new, and the old one is not', async () => {
  const box = sandbox({ cpanfile, ...COMPUTED });
  const base = box.commit();
  expect((await box.check('--base', base, '--only-new')).status).toBe(0);
  box.write(script('use Acme::Kit qw(get_c get_d); get_c(get_d());'));
  expect((await box.check('--base', base, '--only-new')).status).toBe(1);
});

describe('dot-in-inc', () => {
  const helper = { 't/Kit.pm': 'package t::Kit; 1;', 't/common.pl': '1;' };
  const testing = (code, want = [], more = {}) => ({
    files: { ...helper, 't/a.t': testFile(code), ...more },
    want,
  });
  verdicts({
    'a module below the top': testing('use t::Kit;', ['warning dot-in-inc t::Kit test']),
    'a file': testing("do 't/common.pl';", ['warning dot-in-inc test']),
    'a path that starts with a dot': testing("require './t/common.pl';"),
    'a computed path': testing('use FindBin; require "$FindBin::Bin/common.pl";'),
    'use lib': testing("use lib '.'; use t::Kit;"),
    'use lib by FindBin': testing('use FindBin; use lib "$FindBin::Bin/.."; use t::Kit;'),
    'a change to @INC': testing("BEGIN { push @INC, '.' } use t::Kit;"),
    'another folder on @INC': testing("BEGIN { unshift @INC, 't/lib' } use t::Kit;", [
      'warning dot-in-inc t::Kit test',
    ]),
    'a use lib that comes too late': testing("use t::Kit;\nuse lib '.';", ['warning dot-in-inc t::Kit test']),
    'use if': testing("use if $] >= 5.026, lib => '.'; use t::Kit;"),
    'a helper that adds it first': testing("use lib 't/lib';\nuse Setup;\nuse t::Kit;", [], {
      't/lib/Setup.pm': "package Setup; use lib '.'; 1;",
    }),
    'a file in a library folder': testing("use lib 't'; require 'common.pl';"),
    '.proverc': testing('use t::Kit;', [], { '.proverc': '-I.\n' }),
    'Module::Install': {
      args: ['--static'],
      files: { 'Makefile.PL': "use inc::Module::Install;\nname 'Demo';\nWriteAll;\n" },
      want: ['warning dot-in-inc inc::Module::Install configure'],
    },
  });
});
