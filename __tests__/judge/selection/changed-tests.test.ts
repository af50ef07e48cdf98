import { demo, hidden, sandbox, testFile } from '../../support/sandbox';

const module = (name, body = '') => ({
  [`lib/Demo/${name.replaceAll('::', '/')}.pm`]: `package Demo::${name};\n${body}\n1;\n`,
});
const FILES = {
  cpanfile: "requires 'perl', '5.014';\n",
  '.gitignore': '*.log\n',
  'README.md': 'Demo\n',
  ...demo('sub plug { require "Demo/Plugin/" . ucfirst(shift) . ".pm" }'),
  ...module('A', 'use Demo::Base; sub one { 1 }'),
  ...module('B'),
  ...module('Base'),
  ...module('Plugin::Named'),
  ...module('Plugin::Unnamed'),
  'bin/tool': '#!/usr/bin/perl\n1;\n',
  't/a.t': testFile('use Demo::A;'),
  't/a-calls.t': testFile('use Demo::A; Demo::A::one();'),
  't/b.t': testFile('use Demo::B; system $^X, "bin/tool";'),
  't/named.t': testFile("use Demo; Demo::plug('named');"),
  't/unnamed.t': testFile("use Demo; Demo::plug(scalar reverse 'demannu');"),
  't/data.txt': '1\n',
};

async function changing(change, ...args) {
  const box = sandbox(FILES, { site: 'Acme::X' });
  const base = box.commit();
  box.write(change);
  return { box, ...(await box.check('--tests', 'changed', '--base', base, ...args)) };
}

test.concurrent.each([
  ['a document', { 'README.md': 'More\n', 'debug.log': '' }, 0, 'no code that a test runs has changed'],
  ['a manual in the code', module('B', '\n=head1 NAME\n\nB\n\n=cut\n'), 0, 'no code'],
  ['a test', { 't/b.t': testFile('use Demo::B;') }, 1, 'only those can reach t/b.t'],
  ['a module that another loads', module('Base', 'sub two { 2 }'), 2, 'lib/Demo/Base.pm'],
  ['a script that a test starts', { 'bin/tool': '#!/usr/bin/perl\n2;\n' }, 1, 'bin/tool'],
  [
    'a plug-in that one test names, and another may pick',
    module('Plugin::Named', 'sub two { 2 }'),
    2,
    'Named.pm',
  ],
  ['the cpanfile', { cpanfile: "requires 'perl', '5.016';\n" }, 5, 'cpanfile has changed'],
  ['the settings', { '.prereq-audit.yml': 'strict: false\n' }, 5, '.prereq-audit.yml has changed'],
  ['data', { 't/data.txt': '2\n' }, 5, 'it is not known which tests read t/data.txt'],
])('a change to %s', async (_, change, ran, reason) => {
  const { report, loud } = await changing(change);
  expect([report.selection, report.tests?.total ?? 0, loud]).toEqual([
    { ran, of: 5, reason: expect.stringContaining(reason) },
    ran,
    [],
  ]);
});

test.concurrent.each([
  ['a sub that one test calls', module('A', `sub one { ${hidden('X')} }`)],
  ['a plug-in whose name no test spells', module('Plugin::Unnamed', hidden('X'))],
])('a computed load in %s is found', async (_, change) => {
  const { box, loud, report } = await changing(change);
  expect([loud, report.selection.ran < report.selection.of]).toEqual([
    ['error undeclared Acme::X runtime'],
    true,
  ]);
  expect(loud).toEqual((await box.check()).loud);
});

test.concurrent('text and comment say how many ran, and without a base all do', async () => {
  const box = sandbox(FILES);
  for (const format of ['text', 'markdown'])
    expect((await box.run(['check', '--tests', 'changed', '--format', format])).stdout).toMatch(
      /5 of 5 test files ran .*because no base was given/,
    );
});

test.concurrent('a test that is left out leaves no error that it would have refuted', async () => {
  const box = sandbox({
    ...FILES,
    't/mock.t': testFile('BEGIN { unshift @INC, sub { $_[1] =~ /^Acme/ ? \\"1;" : () } }\nuse Acme::Mocked;'),
  });
  const base = box.commit();
  box.write(module('B', 'sub two { 2 }'));
  expect((await box.check('--static')).loud).toEqual(['error undeclared Acme::Mocked test']);
  expect((await box.check('--tests', 'changed', '--base', base)).loud).toEqual([]);
});

test('fail-on-tests rules it out', async () => {
  const { status, stderr } = await sandbox(FILES).run(['check', '--tests', 'changed', '--fail-on-tests']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('every test')]);
});

test.concurrent(
  'a compile test does not stand in for the test that loads a plug-in by its configuration',
  async () => {
    const box = sandbox(
      {
        cpanfile: "requires 'perl', '5.014';",
        'app.conf': 'Demo::Job',
        ...demo(
          `sub run { open my $in, '<', 'app.conf'; my $class = <$in>; eval "require $class"; $class->work }`,
        ),
        ...module('Job', 'sub work { 1 }'),
        't/compile.t': testFile('use Demo::Job;'),
        't/run.t': testFile('use Demo; Demo::run();'),
      },
      { site: 'Acme::X' },
    );
    const base = box.commit();
    box.write(module('Job', 'sub work { require Acme::X }'));
    expect((await box.check('--tests', 'changed', '--base', base)).loud).toEqual([
      'error undeclared Acme::X test',
    ]);
  },
);
