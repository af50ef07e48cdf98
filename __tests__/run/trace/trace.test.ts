import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  CLI,
  demo,
  hidden,
  sandbox,
  snapshotOf,
  start,
  testFile,
  until,
  verdicts,
} from '../../support/sandbox';

const site = 'Acme::X';
const SEEN = ['error undeclared Acme::X test'];
const GAP = 'warning incomplete-trace';
const load = hidden('X');
const inTest = (body, more = {}) => ({ site, files: { 't/a.t': testFile(body), ...more }, want: SEEN });

describe('a computed load is seen', () =>
  verdicts({
    'in a child perl': inTest(`is system($^X, 't/child.pl'), 0;`, { 't/child.pl': load }),
    'by -M, which comes before the tracer': inTest(`is system($^X, '-MAcme::X', '-e1'), 0;`),
    'by -e': inTest(`is system($^X, '-e', 'use Acme::X'), 0;`),
    'after Test::Builder came first': {
      site,
      files: { 't/a.t': `use Test::Builder;\n${testFile(load)}` },
      want: SEEN,
    },
    'after #line': {
      ...inTest(`#line 500 "made-up.pl"\n${load}`),
      first: { evidence: [{ file: 't/a.t', line: 3 }] },
    },
    'before _exit': inTest(`use POSIX (); fork or do { ${load} POSIX::_exit(0) }; wait;`),
    'before exec': inTest(`fork or do { ${load} exec 'true' }; wait;`),
    'before exec, where an earlier load was guarded': {
      site,
      files: {
        ...demo('sub pick { my $file = shift;\neval { require $file } if $_[0];\nrequire $file if !$_[0] }'),
        't/a.t': `use Demo; Demo::pick(join('/', 'Acme', uc 'x') . '.pm', $_) for 1, 0;\n$| = 1; print "1..1\\nok\\n"; exec 'true';`,
      },
      want: ['error undeclared Acme::X runtime'],
    },
    'before a kill': inTest(`fork or do { ${load} kill KILL => $$ }; wait;`),
    'after chdir, with no environment': {
      ...inTest(`chdir '/'; %ENV = ();\n${load}`),
      first: { evidence: [{ file: 't/a.t', line: 3, seen: 'trace' }] },
    },
    'after all descriptors were closed': inTest(
      `use POSIX (); fork or do { POSIX::close($_) for 0 .. 50; ${load} POSIX::_exit(0) }; wait;`,
    ),
    'in taint mode': {
      site,
      files: { 't/a.t': `#!perl -T\n${testFile(`ok \${^TAINT}; ${load}`)}` },
      want: SEEN,
    },
    'in a test that is stopped from outside': {
      ...inTest(`${load} system 'kill', '-9', $$; sleep 1000;`),
      want: [...SEEN, GAP],
    },
    'a test that hangs is ended': { ...inTest('sleep 1000;'), args: ['--test-timeout', '1'], want: [GAP] },
    'under --test-command': { ...inTest(load), args: ['--test-command', 'prove -l t'] },
    'under a Makefile that clears PERL5OPT': {
      ...inTest(load, {
        'Makefile.PL': `use ExtUtils::MakeMaker; WriteMakefile(NAME => 'Demo', VERSION => 1, macro => { PERL5OPT => '' });`,
      }),
      args: ['--test-command', 'make test'],
    },
    'in a test that the build file writes': {
      site,
      files: {
        'Makefile.PL': `use ExtUtils::MakeMaker; open my $t, '>', 't/made.t'; print $t 'use Demo; Demo::f(); print "1..1\\nok\\n"'; close $t; WriteMakefile(NAME => 'Demo', VERSION => 1);`,
        ...demo(`sub f { ${load} }`),
      },
      want: ['error undeclared Acme::X runtime'],
    },
    'through compiled code': {
      site,
      files: {
        'Makefile.PL': `use ExtUtils::MakeMaker; WriteMakefile(NAME => 'Demo', VERSION => '1.00');`,
        'Demo.xs':
          '#include "EXTERN.h"\n#include "perl.h"\n#include "XSUB.h"\n\nMODULE = Demo  PACKAGE = Demo\n\nconst char *\nfile()\n  CODE:\n    RETVAL = "Acme/X.pm";\n  OUTPUT:\n    RETVAL\n',
        ...demo(`require XSLoader; XSLoader::load('Demo', '1.00');`),
        't/a.t': testFile('use Demo; require(Demo::file());'),
      },
      want: SEEN,
    },
  }));

