import { ARCH, demo, sandbox, testFile, verdicts } from '../../support/sandbox';

const STATIC = ['--static'];
const makefile = (more = '', start = '') =>
  `use ExtUtils::MakeMaker; ${start} WriteMakefile(NAME => 'Demo', VERSION => 1, ${more});`;
const record = (release, provides, requires = {}) => ({
  [`site/${ARCH}/.meta/${release}/install.json`]: JSON.stringify({
    provides: Object.fromEntries(Object.entries(provides).map(([module, version]) => [module, { version }])),
  }),
  [`site/${ARCH}/.meta/${release}/MYMETA.json`]: JSON.stringify({ prereqs: { runtime: { requires } } }),
});
const withInstall = (body) => `use lib '.';\nuse inc::Module::Install;\nname 'Demo';\n${body}\nWriteAll;\n`;

describe('declarations that no installer can meet', () => {
  const copying = (perl) => ({
    cpanfile: `requires 'perl', '${perl}'; requires 'File::Copy', '2.30';`,
    files: demo('use File::Copy ();'),
  });
  verdicts({
    'a minimum on a module that only perl ships': {
      ...copying('5.010001'),
      want: ['warning uninstallable File::Copy runtime'],
    },
    'the same, where the declared perl has it': copying('5.024'),
    'one of its own modules': {
      files: {
        'Makefile.PL': makefile("PREREQ_PM => { 'Demo::Part' => 0 }"),
        ...demo('use Demo::Part;'),
        'lib/Demo/Part.pm': '1;',
      },
      want: ['warning uninstallable Demo::Part runtime'],
    },
    'a prerequisite that requires it back, through another': {
      site: 'Acme::A Acme::B',
      files: {
        'Makefile.PL': makefile("PREREQ_PM => { 'Acme::A' => 0 }"),
        ...demo('use Acme::A;'),
        ...record('Acme-A-1.00', { 'Acme::A': '1.00' }, { 'Acme::B': 0 }),
        ...record('Acme-B-1.00', { 'Acme::B': '1.00' }, { Demo: 0 }),
      },
      want: ['warning uninstallable Acme::A runtime'],
    },
  });
});

