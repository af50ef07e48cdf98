import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { parse } from 'yaml';
import { COMMANDS } from '../src/cli/table';
import { RULE_NAMES } from '../src/model/finding';
import { OPTIONS } from '../src/settings/options';
import { ACTION } from './support/runner';
import { PROJECT, temporaryFolder } from './support/folders';
import { cleanEnvironment, sandbox, start } from './support/sandbox';

const read = (path) => readFileSync(join(PROJECT, path), 'utf8');
const under = (folder, pattern) =>
  readdirSync(join(PROJECT, folder), { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name));
const WORKFLOWS = [...under('docs/workflows', /\.yml$/), ...under('.github/workflows', /\.yml$/)];

test("GitHub's own parser accepts action.yml and every workflow", () => {
  // The parser imports JSON in a way that only a bundler takes.
  const validator = join(temporaryFolder(), 'validate.cjs');
  const contents = `
    import { NoOperationTraceWriter, parseWorkflow } from '@actions/workflow-parser';
    import { parseAction } from '@actions/workflow-parser/actions/action-parser';
    const errors = JSON.parse(require('fs').readFileSync(0, 'utf8')).map((file) =>
      (file.name === 'action.yml' ? parseAction : parseWorkflow)(file, new NoOperationTraceWriter()).context.errors.getErrors().map(({ message }) => message));
    console.log(JSON.stringify(errors));`;
  buildSync({
    stdin: { contents, resolveDir: PROJECT },
    bundle: true,
    platform: 'node',
    outfile: validator,
    logLevel: 'error',
  });
  const files = [
    { name: 'wrong.yml', content: 'on: push\njobs: { a: { run-on: x } }' },
    ...['action.yml', ...WORKFLOWS].map((name) => ({ name, content: read(name) })),
  ];
  const [wrong, ...errors] = JSON.parse(
    execFileSync(process.execPath, [validator], { input: JSON.stringify(files), encoding: 'utf8' }),
  );
  expect([wrong.length > 0, errors.flat()]).toEqual([true, []]);
});

test.each(WORKFLOWS)('%s uses only inputs and outputs that exist', (name) => {
  const steps = Object.values(parse(read(name)).jobs)
    .flatMap((job) => job.steps)
    .filter(({ uses }) => /prereq-audit@|^\.\/$/.test(uses));
  expect(steps).not.toHaveLength(0);
  expect(Object.keys(ACTION.inputs)).toEqual(
    expect.arrayContaining(steps.flatMap((step) => Object.keys(step.with ?? {}))),
  );
  expect(Object.keys(ACTION.outputs)).toEqual(
    expect.arrayContaining(read(name).match(/(?<=steps\.audit\.outputs\.)[\w-]+/g) ?? []),
  );
});

test('every option is an input without a default, so that the settings file can give it', () => {
  expect(
    Object.keys(OPTIONS).filter((name) => !ACTION.inputs[name] || 'default' in ACTION.inputs[name]),
  ).toEqual([]);
});

test('the generated parts of the manual and the schema are current', () => {
  expect(
    execFileSync('npm', ['run', '--silent', 'docs', '--', '--check'], { cwd: PROJECT, encoding: 'utf8' }),
  ).toBe('');
});

test('the manual has every rule, and its links lead somewhere', () => {
  expect(read('docs/rules.md').match(/(?<=^## )[a-z-]+$/gm)).toEqual(RULE_NAMES);
  const broken = ['README.md', ...under('docs', /\.md$/)].flatMap((page) =>
    (read(page).match(/(?<=\]\()(?!https?:|#)[^)#]+/g) ?? []).filter(
      (link) => !existsSync(join(PROJECT, dirname(page), link)),
    ),
  );
  expect(broken).toEqual([]);
});

test.each(Object.keys(COMMANDS))('%s --help teaches by example', async (name) => {
  expect(await sandbox({}).run([name, '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(new RegExp(`Examples:[^]*prereq-audit ${name}`)),
  });
});

test.each([[], ...Object.keys(COMMANDS).map((name) => [name])].map((words) => [words]))(
  'the help of %j fits 80 columns',
  async (words) => {
    const { stdout } = await sandbox({}).run([...words, '--help']);
    expect([stdout.length > 0, stdout.split('\n').filter((line) => line.length > 80)]).toEqual([true, []]);
  },
);

test('the model imports nothing else', () => {
  expect(under('src/model', /\.ts$/).filter((file) => read(file).includes("from '../"))).toEqual([]);
});

test.each(['a packed tarball', 'a git URL'])(
  'installed from %s, it audits and fixes a distribution',
  async (source) => {
    const [repository, home] = [temporaryFolder(), join(temporaryFolder(), 'a folder')];
    const run = (program, args, cwd) =>
      execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();
    for (const name of ['package.json', 'dist'])
      cpSync(join(PROJECT, name), join(repository, name), { recursive: true });
    run(
      'sh',
      [
        '-c',
        'git init -q && git add -A && git -c user.name=test -c user.email=test@example.com commit -qm all',
      ],
      repository,
    );
    const spec =
      source === 'a git URL'
        ? `git+file://${repository}`
        : join(repository, run('npm', ['pack', '--silent', '--pack-destination', repository], PROJECT));
    cpSync(join(PROJECT, 'example'), join(home, 'example'), { recursive: true });
    run(
      'npm',
      ['install', '--prefix', home, '--offline', '--no-audit', '--no-fund', '--allow-git=all', spec],
      home,
    );
    const installed = (command) =>
      start(join(home, 'node_modules/.bin/prereq-audit'), [command, 'example'], {
        cwd: home,
        env: cleanEnvironment(),
      });
    const { status, stdout } = await installed('check');
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(/Greeter has 2 errors\.\n1 test file .*: 1 passed/),
    ]);
    expect([(await installed('fix')).status, (await installed('check')).status]).toEqual([0, 0]);
  },
);

test('the recipes and our own workflows use one version of each action', () => {
  const used = new Set(
    [...WORKFLOWS, 'README.md'].flatMap((name) => read(name).match(/(?<=uses: )\S+@\S+/g) ?? []),
  );
  const names = [...used].map((each) => each.split('@')[0]);
  expect(names).toEqual([...new Set(names)]);
});