describe('a loader fails to load', () => {
  const loader = 'sub find { my $class = shift; eval "require $class; 1" }';
  verdicts({
    'a name that a test made up': {
      files: { ...demo(loader), 't/a.t': testFile('use Demo; ok !Demo::find("No::Such::Class$$");') },
      want: [],
      none: 'optional-undeclared',
    },
    'a name that the code holds': {
      files: {
        ...demo(`${loader}\nsub probe { find($_) for split /,/, 'Absent,Gone' }`),
        't/a.t': testFile('use Demo; Demo::probe();'),
      },
      want: [],
      notes: ['optional-undeclared Absent runtime', 'optional-undeclared Gone runtime'],
    },
  });
});

describe('the tests behave as they do in place', () =>
  verdicts({
    'messages, return values, special variables and the symbol table': {
      files: {
        'lib/Demo/Value.pm': 'our @CALLER = caller; 42;',
        'lib/Demo/Broken.pm': 'die "broken\\n";',
        't/list.pl': '(1, 2, 3)',
        't/a.t': `#!perl -w\n${testFile(String.raw`
          local $SIG{__WARN__} = sub { fail $_[0] };
          is require Demo::Value, 42; is_deeply \@main::CALLER, ['main', __FILE__, __LINE__];
          is require Demo::Value, 1;
          eval { require Demo::None }; like $@, qr/^Can't locate Demo\/None.pm in \@INC .* at t\/a.t line ${'$'}{\ __LINE__}\.$/;
          eval { require Demo::Broken }; like $@, qr/^broken\nCompilation failed in require at t\/a.t line ${'$'}{\ __LINE__}\.$/;
          eval { require Demo::Broken }; like $@, qr/^Attempt to reload/;
          eval { require 9.0 }; like $@, qr/^Perl v9.0.0 required.* at t\/a.t/;
          ok require v5.8; ok require 5.006;
          eval { Test::More->VERSION(99) }; like $@, qr/^Test::More version 99 required.* at t\/a.t line ${'$'}{\ __LINE__}\.$/;
          is_deeply [do './t/list.pl'], [1, 2, 3];
          { local ($@, $!, $_) = ('kept', 13, 'topic'); 'abc' =~ /(b)/; my $f = 'strict.pm'; require $f; is "$@ @{[ 0 + $! ]} $_ $1", 'kept 13 topic b' }
          is_deeply [grep { /PrereqAudit/ || ref } @INC, keys %INC], [];
          open my $out, '>>', '/dev/stderr' or fail;
          is scalar(qx{$^X -e "print scalar keys %INC"}), 0, 'the tracer loads nothing';`)}`,
      },
    },
    'what `use` shows of its caller, and says when it fails': {
      files: {
        'lib/Demo/Value.pm': '@main::CALLER = caller; 42;',
        'lib/Demo/Broken.pm': 'package Demo::Broken;\nuse Demo::Dies;',
        'lib/Demo/Dies.pm': 'die "broken\\n";',
        't/a.t': testFile(String.raw`package Elsewhere; use Demo::Value; package main;
          is_deeply \@main::CALLER, ['Elsewhere', __FILE__, 2];
          eval { require Demo::Broken };
          like $@, qr/^broken\nCompilation failed in require at \S*Broken.pm line 2\.\nBEGIN failed[^\n]*line 2\.\nCompilation failed in require at t\/a.t line 4\.$/;`),
      },
    },
    'a handler sees a failed `use` as often as in place': {
      files: {
        't/fails.pl': 'BEGIN { $SIG{__DIE__} = sub { print "seen " } } use Demo::None;',
        't/a.t': testFile(
          `my $run = "$^X t/fails.pl"; is qx{$run 2>/dev/null}, qx{PERL5OPT= $run 2>/dev/null};`,
        ),
      },
    },
    'a load in a string eval leaks nothing': {
      files: {
        't/a.t': testFile(
          `sub size { open my $f, '<', '/proc/self/statm'; (split ' ', <$f>)[1] } eval 'require Carp' for 1 .. 2000; my $before = size; eval 'require Carp' for 1 .. 30000; cmp_ok size() - $before, '<', 200;`,
        ),
      },
    },
    'a share folder, without a build file': {
      cpanfile: `test_requires 'File::ShareDir';`,
      files: {
        'share/a.txt': '',
        't/a.t': testFile(`use File::ShareDir 'dist_file'; ok dist_file('Demo', 'a.txt');`),
      },
    },
    '.proverc': {
      files: { '.proverc': '-I t/support', 't/support/H.pm': '1;', 't/a.t': testFile('use H;') },
    },
    'a neighbouring folder and local/': {
      files: {
        '../data/a.txt': '',
        'local/lib/perl5/Acme/X.pm': 'use Text::Abbrev; 1;',
        't/a.t': testFile(
          `use lib 'local/lib/perl5'; use Acme::X; ok -f '../data/a.txt'; open my $f, '>', 'litter';`,
        ),
      },
      want: SEEN,
    },
    'tests that clash in parallel': {
      args: ['--jobs', '2'],
      files: Object.fromEntries(
        ['t/a.t', 't/b.t'].map((name) => [name, testFile(`ok mkdir 'lock'; sleep 1; rmdir 'lock';`)]),
      ),
    },
  }));

