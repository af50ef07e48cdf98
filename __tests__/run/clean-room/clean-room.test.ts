import { calling, GAP, installRecord, MAKEFILE, site, X } from '../../support/fixtures';
import { demo, sandbox, testFile, verdicts } from '../../support/sandbox';

const cpanfile = `requires 'Acme::Store';`;
const store = (code, record = { recommends: ['Acme::X'] }) => ({
  'site/Acme/Store.pm': `package Acme::Store;\n${code}\n1;`,
  ...(record && installRecord('Acme::Store', record)),
});
const ON_REQUEST = `sub pack_it { eval { require Acme::X; 1 } or die "no packer\\n" }`;
const PACKING = {
  ...demo('use Acme::Store;\nsub save { Acme::Store::pack_it() }'),
  ...calling('Demo::save();'),
};

describe('the clean room', () =>
  verdicts({
    'a call that makes a dependency load an optional module': {
      site,
      cpanfile,
      files: { ...store(ON_REQUEST), ...PACKING },
      want: [X('error')],
      first: {
        evidence: [{ file: 'lib/Demo.pm', line: 3 }],
        message: expect.stringMatching(
          /Acme::Store loads it because of lib\/Demo.pm:3.*t\/a.t fails without it/,
        ),
      },
    },
    "a test's own call": {
      site,
      cpanfile,
      files: { ...store(ON_REQUEST), ...demo('use Acme::Store;'), ...calling('Acme::Store::pack_it();') },
      want: [X('error', 'test')],
    },
    'an import flag, where the dependency looked for the module earlier': {
      site,
      cpanfile,
      files: {
        ...store(
          `use Carp; my $has = eval { require Acme::X }; sub import { $_[1] && !$has and croak 'no packer' }`,
        ),
        ...demo(`use Acme::Store '-small';`),
        't/a.t': testFile('use Acme::Store;\nuse Demo;'),
      },
      want: [X('error')],
      first: { evidence: [{ file: 'lib/Demo.pm', line: 2 }] },
    },
    'declared for the tests alone': {
      site,
      cpanfile: `${cpanfile} test_requires 'Acme::X';`,
      files: { ...store(ON_REQUEST), ...demo('use Acme::Store;\nAcme::Store::pack_it();') },
      want: [X('error', 'runtime', 'wrong-phase')],
    },
    'two needs among many suspects': {
      site: 'Acme::A Acme::B Acme::X Acme::Y Acme::Z',
      cpanfile,
      files: {
        ...store('eval "require Acme::$_" for qw(A B Z); sub pack_it { require Acme::X; require Acme::Y }'),
        ...PACKING,
      },
      want: [X('error'), 'error undeclared Acme::Y runtime'],
    },
    'what the needed module requires is its own business': {
      site: 'Acme::Y',
      cpanfile,
      files: {
        ...store(ON_REQUEST),
        ...PACKING,
        'site/Acme/X.pm': 'package Acme::X;\nuse Acme::Y;\n1;',
        ...installRecord('Acme::X', { requires: ['Acme::Y'] }),
      },
      want: [X('error')],
    },
    'a plug-in that is absent here gets its full name': {
      cpanfile,
      files: {
        ...store(
          `sub plugin { for ('Acme::Store::' . ucfirst $_[0], $_[0]) { return $_->new if eval "require $_" } die qq{no "$_[0]"\\n} }`,
        ),
        ...demo(`use Acme::Store;\nsub start { Acme::Store::plugin('zip') }`),
        ...calling('Demo::start();'),
      },
      want: ['error undeclared Acme::Store::Zip runtime', GAP],
      silent: ['zip'],
    },
    'an accelerator': {
      site,
      cpanfile,
      files: { ...store('eval { require Acme::X }; sub pack_it { }'), ...PACKING },
      silent: ['Acme::X'],
    },
    'a module that the record requires': {
      site,
      cpanfile,
      files: { ...store(ON_REQUEST, { requires: ['Acme::X'] }), ...PACKING },
      silent: ['Acme::X'],
    },
    'a dependency that looks on disk before it loads': {
      site,
      cpanfile,
      files: { ...store('sub pack_it { require Acme::X if grep -f "$_/Acme/X.pm", @INC }'), ...PACKING },
      silent: ['Acme::X'],
    },
    "a name from this machine's registry": {
      site: 'Acme::Quartz',
      cpanfile,
      files: {
        ...store(`sub pack_it { my $name = do '$SITE/registry.pl'; eval "require $name" or die }`),
        'site/registry.pl': `'Acme::Quartz'`,
        ...PACKING,
      },
      silent: ['Acme::Quartz'],
    },
    "an engine in Dancer2's configuration": {
      args: ['--static'],
      cpanfile: `requires 'Dancer2';`,
      files: {
        ...demo('use Dancer2;'),
        'config.yml': 'template: plain_text',
        'site/Dancer2.pm': '1;',
        ...installRecord('Dancer2'),
      },
      want: ['error undeclared Dancer2::Template::PlainText runtime'],
    },
  }));

