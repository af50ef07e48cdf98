import { execFileSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, renameSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { editorFor, mendFile } from '../../src/fix/mend-file';
import { CLI, demo, sandbox, snapshotOf, start, testFile } from '../support/sandbox';

const add = (module, phase = 'runtime', version = '0', from = null) => ({
  action: 'add',
  module,
  phase,
  version,
  from: from && { phase: from, relationship: 'requires' },
});
const raise = (module, version) => ({
  action: 'raise',
  module,
  phase: 'runtime',
  version,
  from: { phase: 'runtime', relationship: 'requires' },
});

describe('an edit keeps the style of its file', () => {
  test.each([
    [
      'cpanfile',
      'in order, aligned',
      `requires 'A',    '1';\n# about Cccc\nrequires 'Cccc', 0;\n`,
      add('Bb', 'runtime', '1.50'),
      `requires 'A',    '1';\nrequires 'Bb',   '1.50';\n# about Cccc\nrequires 'Cccc', 0;\n`,
    ],
    [
      'cpanfile',
      'with its quotes and line ends',
      'requires "Z" => "0";\r\nrequires "A" => "0";',
      add('B'),
      'requires "Z" => "0";\r\nrequires "A" => "0";\r\nrequires "B" => "0";',
    ],
    [
      'cpanfile',
      'a new block',
      `requires 'A'`,
      add('B', 'test'),
      `requires 'A';\n\non 'test' => sub {\n    requires 'B';\n};\n`,
    ],
    [
      'cpanfile',
      'a block on one line',
      `on test => sub { requires 'A' };\n`,
      add('B', 'test'),
      `on test => sub { requires 'B'; requires 'A' };\n`,
    ],
    [
      'cpanfile',
      'a move, with its comment',
      `requires 'A';\non test => sub {\n  requires 'B', '2'; # why\n};\n`,
      add('B', 'runtime', '2', 'test'),
      `requires 'A';\nrequires 'B', '2'; # why\non test => sub {\n};\n`,
    ],
    [
      'cpanfile',
      'not into a condition',
      `if ($x) {\n  requires 'A';\n}\n`,
      add('B'),
      `requires 'B';\n\nif ($x) {\n  requires 'A';\n}\n`,
    ],
    ['cpanfile', 'a first version', `requires 'A';\n`, raise('A', '1.10'), `requires 'A', '1.10';\n`],
    [
      'Makefile.PL',
      'a comma before a comment',
      `WriteMakefile(\n\tPREREQ_PM => {\n\t\t'A' => 1.2  # why\n\t},\n);`,
      add('B'),
      `WriteMakefile(\n\tPREREQ_PM => {\n\t\t'A' => 1.2,  # why\n\t\t'B' => 0,\n\t},\n);`,
    ],
    [
      'Makefile.PL',
      'a quoted version',
      `WriteMakefile(PREREQ_PM => { A => 1.2 });`,
      raise('A', '1.30'),
      `WriteMakefile(PREREQ_PM => { A => '1.30' });`,
    ],
    [
      'Makefile.PL',
      'an empty table',
      `WriteMakefile(PREREQ_PM => {});`,
      add('A'),
      `WriteMakefile(PREREQ_PM => { 'A' => 0 });`,
    ],
    [
      'Makefile.PL',
      'a new table',
      `WriteMakefile(\n  NAME => 'D'\n);`,
      add('A', 'test'),
      `WriteMakefile(\n  NAME => 'D',\n  TEST_REQUIRES => {\n    'A' => 0,\n  },\n);`,
    ],
    [
      'Makefile.PL',
      'a table in a variable',
      `my %n = (A => 0);\nWriteMakefile(PREREQ_PM => \\%n);`,
      add('B'),
      `my %n = (A => 0, 'B' => 0);\nWriteMakefile(PREREQ_PM => \\%n);`,
    ],
    [
      'Makefile.PL',
      'the minimum perl',
      `WriteMakefile(NAME => 'D');`,
      add('perl', 'runtime', '5.010'),
      `WriteMakefile(NAME => 'D', MIN_PERL_VERSION => '5.010');`,
    ],
    [
      'Makefile.PL',
      'Module::Install',
      `use inc::Module::Install;\nname 'D';\nWriteAll;\n`,
      add('A', 'test', '2'),
      `use inc::Module::Install;\nname 'D';\ntest_requires 'A' => '2';\nWriteAll;\n`,
    ],
    [
      'dist.ini',
      'aligned',
      '[Prereqs]\nAaa = 1 ; why\nC   = 0\n\n[Other]\n',
      add('B'),
      '[Prereqs]\nAaa = 1 ; why\nB   = 0\nC   = 0\n\n[Other]\n',
    ],
    ['dist.ini', 'a raise', '[Prereqs]\nA = 1 ; why\n', raise('A', '1.50'), '[Prereqs]\nA = 1.50 ; why\n'],
    [
      'dist.ini',
      'a new section',
      '[AutoPrereqs]\n',
      add('A', 'test'),
      '[AutoPrereqs]\n\n[Prereqs / TestRequires]\nA = 0\n',
    ],
  ])('%s: %s', (file, _, before, mend, after) =>
    expect(mendFile(file, before, [mend])).toEqual({ text: after, done: [mend], byHand: [] }),
  );

  test.each([
    ['Makefile.PL', `WriteMakefile(NAME => 'D', PREREQ_PM => needs());`, add('A'), 'PREREQ_PM is computed'],
    ['Makefile.PL', `WriteMakefile(PREREQ_PM => { A => $v });`, raise('A', '2'), 'its version is computed'],
    [
      'Makefile.PL',
      `my %n; %n = ();\nWriteMakefile(PREREQ_PM => \\%n, TEST_REQUIRES => \\%n);`,
      add('A'),
      'would not read back',
    ],
    ['META.json', '{}', add('A'), 'not a file that is edited by hand'],
    ['cpanfile', '', add(`A'; system 'x`), 'not valid'],
  ])('%s is left alone: %s', (file, text, mend, reason) => {
    expect(mendFile(file, text, [mend])).toEqual({
      text,
      done: [],
      byHand: [{ mend, reason: expect.stringContaining(reason) }],
    });
  });
});

test('after any fix, the declarations are the old ones plus exactly the mend', () => {
  const phase = fc.constantFrom('runtime', 'test', 'build', 'configure');
  const entry = fc.record({
    module: fc.stringMatching(/^[A-D](::[A-D]{1,6})?$/),
    phase,
    range: fc.constantFrom('0', '1.10', '2.0'),
  });
  const style = fc.record({
    q: fc.constantFrom("'", '"'),
    gap: fc.constantFrom(' ', '\n    ', ' # note\n  '),
    comma: fc.constantFrom('', ','),
    eol: fc.constantFrom('\n', '\r\n'),
  });
  const PHASES = ['runtime', 'test', 'build', 'configure'];
  const tables =
    (keys) =>
    (entries, { q, gap, comma }) =>
      PHASES.flatMap((name, at) => {
        const pairs = entries
          .filter((each) => each.phase === name)
          .map(({ module, range }) => `${gap}${q}${module}${q} => ${q}${range}${q}`);
        return pairs.length > 0 ? `,${gap}${keys[at]} => {${pairs.join(',')}${comma}${gap}}` : [];
      }).join('');
  const writers = [
    [
      'cpanfile',
      (entries, { q, gap }) =>
        entries
          .map(({ module, phase: name, range }) =>
            name === 'runtime'
              ? `requires ${q}${module}${q}, ${q}${range}${q};${gap}`
              : `on ${name} => sub {${gap}requires ${q}${module}${q} => ${q}${range}${q};${gap}};\n`,
          )
          .join(''),
    ],
    [
      'Makefile.PL',
      (entries, s) =>
        `WriteMakefile(NAME => 'D'${tables(['PREREQ_PM', 'TEST_REQUIRES', 'BUILD_REQUIRES', 'CONFIGURE_REQUIRES'])(entries, s)}${s.comma}${s.gap});\n`,
    ],
    [
      'Build.PL',
      (entries, s) =>
        `my %a = (module_name => 'D'${tables(['requires', 'test_requires', 'build_requires', 'configure_requires'])(entries, s)}${s.gap});\n`,
    ],
    [
      'Makefile.PL',
      (entries, { q, gap }) =>
        `use inc::Module::Install;\n${entries.map(({ module, phase: name, range }) => `${name === 'runtime' ? '' : `${name}_`}requires ${q}${module}${q} => ${q}${range}${q};${gap}`).join('')}\nWriteAll;\n`,
    ],
    [
      'dist.ini',
      (entries) =>
        entries
          .map(
            ({ module, phase: name, range }, at) =>
              `[Prereqs / s${at}]\n-phase = ${name}\n${module} = ${range} ; note\n`,
          )
          .join(''),
    ],
  ];
  const listed = (declarations) =>
    declarations.map(({ module, phase: name, range }) => `${module} ${name} ${range}`).sort();

  fc.assert(
    fc.property(
      fc.constantFrom(...writers),
      fc.uniqueArray(entry, { selector: ({ module }) => module, maxLength: 6 }),
      style,
      entry,
      ([file, write], entries, how, wanted) => {
        const text = write(entries, how).replaceAll('\n', how.eol);
        const old = entries.find(({ module }) => module === wanted.module);
        const mend =
          old?.phase === wanted.phase
            ? { ...add(wanted.module, wanted.phase, '3.00', old.phase), action: 'raise' }
            : add(wanted.module, wanted.phase, wanted.range, old?.phase);
        const result = mendFile(file, text, [mend]);
        expect(result.byHand).toEqual([]);
        expect(listed(editorFor(file, text)(result.text).declarations)).toEqual(
          listed([...entries.filter((each) => each !== old), { ...wanted, range: mend.version }]),
        );
        expect(result.text.split('note').length).toBe(text.split('note').length);
        expect(mendFile(file, result.text, [mend]).text).toBe(result.text);
        if (text.includes('\r\n')) expect(result.text).not.toMatch(/(?<!\r)\n/);
      },
    ),
    { seed: 5, numRuns: 1500 },
  );
});

const drifting = {
  ...demo('use Acme::One 1.50;\nuse Acme::Two;'),
  't/a.t': testFile('use Demo; use Acme::Check;'),
};
const site = 'Acme::One=2.00 Acme::Two Acme::Check';

test.concurrent.each([
  [{ cpanfile: `requires 'Acme::One', '>= 1, < 3';\ntest_requires 'Acme::Two';\n` }],
  [
    {
      'Makefile.PL': `use inc::Module::Install;\nname 'Demo';\nversion '1';\nlicense 'perl';\nrequires 'Acme::One';\nWriteAll;\n`,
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
  expect((await box.run(['fix'])).stderr).toContain('1 warning can be mended too');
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
])('the mended file is run before it is believed: %s', async (code, status) => {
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