describe('what was not seen is said', () => {
  const gap = (files, text, args = []) => ({
    files,
    args,
    want: [GAP],
    first: { message: expect.stringContaining(text) },
  });
  verdicts({
    'a failing test': gap({ 't/a.t': testFile('ok 0, "sums";') }, 't/a.t (not ok 1 - sums)'),
    'a test that fails only when traced': gap(
      { 't/a.t': testFile('ok !defined &CORE::GLOBAL::require;') },
      'failed when traced and passed when not',
    ),
    'a test that leaves no trace': gap(
      { 't/a.t': '#!/bin/sh\necho 1..1; echo ok' },
      'passed without leaving a trace',
    ),
    'a test that closes its output': gap({ 't/a.t': 'close STDOUT; close STDERR;' }, 'printed no plan'),
    'a flood': gap({ 't/a.t': `print 'x' x 1e6 while 1;` }, 'printed more than 256 MiB'),
    'only skips': gap({ 't/a.t': 'print "1..0 # SKIP\\n";' }, 'Every test file was skipped'),
    'no tests': { files: { 't/none.t': null }, notes: ['incomplete-trace'] },
    'tests in another place': gap({ 't/none.t': null, 'tests/a.t': '' }, 'No test ran'),
    'a command that runs none': gap({}, 'left no trace', ['--test-command', 'true']),
    'a command that fails': gap({}, 'The command failed', ['--test-command', 'prove -l t; exit 3']),
    'a build that fails': gap(
      {
        'Makefile.PL': `use ExtUtils::MakeMaker; WriteMakefile(NAME => 'Demo', VERSION => 1);`,
        'Demo.xs': 'MODULE = Demo\n\n#error no\n',
      },
      'could not be built',
    ),
    'a source that cannot be read to its end': gap(
      { 'lib/Demo/B.pm': 'my $x = "open;' },
      'lib/Demo/B.pm (the quote',
    ),
    'a source that is too large': gap({ 'lib/Demo/B.pm': '#'.repeat(9 << 20) }, 'larger than 8 MiB'),
  });
});

