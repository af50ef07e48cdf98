import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { ARCH, demo, hidden, perl, sandbox, testFile } from '../../support/sandbox';

const site = 'Acme::X=1.50 Acme::Inner Acme::Check';
const FILES = {
  cpanfile: `requires 'perl', '5.010';\nrequires 'List::Util', '1.45';\n`,
  'site/Acme/Outer.pm': 'package Acme::Outer;\nuse Acme::Inner;\n1;',
  'lib/Demo.pm': `package Demo;\nuse strict;\nuse Acme::X 1.20;\nuse Demo::Part;\nsub f { require Acme::Gone }\neval { require Acme::Maybe };\n1;\n`,
  'lib/Demo/Part.pm': `use Acme::Outer;\nuse List::Util 'uniq';\n1;`,
  'bin/run': '#!perl\nuse Demo;\nrequire "old/util.pl";',
  'old/util.pl': 'use Demo::Part; 1;',
  't/a.t': testFile('use Demo; use Acme::Check;'),
};
const ask = async (...args) => (await sandbox(FILES, { site }).run(args)).stdout;

test.concurrent('list', async () => {
  expect(await ask('list', '--no-core')).toBe(
    [
      'Acme::Check  1.00     test',
      'Acme::Gone   missing  lazy',
      'Acme::Maybe  missing  optional',
      'Acme::Outer  -',
      'Acme::X      1.50     needs 1.20',
      '',
    ].join('\n'),
  );
});

test.concurrent('list shows versions that are made at run time', async () => {
  const { stdout } = await sandbox({
    'site/Acme/Object.pm': `package Acme::Object; require version; my $text = 'v1.2.3'; our $VERSION = version->new($text); 1;`,
    'site/Acme/Packed.pm': 'package Acme::Packed; my $packed = v4.5.6; our $VERSION = $packed; 1;',
    'a.pl': 'use Acme::Object; use Acme::Packed;',
  }).run(['list', 'a.pl', '--no-core']);
  expect(stdout).toBe('Acme::Object  v1.2.3\nAcme::Packed  v4.5.6\n');
});

test.concurrent('list --missing gives bare names, and no optional module', async () =>
  expect(await ask('list', '--missing')).toBe('Acme::Gone\n'),
);

test.concurrent('list as a cpanfile, JSON and YAML', async () => {
  expect(await ask('list', '--no-core', '--format', 'cpanfile')).toBe(
    `requires 'Acme::Gone';\nsuggests 'Acme::Maybe';\nrequires 'Acme::Outer';\nrequires 'Acme::X', '1.20';\n\non test => sub {\n    requires 'Acme::Check';\n};\n`,
  );
  const data = JSON.parse(await ask('list', '--format', 'json'));
  expect(parse(await ask('list', '--format', 'yaml'))).toEqual(data);
  expect(data.modules).toContainEqual(
    expect.objectContaining({ module: 'Acme::X', version: '1.50', required: '1.20' }),
  );
});

test.concurrent('a script gets its arguments and input, and its output stays apart', async () => {
  const box = sandbox({ 'report.pl': `print "@ARGV ", scalar <STDIN>; ${hidden('X')}` }, { site });
  expect(
    await box.run(['list', 'report.pl', '--paths', '--', '--year', 'a b'], { input: 'typed\n' }),
  ).toMatchObject({
    stdout: `Acme::X  1.50    ${box.top}/site/Acme/X.pm\n`,
    stderr: '--year a b typed\n',
  });
  expect(await box.run(['list', 'report.pl', '--static'])).toMatchObject({ stdout: '', stderr: '' });
});

test.concurrent.each(['bin/tool', 'eg/more/tool.pl'])("%s finds its distribution's lib/", async (script) => {
  const box = sandbox({ cpanfile: '', [script]: 'use Demo;', 'lib/Demo.pm': `${hidden('X')} 1;` }, { site });
  expect(await box.run(['list', script])).toMatchObject({
    stdout: expect.stringContaining('Acme::X'),
    stderr: '',
  });
});

