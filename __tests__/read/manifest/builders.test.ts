import { MAKEFILE, site, X } from '../../support/fixtures';
import { demo, sandbox, testFile, verdicts } from '../../support/sandbox';

const makeMaker = (args, before = '') => ({
  'Makefile.PL': `use ExtUtils::MakeMaker; ${before}\nWriteMakefile(NAME => 'Demo', VERSION => 1, ${args});`,
});
const moduleBuild = (args) => ({
  'Build.PL': `use Module::Build;\nModule::Build->new(module_name => 'Demo', dist_version => 1, dist_abstract => 'a', dist_author => 'a', ${args})->create_build_script;`,
});
const NEW_KEY = `MIN_PERL_VERSION => '5.010001', TEST_REQUIRES => { 'Test::More' => 0 }`;
const STALE_META = {
  'META.json': JSON.stringify({
    name: 'Demo',
    version: '1',
    abstract: 'a',
    author: ['a'],
    license: ['perl_5'],
    dynamic_config: 1,
    release_status: 'stable',
    generated_by: 'ExtUtils::MakeMaker version 7.64',
    'meta-spec': { version: 2 },
    prereqs: { test: { requires: { 'Acme::X': '0' } } },
  }),
};

describe('the builder is a prerequisite too', () =>
  verdicts({
    'Module::Build declares itself': {
      files: moduleBuild(`requires => { perl => '5.010' }, test_requires => {}`),
    },
    'unless it is told not to': {
      files: moduleBuild('auto_configure_requires => 0'),
      want: ['error undeclared Module::Build configure'],
    },
    'a Module::Build without test_requires': {
      files: moduleBuild(
        `requires => { perl => '5.010' }, configure_requires => { 'Module::Build' => '0.36' }, test_requires => {}`,
      ),
      want: ['warning version-too-low Module::Build configure'],
    },
    'a MakeMaker without TEST_REQUIRES': {
      files: makeMaker(NEW_KEY),
      want: ['warning version-too-low ExtUtils::MakeMaker configure'],
    },
    'one that knows it': {
      files: makeMaker(`${NEW_KEY}, CONFIGURE_REQUIRES => { 'ExtUtils::MakeMaker' => '6.64' }`),
    },
    'a key behind a guard': {
      files: makeMaker(
        `MIN_PERL_VERSION => '5.010001', (eval { ExtUtils::MakeMaker->VERSION(6.64) } ? (TEST_REQUIRES => {}) : ())`,
      ),
    },
    'a guard for another key is none': {
      files: makeMaker(
        `${NEW_KEY}, (eval { ExtUtils::MakeMaker->VERSION(6.31) } ? (LICENSE => 'perl') : ())`,
      ),
      want: ['warning version-too-low ExtUtils::MakeMaker configure'],
    },
    'a key that is taken out for an old one': {
      files: {
        'Makefile.PL': `use ExtUtils::MakeMaker; my %args = (NAME => 'Demo', VERSION => 1, ${NEW_KEY});
          delete $args{TEST_REQUIRES} if $ExtUtils::MakeMaker::VERSION < 6.64; WriteMakefile(%args);`,
      },
    },
  }));

