import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT } from '../../support/folders';
import { demo, hidden, sandbox, summarise, testFile, until } from '../../support/sandbox';

const site = 'Acme::A Acme::B Acme::C Acme::Fast';
const FILES = {
  cpanfile: '',
  ...demo('our $FAST = eval { require Acme::Fast };'),
  't/a.t': testFile(`use Demo; ${hidden('A')}`),
  't/b.t': testFile(`use Demo; ${hidden('B')}`),
  't/c.t': testFile('use Demo; ok $Demo::FAST;'),
};

async function sharded() {
  const box = sandbox(FILES, { site });
  box.commit();
  const paths = [1, 2, 3].map((index) => join(box.top, `traces/${index}/trace.json`));
  for (const [at, path] of paths.entries()) await box.run(['trace', '--shard', `${at + 1}/3`, '--out', path]);
  const gapOf = async () =>
    (await box.check('--traces', join(box.top, 'traces'))).findings.find(
      ({ rule }) => rule === 'incomplete-trace',
    )?.message;
  return { box, paths, gapOf };
}

test.concurrent('shards give the findings of one run, in any order', async () => {
  const { box, paths } = await sharded();
  const merge = async (order) => (await box.check(...order.flatMap((at) => ['--traces', paths[at]]))).report;
  const merged = await merge([0, 1, 2]);
  expect(await merge([2, 0, 1, 0])).toEqual(merged);
  expect(merged.findings).toEqual((await box.check()).findings);
  expect(summarise(merged.findings)).toContain('error undeclared Acme::Fast test');
});

test.concurrent('a missing shard and a cut file are named', async () => {
  const { paths, gapOf } = await sharded();
  rmSync(paths[0]);
  writeFileSync(paths[1], readFileSync(paths[1]).subarray(0, 500));
  expect(await gapOf()).toMatch(/2\/trace.json is cut short.*no trace of shard 1\/3 and 2\/3/);
});

test.concurrent('so is a trace of another commit, or of a file that has changed', async () => {
  const { box, paths, gapOf } = await sharded();
  box.write({ 't/a.t': testFile('') });
  expect(await gapOf()).toMatch(/1\/trace.json is a trace of another commit: t\/a.t has changed/);
  box.commit();
  expect(await gapOf()).toMatch(/3\/trace.json is a trace of another commit/);
  const before = readFileSync(paths[2], 'utf8');
  expect((await box.run(['trace', '--out', paths[2]])).status).toBe(2);
  expect(readFileSync(paths[2], 'utf8')).toBe(before);
});

test.concurrent('a load on one system only is told as such', async () => {
  const box = sandbox(
    {
      cpanfile: '',
      ...demo(`require Acme::A if $^O eq 'MSWin32';`),
      't/a.t': testFile(`BEGIN { $^O = 'MSWin32' if $ENV{PRETEND} } use Demo; BEGIN { $^O = 'linux' }`),
    },
    { site },
  );
  await box.run(['trace', '--out', '../traces/here.json']);
  await box.run(['trace', '--out', '../traces/there.json'], { env: { PRETEND: '1' } });
  box.write({
    '../traces/there.json': box.read('../traces/there.json').replace('"os":"linux"', '"os":"MSWin32"'),
  });
  expect((await box.check('--traces', '../traces')).findings[0]).toMatchObject({
    severity: 'error',
    message: expect.stringContaining('loaded only on MSWin32'),
  });
});

test.concurrent('a file holds no path of the machine, no output and no command', async () => {
  const box = sandbox({ ...FILES, 't/c.t': 'die "$ENV{SECRET} in $0"' }, { site });
  await box.run(['trace', '--out', '../t.json'], { env: { SECRET: 'hunter2' } });
  await box.run([
    'trace',
    '--out',
    '../t.json',
    '--',
    'perl',
    '-Ilib',
    '-e',
    'use Demo; die shift',
    'hunter2',
  ]);
  expect(JSON.parse(box.read('../t.json')).recordings).toHaveLength(2);
  expect(box.read('../t.json')).not.toMatch(/hunter2|"\/|\/tmp|\/usr/);
});

test.concurrent('a server is recorded until it is interrupted, and runs add up', async () => {
  const box = sandbox(
    { ...FILES, 'bin/serve': `#!perl\n${hidden('C')} open my $f, '>', "$SITE/../up"; close $f; sleep 100;` },
    { site },
  );
  const server = box.run(['trace', '--out', '../t.json', '--', 'perl', 'bin/serve']);
  await until(() => existsSync(join(box.top, 'up')));
  server.child.kill('SIGINT');
  expect((await server).status).toBe(0);
  await box.run(['trace', '--out', '../t.json', '--', 'prove', '-l', 't/a.t']);
  expect((await box.check('--traces', '../t.json')).loud).toEqual([
    'error undeclared Acme::A test',
    'error undeclared Acme::C runtime',
  ]);
  expect(readdirSync(box.scratch)).toEqual([]);
});

// Add a sample for each new format. None is ever removed.
test.each(readdirSync(join(PROJECT, '__tests__/formats')).filter((name) => name.startsWith('trace-')))(
  '%s still opens',
  async (name) => {
    const { loud } = await sandbox(FILES, { site }).check(
      '--traces',
      join(PROJECT, '__tests__/formats', name),
    );
    expect(loud).toEqual(['A', 'B', 'Fast'].map((module) => `error undeclared Acme::${module} test`));
  },
);
