import { fakeGitHub } from '../support/github';
import { runAction } from '../support/runner';
import { sandbox, testFile } from '../support/sandbox';

const inputs = { 'fail-on-tests': 'true' };
const MAKEFILE = `use ExtUtils::MakeMaker; WriteMakefile(NAME => 'Demo', VERSION => 1);`;

test.concurrent("a failing test's whole output is in the log, and commands nothing", async () => {
  const failing = String.raw`diag "line $_ of many" for 1 .. 3000; is 'apple', 'pear';
    print "::error::forged\n  ::endgroup::\n##[error]x\n"; warn "x\r::add-mask::y\n";`;
  const [box, github] = [sandbox({ cpanfile: '', 't/a.t': testFile(failing) }), await fakeGitHub()];
  expect((await runAction(box, github)).status).toBe(0);

  const { status, stdout, commands } = await runAction(box, github, { inputs });
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /::group::Output of t\/a.t\n[^]*forged[^]*1500 of many[^]*got: 'apple'[^]*::endgroup::/,
  );
  expect(stdout).not.toMatch(/ at \S+ line \d/);
  expect(commands.map((line) => /^::[\w =-]+/.exec(line)?.[0])).toEqual([
    '::group',
    '::endgroup',
    '::warning title=incomplete-trace',
    '::error title=fail-on-tests',
  ]);
  expect(github.comments[0].body).toMatch(/^### ❌.*the tests fail\n\n- `t\/a.t` failed/);
});

test.concurrent.each([
  ['a passing suite', {}, [], []],
  [
    'a test that fails only when traced',
    { 't/a.t': testFile(`ok !defined &PrereqAuditTracer::flush;`) },
    [],
    [],
  ],
  ['a test that lacks a module', { 't/a.t': testFile('require(lc "Absent.pm");') }, [], ['t/a.t']],
  ['a test that hangs', { 't/a.t': 'sleep 1000;' }, ['--test-timeout', '1'], ['t/a.t']],
  ['no test', { 't/a.t': null }, [], ['the test suite']],
  ['only skips', { 't/a.t': 'print "1..0 # SKIP\n";' }, [], ['the test suite']],
  ['a failed build', { 'Makefile.PL': MAKEFILE, 'Made.PL': 'die "no"' }, [], ['make']],
  ['a failing command', {}, ['--test-command', 'echo because; exit 3'], ['the command']],
  ['a command that fails only when traced', {}, ['--test-command', 'test -z "$PERL5OPT"'], []],
])('--fail-on-tests with %s', async (_, files, args, failed) => {
  const { report, status } = await sandbox({ cpanfile: '', ...files }).check('--fail-on-tests', ...args);
  expect([status, report.failedTests.map(({ name }) => name)]).toEqual([failed.length, failed]);
});

test.concurrent('a job that only records fails too, and so does the one that judges its trace', async () => {
  const [box, github] = [sandbox({ cpanfile: '', 't/a.t': testFile('is 1, 2;') }), await fakeGitHub()];
  const recorded = await runAction(box, github, { inputs: { ...inputs, 'trace-file': '../t.json' } });
  expect([recorded.status, recorded.stdout]).toEqual([1, expect.stringContaining("got: '1'")]);
  expect(box.read('../t.json')).not.toContain('got:');
  expect((await runAction(box, github, { inputs: { ...inputs, traces: '../t.json' } })).status).toBe(1);
});

test.concurrent('--static overrules the setting, and is refused beside the flag', async () => {
  const box = sandbox({ cpanfile: '', '.prereq-audit.yml': 'fail-on-tests: true' });
  expect((await box.run(['check', '--static'])).status).toBe(0);
  expect((await box.run(['check', '--static', '--fail-on-tests'])).status).toBe(2);
});