test('a source with too many names is refused, and passes once they are left out', async () => {
  const names = (letter) => Array.from({ length: 700_000 }, (_, number) => `@${letter}${number}`).join(' ');
  const box = sandbox({
    cpanfile: '',
    ...Object.fromEntries([...'abc'].map((letter) => [`lib/Demo/Data/${letter}.pm`, names(letter)])),
  });
  expect(await box.run(['check', '--static'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/lib\/Demo\/Data\/c\.pm.* 2000000 different names[^]*exclude/),
  });
  box.write({ '.prereq-audit.yml': 'paths:\n  exclude: [lib/Demo/Data]\n' });
  expect(await box.check('--static')).toMatchObject({ status: 0, loud: [] });
});

const isAlive = (pid) =>
  existsSync(`/proc/${pid}`) && !/^\d+ \(.*\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
const notePid = `open my $f, '>', "$SITE/../pid.new"; print $f $$; close $f; rename "$SITE/../pid.new", "$SITE/../pid";`;

test.each([
  ['in its group', ''],
  ['in a session of its own, renamed', `POSIX::setsid(); $0 = 'daemon';`],
  ['with its handles closed', 'POSIX::setsid(); chdir "/"; POSIX::close($_) for 0 .. 20;'],
])(
  'a daemon %s is ended',
  async (_, detach) => {
    const box = sandbox({
      cpanfile: '',
      't/a.t': testFile(
        `use POSIX (); fork or do { ${detach} ${notePid} sleep 100; POSIX::_exit(0) }; select undef, undef, undef, 0.05 until -e "$SITE/../pid";`,
      ),
    });
    expect((await box.check()).loud).toEqual([]);
    await until(() => !isAlive(readFileSync(join(box.top, 'pid'), 'utf8')));
    expect(readdirSync(box.scratch)).toEqual([]);
  },
  30_000,
);

test.each([
  ['SIGINT', 130],
  ['SIGQUIT', 131],
  ['SIGTERM', 143],
])(
  '%s leaves no process and no folder',
  async (signal, status) => {
    const box = sandbox({ cpanfile: '', 't/a.t': `${notePid} sleep 100;` });
    const running = box.run(['check']);
    await until(() => existsSync(join(box.top, 'pid')));
    running.child.kill(signal);
    expect((await running).status).toBe(status);
    await until(() => !isAlive(readFileSync(join(box.top, 'pid'), 'utf8')));
    expect(readdirSync(box.scratch)).toEqual([]);
  },
  30_000,
);

test('a test may use git, and the repository stays as it was', async () => {
  const box = sandbox({
    cpanfile: '',
    't/a.t': testFile(
      `like qx{git log --format=%s}, qr/change/; is qx{git status --short}, ''; is system('git tag made'), 0;`,
    ),
  });
  box.commit();
  const before = snapshotOf(box.root);
  expect((await box.check()).loud).toEqual([]);
  expect(snapshotOf(box.root)).toEqual(before);
});

test('--perl names the perl that runs the tests', async () => {
  const box = sandbox({ cpanfile: '', 't/a.t': testFile('ok $ENV{CHOSEN};') });
  box.write({ '../my perl': '#!/bin/sh\nCHOSEN=1 exec perl "$@"\n' });
  execFileSync('chmod', ['+x', join(box.top, 'my perl')]);
  expect((await box.check('--perl', join(box.top, 'my perl'))).report.tests).toMatchObject({ passed: 1 });
});

test('a clean audit runs each test once', async () => {
  const box = sandbox(
    {
      cpanfile: `requires 'Acme::X';`,
      ...demo('sub f { eval { require Acme::X } }'),
      't/a.t': testFile(`use Demo; Demo::f(); open my $f, '>>', "$SITE/../runs"; print $f 'x';`),
    },
    { site },
  );
  await box.check();
  expect(readFileSync(join(box.top, 'runs'), 'utf8')).toBe('x');
});

test('--static runs nothing, not even what PERL5OPT or the settings name', async () => {
  const mark = `BEGIN { open my $f, '>', "$SITE/../ran" } 1;`;
  const box = sandbox(
    {
      'Makefile.PL': `${mark} WriteMakefile(NAME => 'Demo');`,
      cpanfile: mark,
      'lib/strict.pm': mark,
      't/a.t': mark,
      '.prereq-audit.yml': 'perl: ./nothing',
    },
    { site },
  );
  const { status } = await box.run(['check', '--static'], { env: { PERL5LIB: 'lib', PERL5OPT: '-Mstrict' } });
  expect([status, existsSync(join(box.top, 'ran'))]).toEqual([0, false]);
});

test('odd paths, and a scratch folder with a space', async () => {
  const box = sandbox(
    {
      cpanfile: '',
      'lib/Demo.pm': `package Demo;\n${load}\n1;`,
      't/é a.t': testFile('use Demo;'),
      '../t m p/keep': '',
    },
    { site, folder: `my "best" démo's` },
  );
  const { stdout } = await box.run(['check', '--format', 'json'], {
    env: { TMPDIR: join(box.top, 't m p') },
  });
  expect(JSON.parse(stdout).findings).toMatchObject([
    { module: 'Acme::X', evidence: [{ file: 'lib/Demo.pm', line: 2 }] },
  ]);
});

test('loops of links and links to nothing are named and passed over', async () => {
  const box = sandbox({ cpanfile: '', ...demo('use Acme::X;') }, { site });
  symlinkSync('..', join(box.root, 'lib/up'));
  symlinkSync('Self.pm', join(box.root, 'lib/Self.pm'));
  symlinkSync('nowhere', join(box.root, 'lib/Gone.pm'));
  const { loud, findings } = await box.check();
  expect(loud).toEqual(['error undeclared Acme::X runtime', GAP]);
  expect(findings[1].evidence.map(({ file }) => file).sort()).toEqual([
    'lib/Gone.pm',
    'lib/Self.pm',
    'lib/up',
  ]);
});

const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', tmpdir()]).status === 0;
(canMount ? test : test.skip)('a scratch disk that fills up is named, and not blamed on a test', async () => {
  const box = sandbox({ cpanfile: '', 't/a.t': testFile(`open my $f, '>', 'large'; print $f 'x' x 2e6;`) });
  const script = 'mount -t tmpfs -o size=1m none "$TMPDIR" && exec "$@"';
  const args = ['-rm', 'sh', '-c', script, 'sh', process.execPath, CLI, 'check'];
  expect(await start('unshare', args, { cwd: box.root, env: box.env })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/is full[^]*TMPDIR/),
  });
});