describe('a build file declares what it yields', () =>
  verdicts({
    "the last release's metadata hides nothing": {
      site,
      files: { ...MAKEFILE, ...STALE_META, 't/a.t': testFile(`use Acme::X; ok -f 'META.json';`) },
      want: [X('error', 'test')],
    },
    'a table of the releases that know each key is no argument': {
      args: ['--static'],
      files: makeMaker(
        `MIN_PERL_VERSION => '5.014'`,
        `my %since = (MIN_PERL_VERSION => 6.48); warn $_ for grep { $^V < $since{$_} } keys %since;`,
      ),
      silent: ['perl'],
    },
    ...Object.fromEntries(
      [
        `my $old = { PREREQ_PM => { 'Acme::X' => 0 } }; my %args;`,
        `sub old { (PREREQ_PM => { 'Acme::X' => 0 }) } my %args;`,
        `my %args = (PREREQ_PM => { 'Acme::X' => 0 }); delete $args{PREREQ_PM}{'Acme::X'};`,
      ].map((code) => [
        `nothing comes of ${code}`,
        {
          site,
          args: ['--static'],
          files: { ...demo('use Acme::X;'), ...makeMaker('%args', code) },
          want: [X('error')],
        },
      ]),
    ),
    'a key that is chosen in place': {
      site,
      args: ['--static'],
      files: {
        't/a.t': 'use Acme::X;',
        ...makeMaker(`($old ? 'BUILD_REQUIRES' : 'TEST_REQUIRES') => { 'Acme::X' => 0 }`),
      },
    },
    'a key in a variable that only copies a table': {
      site,
      args: ['--static'],
      want: [X('error')],
      files: {
        ...demo('use Acme::X;'),
        ...makeMaker(
          '%args',
          `my %meta = (test => { requires => {} }); my %args = ();
    for (qw(test runtime)) { my $key = $_ eq 'runtime' ? 'PREREQ_PM' : uc $_ . '_REQUIRES'; $args{$key} = { %{ $meta{$_}{requires} } } }`,
        ),
      },
    },
    'a key in a variable makes the table computed': {
      site,
      args: ['--static'],
      notes: ['incomplete-trace'],
      files: {
        't/a.t': 'use Acme::X;',
        ...makeMaker(
          '%args',
          `my %args = (); my $key = $old ? 'PREREQ_PM' : 'TEST_REQUIRES'; $args{$key}{$_} = 0 for qw(Acme::X);`,
        ),
      },
    },
    'a hash that is copied key by key is one': {
      site,
      args: ['--static'],
      files: {
        ...demo('use Acme::X;'),
        ...makeMaker(
          '%args',
          `my %more = (PREREQ_PM => { 'Acme::X' => 0 }); my %args; $args{$_} = $more{$_} for keys %more;`,
        ),
      },
    },
  }));

describe('files as people save them', () => {
  verdicts({
    'cpm.yml with an alias': {
      site: 'Acme::X=2.00',
      files: {
        ...demo('use Acme::X 1.1;'),
        'cpm.yml': 'new: &new { version: 1.1 }\nprereqs: { runtime: { requires: { Acme::X: *new } } }',
      },
    },
    'META.yml with tabs': {
      site,
      files: { ...demo('use Acme::X;'), 'META.yml': '---\nname: Demo\nrequires:\n\tAcme::X: 0\n' },
    },
    'a cpanfile with CR alone and no comment': {
      site,
      cpanfile: `requires 'Carp';\rrequires 'Acme::X';\r`,
      files: demo('use Acme::X; use Carp; croak if 0;'),
    },
  });

  const HUGE = ' '.repeat(9 * 1024 * 1024);
  test.each(
    [
      ['cpanfile', `# ours\rrequires 'A';\r`, /cpanfile ends its lines with CR alone/],
      ['dist.ini', 'name = Demo\r[@Basic]\r', /dist.ini ends its lines with CR alone/],
      ['META.json', `{}${HUGE}`, /META.json cannot be read: it is larger than 8 MiB/],
      ['.prereq-audit.yml', HUGE, /the settings file is larger than 8 MiB/],
      [
        'Makefile.PL',
        `WriteMakefile(${'['.repeat(1500)}`,
        /its text: brackets nest more than 1000 deep \(Makefile.PL:1\)/,
      ],
      [
        'cpm.yml',
        'prereqs:\n  runtime:\n    requires:\n      A: 1.0\n',
        /cpm.yml:4: cpm wants a map after A.\nWrite A: { version: '1.0' }/,
      ],
    ].map(([file, text, cause]) => ({ file, text, cause })),
  )('$file is refused with its cause', async ({ file, text, cause }) => {
    const { status, stderr } = await sandbox({ [file]: text }).run(['check', '--static']);
    expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
  });
});

test('cpm.yml is read with its features, and fixed', async () => {
  const box = sandbox(
    {
      ...demo('use Acme::One 1.5; use Acme::X; sub f { require Acme::Two }'),
      'cpm.yml': `prereqs:\n  runtime:\n    requires:\n      Acme::One: { version: 1.10 } # why\nfeatures:\n  two:\n    prereqs:\n      runtime:\n        requires:\n          Acme::Two:\n`,
    },
    { site: 'Acme::One=2.00 Acme::Two Acme::X' },
  );
  expect((await box.check()).loud).toEqual([X('error'), 'error version-too-low Acme::One runtime']);
  expect((await box.run(['fix'])).status).toBe(0);
  expect(box.read('cpm.yml')).toContain(
    `      Acme::One: { version: '1.5' } # why\n      Acme::X:\nfeatures:`,
  );
  expect((await box.check()).loud).toEqual([]);
});
