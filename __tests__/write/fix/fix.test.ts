import { execFileSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, renameSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, demo, sandbox, snapshotOf, start, testFile } from '../../support/sandbox';

const drifting = {
  ...demo('use Acme::One 1.50;\nuse Acme::Two;'),
  't/a.t': testFile('use Demo; use Acme::Check;'),
};
const site = 'Acme::One=2.00 Acme::Two Acme::Check';

test.concurrent.each([
  [{ cpanfile: `requires 'Acme::One', '>= 1, < 3';\ntest_requires 'Acme::Two';\n` }],
  [
    {
      'Makefile.PL': `use lib q{.}; use inc::Module::Install;\nname 'Demo';\nversion '1';\nlicense 'perl';\nrequires 'Acme::One';\nWriteAll;\n`,
    },
  ],
  [{ 'dist.ini': 'name = Demo\n[@Basic]\n[Prereqs]\nAcme::One = 1\n' }],
  [
    {
      'Makefile.PL': `use ExtUtils::MakeMaker;\nWriteMakefile(NAME => 'Demo', VERSION => 1);\n`,
      'Build.PL': `use Module::Build;\nModule::Build->new(module_name => 'Demo', dist_version => 1, dist_abstract => 'x', license => 'perl')->create_build_script;\n`,
    },
  ],
  [{}],
])('fix makes check pass, as its diff says, and then changes nothing: %j', async (files) => {
  const [box, patched] = [0, 1].map(() => sandbox({ ...drifting, ...files }, { site }));
  execFileSync('git', ['apply'], { cwd: patched.root, input: (await patched.run(['fix', '--diff'])).bytes });
  expect((await box.run(['fix'])).status).toBe(0);
  expect((await box.check()).loud).toEqual([]);
  expect((await box.run(['fix'])).stdout).toBe('No build file was changed.\n');
  expect(snapshotOf(box.root)).toEqual(snapshotOf(patched.root));
});

test.concurrent.each([
  ['latin1', ''],
  ['utf8', '\ufeff'],
  ['utf16le', '\ufeff'],
])('the encoding stays %s', async (encoding, mark) => {
  const box = sandbox(
    {
      cpanfile: Buffer.from(`${mark}# café\r\nrequires 'Acme::One';\r\n`, encoding),
      ...demo('use Acme::One; use Acme::Two;'),
    },
    { site },
  );
  await box.run(['fix']);
  expect(readFileSync(join(box.root, 'cpanfile'), encoding)).toBe(
    `${mark}# café\r\nrequires 'Acme::One';\r\nrequires 'Acme::Two';\r\n`,
  );
});

test('nothing is removed unless asked, and warnings wait for --fail-on', async () => {
  const box = sandbox(
    { cpanfile: `requires 'Acme::One';\n`, ...demo('sub f { require Acme::Two }') },
    { site },
  );
  expect((await box.run(['fix'])).stderr).toContain('1 warning can be fixed too');
  await box.run(['fix', '--fail-on', 'warning']);
  expect(box.read('cpanfile')).toBe(`requires 'Acme::One';\nrequires 'Acme::Two';\n`);
  await box.run(['fix', '--prune']);
  expect(box.read('cpanfile')).toBe(`requires 'Acme::Two';\n`);
});

test('a computed table gets words, and exit 1', async () => {
  const box = sandbox(
    {
      'Makefile.PL': `use ExtUtils::MakeMaker;\nsub needs { +{} }\nWriteMakefile(NAME => 'Demo', VERSION => 1, PREREQ_PM => needs());`,
      ...demo('use Acme::Two;'),
    },
    { site },
  );
  expect(await box.run(['fix'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`By hand: 'Acme::Two' => 0,  # in PREREQ_PM`),
  });
});

test.concurrent.each([
  [`WriteMakefile(NAME => 'Demo', VERSION => 1, AUTHOR => join ', ', qw(a b));`, 0],
  [`my %dead = (PREREQ_PM => { strict => 0 });\nWriteMakefile(NAME => 'Demo', VERSION => 1);`, 1],
])('the fixed file is run before it is believed: %s', async (code, status) => {
  const text = `use ExtUtils::MakeMaker;\n${code}`;
  const box = sandbox({ 'Makefile.PL': text, ...demo('use Acme::Two;') }, { site });
  expect([(await box.run(['fix'])).status, (await box.check()).status]).toEqual([status, status]);
  expect(box.read('Makefile.PL') === text).toBe(status === 1);
});

test('a move keeps a higher floor for the tests, and a pinned source', async () => {
  const cpanfile = `test_requires 'Acme::One', '1';\ntest_requires 'Acme::Two', '1', dist => 'A/Two.tar.gz';\n`;
  const box = sandbox(
    { cpanfile, ...demo('use Acme::One 1.5; use Acme::Two;'), 't/a.t': testFile('use Acme::One 2;') },
    { site },
  );
  await box.run(['fix']);
  expect([(await box.check()).loud, box.read('cpanfile')]).toEqual([
    [],
    expect.stringContaining('A/Two.tar.gz'),
  ]);
});

test('the mode and a link are kept', async () => {
  const box = sandbox({ cpanfile: '', ...demo('use Acme::Two;') }, { site });
  renameSync(join(box.root, 'cpanfile'), join(box.root, 'real'));
  symlinkSync('real', join(box.root, 'cpanfile'));
  chmodSync(join(box.root, 'real'), 0o751);
  await box.run(['fix']);
  expect([
    box.read('real'),
    statSync(join(box.root, 'real')).mode & 0o777,
    lstatSync(join(box.root, 'cpanfile')).isSymbolicLink(),
  ]).toEqual([`requires 'Acme::Two';\n`, 0o751, true]);
});

test('a write that runs out of room leaves the build file whole', async () => {
  const cpanfile = `# ${'x'.repeat(5000)}\n`;
  const box = sandbox({ cpanfile, ...demo('use Acme::Two;') }, { site });
  const result = await start(
    'sh',
    ['-c', 'ulimit -f 2; exec "$@"', 'sh', process.execPath, CLI, 'fix', '--static'],
    { cwd: box.root, env: box.env },
  );
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('The file is as it was') });
  expect([box.read('cpanfile'), readdirSync(box.root).sort()]).toEqual([cpanfile, ['cpanfile', 'lib', 't']]);
});