test.concurrent.each([
  [store('eval { require Acme::X }; sub pack_it { }'), '1 test file ran again without 1 module', 2],
  [store(ON_REQUEST, { requires: ['Acme::X'] }), 'they loaded only what is declared', 1],
  [store(ON_REQUEST, null), 'no record says what Acme::Store requires', 1],
])('the claim (%#)', async (files, claim, runs) => {
  const counting = calling(`Demo::save(); open my $log, '>>', '$SITE/runs'; print $log 'x';`);
  const box = sandbox({ cpanfile, ...files, ...PACKING, ...counting }, { site });
  expect(await box.run(['check', '--verbose'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(claim),
  });
  expect(box.read('../site/runs')).toHaveLength(runs);
});

test('a proof survives in a trace file, and is old where the base has its line', async () => {
  const box = sandbox({ cpanfile, ...store(ON_REQUEST), ...PACKING }, { site });
  const base = box.commit();
  await box.run(['trace', '--out', '../t.json']);
  const { findings, report } = await box.check('--traces', '../t.json', '--base', base);
  expect([findings[0], report.cleanRoom]).toMatchObject([
    { module: 'Acme::X', new: false },
    { isEnough: false },
  ]);
});

describe('a test that passes in place passes in the audit', () =>
  verdicts({
    'one that walks blib/lib': {
      files: {
        'lib/Demo/Part.pm': '1;',
        't/a.t': testFile(`use File::Find; my $n; find(sub { $n++ if -f && !-l }, 'blib/lib'); is $n, 2;`),
      },
    },
    'a test.pl that prints no TAP': {
      files: { ...MAKEFILE, 't/a.t': null, 'test.pl': 'use Demo; print "fine\\n";' },
    },
    'modules in local/ that PERL5LIB does not name': {
      cpanfile: `requires 'Acme::X';`,
      files: { 'local/lib/perl5/Acme/X.pm': '1;', ...demo('use Acme::X;') },
    },
    'a folder that Build.PL puts on @INC': {
      files: {
        'Build.PL': `use lib 't/more'; use Module::Build; Module::Build->new(module_name => 'Demo', dist_version => 1, dist_abstract => 'a', dist_author => 'a')->create_build_script;`,
        't/more/Helper.pm': '1;',
        't/a.t': testFile('use Helper;'),
      },
    },
    'no VERSION': {
      files: { ...demo('no 5.100;'), ...calling(`ok eval 'no v5.100; 1'; ok !eval 'use v5.100; 1';`) },
    },
  }));

test("a colon in the folder's name changes nothing", async () => {
  const { loud, report } = await sandbox({ cpanfile: '' }, { folder: 'build-12:30' }).check();
  expect([loud, report.tests.passed]).toEqual([[], 1]);
});

test('a test that is strict only in a checkout proves nothing about users', async () => {
  const box = sandbox(
    {
      cpanfile: `on develop => sub { requires 'Acme::X' };`,
      't/a.t': testFile(`my $has = eval { require Acme::X }; ok $has if -d '.git';`),
    },
    { site },
  );
  box.commit();
  expect((await box.check()).loud).toEqual([]);
});

describe('which tests are rerun', () =>
  verdicts({
    'all of a small suite': {
      site,
      files: {
        ...demo('our $FAST = eval { require Acme::X };'),
        ...Object.fromEntries([...'abcdefgh'].map((name) => [`t/${name}.t`, testFile('use Demo;')])),
        't/z.t': testFile('use Demo; ok $Demo::FAST;'),
      },
      want: [X('error', 'test')],
    },
  }));