test.concurrent('list --all is what %INC holds', async () => {
  const code = 'use Moo; use Plack::Builder; use JSON; use DBI; DBI->connect("dbi:SQLite::memory:");';
  const { stdout } = await sandbox({ 'a.pl': code }).run(['list', 'a.pl', '--all', '--format', 'json']);
  const bare = perl(`${code} print map { s{/}{::}g; s/[.]pm$// ? "$_\\n" : () } keys %INC`);
  expect(JSON.parse(stdout).modules.map(({ module }) => module)).toEqual(bare.trim().split('\n').sort());
});

test.concurrent('list --by-dist', async () => {
  const { stdout } = await sandbox({
    'a.pl': 'use Plack::Builder; use Plack::Request; use Plack::Util;',
  }).run(['list', 'a.pl', '--by-dist']);
  expect(stdout).toMatch(/^Plack {2}[\d.]+ {2}3 modules\n$/);
});

test.concurrent('why', async () => {
  expect((await ask('why', 'List::Util')).replace(/Installed: .*/, 'Installed: …').split('\n')).toEqual([
    'List::Util',
    '  Needed by:      lib/Demo/Part.pm:2 (runtime, certain, traced)',
    '  Loaded through: t/a.t:2 → lib/Demo.pm:4 → lib/Demo/Part.pm:2 → List::Util',
    '  Reached by:     t/a.t',
    '  Lowest version: 1.45 for runtime: `uniq` came in List::Util 1.45 (lib/Demo/Part.pm:2)',
    '  Installed: …',
    '  Shipped by:     Scalar-List-Utils',
    '  In the core:    since perl 5.8.1 or earlier',
    '  Declared in:    cpanfile:2: runtime requires 1.45',
    '',
  ]);
  expect(await ask('why', 'Acme::Inner')).toContain('lib/Demo/Part.pm:1 → Acme::Outer → Acme::Inner');
});

test.concurrent('tree', async () => {
  expect((await ask('tree', '--no-core')).split('\n')).toEqual([
    'bin/run',
    '├─ lib/Demo.pm  [line 2]',
    '│  ├─ Acme::X 1.50  [line 3]',
    '│  ├─ lib/Demo/Part.pm  [line 4]',
    '│  │  └─ Acme::Outer  [line 1]',
    '│  ├─ Acme::Gone (missing)  [line 5, lazy]',
    '│  └─ Acme::Maybe (missing)  [line 6, guarded]',
    '└─ old/util.pl  [line 3]',
    '   └─ lib/Demo/Part.pm  [line 1] (see above)',
    '',
  ]);
  expect(await ask('tree', '--all')).toMatch(/Acme::Outer {2}\[line 1\]\n.*Acme::Inner 1.00 {2}\[line 2\]/);
});

test.concurrent('names stay text in DOT and Mermaid', async () => {
  const box = sandbox({ 'bin/a"]; <b>.pl': 'use Acme::X;' }, { site });
  expect((await box.run(['tree', '--static', '--format', 'dot'])).stdout).toContain(
    String.raw`"bin/a\"]; <b>.pl" -> "Acme::X" [label="1"];`,
  );
  expect((await box.run(['tree', '--static', '--format', 'mermaid'])).stdout).toContain(
    '["bin/a#34;#93;#59; #60;b#62;.pl"]',
  );
});

test.concurrent('a compiled module that was built for another perl', async () => {
  const box = sandbox(
    {
      cpanfile: `requires 'Acme::X'; requires 'Acme::Cached';`,
      ...demo('sub f { require Acme::X; require Acme::Cached }'),
      'site/auto/Acme/X/X.so': '\0v5.14.0\0',
    },
    { site },
  );
  mkdirSync(join(box.top, `site/5.14.2/${ARCH}/Acme`), { recursive: true });
  copyFileSync(join(box.top, 'site/Acme/X.pm'), join(box.top, `site/5.14.2/${ARCH}/Acme/Cached.pm`));
  const { findings, report } = await box.check();
  expect(findings.map(({ message }) => message)).toEqual([
    expect.stringContaining('built for another perl (5.14.2)'),
    expect.stringContaining('built for perl 5.14, and this is'),
  ]);
  expect(report.missing).toEqual(['Acme::Cached', 'Acme::X']);
});