describe('what used to pass', () => {
  const SUBFOLDER = { 'Part/Makefile.PL': 'use Acme::X;' };
  const fetching = (client, call) => ({
    args: STATIC,
    cpanfile: `requires '${client}';`,
    files: demo(`use ${client}; sub get { ${call}('https://example.com/') }`),
  });
  verdicts({
    'a misspelt declaration': {
      args: STATIC,
      site: 'Acme::Puzzle::Solver',
      cpanfile: "requires 'Acme::Puzzle::Solvers';",
      files: demo('use Acme::Puzzle::Solver;'),
      want: ['error undeclared Acme::Puzzle::Solver runtime', 'warning unused Acme::Puzzle::Solvers runtime'],
    },
    'an absent module under the name of an installed one': {
      args: STATIC,
      cpanfile: "requires 'Carp';",
      files: demo('use Carp; use Carp::Nowhere;'),
      want: ['error undeclared Carp::Nowhere runtime'],
    },
    "an earlier release's record": {
      site: 'Acme::Kit=2.00 Acme::Part=2.00',
      cpanfile: "requires 'Acme::Kit';",
      files: {
        ...demo('use Acme::Kit; use Acme::Part;'),
        ...record('Acme-Kit-1.00', { 'Acme::Kit': '1.00', 'Acme::Part': '1.00' }),
        ...record('Acme-Kit-2.00', { 'Acme::Kit': '2.00' }),
      },
      want: ['error undeclared Acme::Part runtime'],
    },
    'a Makefile.PL in a subfolder': {
      args: STATIC,
      files: { 'Makefile.PL': makefile(), ...SUBFOLDER },
      want: ['error undeclared Acme::X configure'],
    },
    'unless NORECURS is set': {
      args: STATIC,
      files: { 'Makefile.PL': makefile('NORECURS => 1'), ...SUBFOLDER },
    },
    'or DIR leaves it out': { args: STATIC, files: { 'Makefile.PL': makefile('DIR => []'), ...SUBFOLDER } },
    'a bundled plug-in of Module::Install': {
      args: STATIC,
      files: {
        'Makefile.PL': withInstall(''),
        'inc/Module/Install.pm': '1;',
        'inc/Module/Install/Stamp.pm': 'use Acme::X; sub later { require Acme::Y } 1;',
      },
      want: ['error undeclared Acme::X configure'],
    },
    'an absent plug-in': {
      files: {
        'Makefile.PL': withInstall("requires 'Carp'; auto_license holder => 'A';"),
        ...demo('use Carp ();'),
      },
      want: ['warning undeclared Module::Install::AutoLicense configure', 'warning incomplete-trace'],
    },
    'the wrong builder': {
      args: STATIC,
      files: { 'Makefile.PL': makefile("CONFIGURE_REQUIRES => { 'Module::Build::Tiny' => 0 }") },
      want: ['warning unused Module::Build::Tiny configure'],
    },
    'a finder of the main module alone': {
      args: STATIC,
      files: {
        'dist.ini': 'name = Demo\n[@Basic]\n[AutoPrereqs]\nfinder = :MainModule\n',
        ...demo('use Demo::Part;'),
        'lib/Demo/Part.pm': 'use Acme::X; 1;',
      },
      want: ['error undeclared Acme::X runtime'],
    },
    'a plug-in that only checks git': {
      args: STATIC,
      files: {
        'dist.ini': 'name = Demo\n[@Basic]\n[Git::CheckFor::MergeConflicts]\n[Prereqs]\nperl = 5.014\n',
        ...demo('use Acme::X;'),
      },
      want: ['error undeclared Acme::X runtime'],
    },
    'a class that a test names just before use_ok': {
      args: STATIC,
      files: {
        't/a.t': testFile("my $class = 'Demo'; use_ok($class);\n$class = 'Acme::X'; use_ok($class);"),
      },
      want: ['error undeclared Acme::X test'],
    },
    'https through Mojo::UserAgent': {
      ...fetching('Mojo::UserAgent', 'Mojo::UserAgent->new->get'),
      want: ['warning undeclared IO::Socket::SSL runtime'],
    },
    'https through Furl': {
      ...fetching('Furl', 'Furl->new->get'),
      want: ['warning undeclared IO::Socket::SSL runtime'],
    },
    'a template that the library renders': {
      site: 'Acme::X',
      files: {
        'Makefile.PL': makefile("MIN_PERL_VERSION => '5.016', PREREQ_PM => { 'Mojo::Template' => 0 }"),
        'share/page.ep': '% use Acme::X;\n',
        ...demo(
          "use Mojo::Template; sub page { my $page = Mojo::Template->new->render_file('share/page.ep'); die $page if ref $page }",
        ),
        't/a.t': testFile('use Demo; Demo::page();'),
      },
      want: ['error undeclared Acme::X runtime'],
    },
  });

  test("the last release's META.json does not hide a line that a change removes", async () => {
    const box = sandbox({
      'dist.ini': 'name = Demo\n[@Author::ACME]\n[Prereqs]\nAcme::X = 0\n',
      'META.json': JSON.stringify({
        prereqs: { runtime: { requires: { 'Acme::X': 0, 'Module::Runtime': 0 } } },
      }),
      ...demo("use Module::Runtime 'use_module'; use_module('Acme::X');"),
    });
    const base = box.commit();
    box.write({ 'dist.ini': 'name = Demo\n[@Author::ACME]\n' });
    expect((await box.check('--static')).loud).toEqual(['warning undeclared Acme::X runtime']);
    expect((await box.check('--static', '--base', base)).loud).toEqual(['error undeclared Acme::X runtime']);
  });

  test.each(['cpanfile', 'Makefile.PL', 'dist.ini'])(
    'the markers of a merge conflict in %s are refused',
    async (file) => {
      const box = sandbox({ [file]: '\n<<<<<<< HEAD\n[A]\n=======\n[B]\n>>>>>>> topic\n' });
      expect(await box.run(['check', '--static'])).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(`${file}:2: has the markers`),
      });
    },
  );
});