test("an author's own rules run in their order", async () => {
  const rule = (script) => `"\\n\\t\\$(PERLRUN) ${script}"`;
  const box = sandbox({
    'Makefile.PL': `use ExtUtils::MakeMaker; WriteMakefile(NAME => 'Demo', VERSION => 1,
      depend => { pm_to_blib => 'table index', table => ${rule('table.pl')}, index => ${rule('index.pl')} });`,
    'table.pl': 'select undef, undef, undef, 0.3; open my $out, ">", "table"; print $out 1;',
    'index.pl': 'link "table", "index" or die $!;',
    't/a.t': 'use Test::More tests => 1; ok -s "index";',
  });
  const { report, loud } = await box.check();
  expect(report.tests).toMatchObject({ passed: 1, failed: 0 });
  expect(loud).toEqual([]);
});

test('a load by what a test left running is not counted just because another test takes long', async () => {
  const late = `select undef, undef, undef, 0.02 until -e '$SITE/go'; ${hidden('X')}`;
  const box = sandbox(
    {
      cpanfile: '',
      // It fails, so it is recorded last.
      't/a.t': `if (!fork) { ${late} mkdir '$SITE/done'; exit } print "1..1\\nnot ok 1\\n";`,
      't/b.t': testFile(`mkdir '$SITE/go'; select undef, undef, undef, 0.02 until -e '$SITE/done';`),
    },
    { site },
  );
  const { report, loud } = await box.check('--jobs', '1');
  expect(report.tests).toMatchObject({ passed: 1, failed: 1 });
  expect(loud).toEqual(['warning incomplete-trace']);
});