describe('a method is dated by its class', () => {
  const dated = (files, phase = 'runtime') => ({
    args: STATIC,
    cpanfile: "requires 'perl', '5.016'; requires 'Mojolicious', '7.0';",
    files,
    first: { rule: 'version-too-low', module: 'Mojolicious', phase, required: '8.53' },
    want: [`warning version-too-low Mojolicious ${phase}`],
  });
  const undated = (code) => ({
    args: STATIC,
    cpanfile: "requires 'perl', '5.016'; requires 'Mojolicious', '8.0';",
    files: demo(`use Mojo::File; ${code}`),
    none: 'version-too-low',
  });
  verdicts({
    'made in the same expression': dated(demo("use Mojo::File; sub kind { Mojo::File->new('a')->extname }")),
    'in a variable': dated(demo('use Mojo::File; sub kind { my $file = Mojo::File->new; $file->extname }')),
    'inherited by a class of its own': dated({
      ...demo('use Demo::File; sub kind { Demo::File->new->extname }'),
      'lib/Demo/File.pm': "package Demo::File; use parent 'Mojo::File'; 1;",
    }),
    'that only the library loads': dated(
      { ...demo('use Mojo::File;'), 't/a.t': testFile('use Demo; Mojo::File->new->extname;') },
      'test',
    ),
    'a variable that is filled again': undated(
      'sub kind { my $file = Mojo::File->new; $file = shift; $file->extname }',
    ),
    'a variable of another scope': undated(
      'sub a { my $file = Mojo::File->new; } sub b { my ($file) = @_; $file->extname }',
    ),
    'the result of a further call': undated(
      'sub kind { my $file = Mojo::File->new->to_abs; $file->extname }',
    ),
  });
});

describe('what must not be refused or blocked', () => {
  verdicts({
    "what a guard's module requires, at any depth": {
      site: 'Acme::Server Acme::Middle Acme::Loop',
      cpanfile: "test_requires 'Test::Needs';",
      files: {
        ...record('Acme-Server-1.00', { 'Acme::Server': '1.00' }, { 'Acme::Middle': 0 }),
        ...record('Acme-Middle-1.00', { 'Acme::Middle': '1.00' }, { 'Acme::Loop': 0 }),
        't/a.t': "use Test::More; use Test::Needs 'Acme::Server'; use Acme::Loop; ok 1; done_testing;",
      },
    },
    'a configure requirement in META_MERGE': {
      site: 'Acme::X',
      files: {
        'Makefile.PL': makefile(
          "META_MERGE => { 'meta-spec' => { version => 2 }, prereqs => { configure => { requires => { 'Acme::X' => 0 } } } }",
          'use Acme::X;',
        ),
      },
    },
    'a META.yml that only CPAN::Meta reads': {
      args: STATIC,
      files: {
        'META.yml': '---\nabstract: [OLD] a: b\nauthor:\n  - @home\nname: Demo\nrequires:\n  Acme::X: 0\n',
        ...demo('use Acme::X;'),
      },
    },
    'a cpanfile that has to be stopped': {
      site: 'Acme::X',
      cpanfile: "requires 'Acme::X'; print 'x' x 1e6 while 1;",
      files: demo('use Acme::X;'),
      notes: ['incomplete-trace'],
    },
    'the only back end that an eval picks, in a flat layout': {
      args: STATIC,
      files: {
        'Makefile.PL': makefile(),
        'lib/Demo.pm': null,
        'Demo.pm': 'package Demo; sub pick { my $class = "Demo::Kind::$_[0]"; eval "require $class" } 1;',
        'Demo/Kind/a.pm': 'use Acme::X; 1;',
      },
      want: ['warning undeclared Acme::X runtime'],
    },
  });
});

describe('the report says only what is so', () => {
  test('no claim of the clean room beside an undeclared module', async () => {
    const box = sandbox(
      {
        cpanfile: "requires 'Acme::A';",
        ...demo('use Acme::A; use Acme::B;'),
        ...record('Acme-A-1.00', { 'Acme::A': '1.00' }, { 'Acme::B': 0 }),
      },
      { site: 'Acme::A Acme::B' },
    );
    const { loud, report } = await box.check();
    expect([loud, report.cleanRoom.isEnough]).toEqual([['error undeclared Acme::B runtime'], false]);
  });

  test('a source and a snapshot over the size limit', async () => {
    const filler = '#\n'.repeat(5 << 20);
    const box = sandbox({
      cpanfile: "requires 'Acme::X';",
      'lib/Big.pm': `use Acme::X;\n${filler}`,
      'cpanfile.snapshot': filler,
    });
    const { stdout } = await box.run(['check', '--static']);
    expect(stdout).toMatch(/Not read: .*lib\/Big.pm .*cpanfile.snapshot .*Make it smaller/);
    expect(stdout).not.toMatch(/warning\[unused\]|To include/);
  });
});
