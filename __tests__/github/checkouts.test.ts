import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { memoize } from '../../src/model/collections';
import { fakeGitHub } from '../support/github';
import { pullRequest, runAction, TOKEN } from '../support/runner';
import { temporaryFolder, writeFiles } from '../support/folders';
import { demo, sandbox, start } from '../support/sandbox';

const BASIC = Buffer.from(`x-access-token:${TOKEN}`).toString('base64');
const FILLER = '# filler\n'.repeat(8);
const where = (program) => execFileSync('sh', ['-c', `command -v ${program}`], { encoding: 'utf8' }).trim();

/**
 * The branch starts with old drift, and adds some if `drifts`. Main has since moved the lines, fixed the old drift
 * and gained drift of its own: only the merge base shows that the branch's old drift is old.
 */
async function repository(drifts) {
  const part = (top, end) => ({ 'lib/Demo/Part.pm': `package Demo::Part;\n${top}${FILLER}${end}1;\n` });
  const box = sandbox(
    {
      cpanfile: '',
      '.gitattributes': 'lib/Demo/Hidden.pm export-ignore\n',
      ...demo('use Acme::Old;'),
      ...part('', ''),
    },
    { site: 'Acme::Old Acme::New Acme::Meanwhile' },
  );
  const first = box.commit();
  box.git('checkout', '-qb', 'topic');
  box.write(part('', drifts ? 'use Acme::New;\n' : 'sub harmless { 1 }\n'));
  box.commit();
  const head = box.commit();
  box.git('checkout', '-q', 'main');
  box.write({ cpanfile: `requires 'Acme::Old';\n`, ...part('# moved\n# down\nuse Acme::Meanwhile;\n', '') });
  const base = box.commit();
  box.git('checkout', '-qb', 'merge');
  box.git('merge', '-q', '--no-ff', '-m', 'merge', 'topic');
  const github = Object.assign(await fakeGitHub(), { repository: box.root });
  return { box, github, first, head, base, merge: box.git('rev-parse', 'HEAD') };
}

const shared = memoize(repository);

/** Does what actions/checkout does, and gives the job's environment. */
async function checkOut({ box, github }, commit, style) {
  const workspace = join(temporaryFolder(), 'Demo');
  const bin = temporaryFolder();
  mkdirSync(workspace);
  if (style === 'no git') {
    execFileSync('sh', ['-c', `git archive ${commit} | tar x -C "$0"`, workspace], { cwd: box.root });
    symlinkSync(where('perl'), join(bin, 'perl'));
    return { workspace, PATH: bin };
  }
  const header = [`http.${github.origin}/.extraheader`, `AUTHORIZATION: basic ${BASIC}`];
  for (const args of [
    ['init', '-q'],
    ['remote', 'add', 'origin', `${github.origin}/acme/demo`],
    ['config', ...header],
    ['fetch', '-q', ...(style === 'full' ? [] : ['--depth=1']), 'origin', commit],
    ['checkout', '-q', commit],
    ...(style === 'no credentials' || style === 'old git' ? [['config', '--unset', header[0]]] : []),
  ])
    expect((await start('git', args, { cwd: workspace, env: box.env })).status).toBe(0);
  // OLD_GIT names a real old git. The stand-in refuses what 2.18 lacks, and sees every folder as another user's.
  const old = `case "$*" in *--end-of-options*|*safe.directory*) echo 'error: unknown option' >&2; exit 129;; esac
    unset GIT_CONFIG_COUNT GIT_CONFIG_GLOBAL; export GIT_TEST_ASSUME_DIFFERENT_OWNER=1`;
  const program = (style === 'old git' && process.env.OLD_GIT) || where('git');
  writeFiles(bin, {
    git: `#!/bin/sh\necho "$*" >>${bin}/calls\n${style === 'old git' ? old : ''}\nexec ${program} "$@"\n`,
  });
  chmodSync(join(bin, 'git'), 0o755);
  return { workspace, PATH: `${bin}:${process.env.PATH}`, calls: join(bin, 'calls') };
}

const EVENTS = {
  pull_request: ({ head, first, merge }) => [pullRequest({ head, base: first }), merge],
  pull_request_target: ({ head, base }) => [pullRequest({ head, base }), base],
  merge_group: ({ base, merge }) => [{ merge_group: { base_sha: base, head_sha: merge } }, merge],
  push: ({ first, head }) => [{ before: first, after: head }, head],
};

async function audit(made, event, commit, style, inputs = {}) {
  const { workspace, PATH, calls } = await checkOut(made, made[commit], style);
  const [payload, GITHUB_SHA] = EVENTS[event](made);
  const result = await runAction(made.box, made.github, {
    event,
    payload,
    workspace,
    inputs: { 'only-new': 'true', comment: 'never', ...inputs },
    env: { PATH, GITHUB_SHA, GITHUB_SERVER_URL: made.github.origin },
  });
  const stored = [calls, join(workspace, '.git/config')].filter((file) => file && existsSync(file));
  const shown = [result.stdout, result.stderr, ...stored.map((file) => readFileSync(file, 'utf8'))];
  if (style === 'no credentials') expect(shown.join()).not.toMatch(new RegExp(`${TOKEN}|${BASIC}`));
  const errors = result.commands.filter((line) => line.startsWith('::error'));
  return { ...result, errors };
}

const STYLES = ['full', 'shallow', 'no credentials', 'old git', 'no git'];
const HOLDING = [
  ['pull_request', 'merge'],
  ['pull_request', 'head'],
  ['pull_request_target', 'merge'],
  ['pull_request_target', 'head'],
  ['merge_group', 'merge'],
  ['push', 'head'],
];
const table = (pairs) => pairs.flatMap((pair) => STYLES.map((style) => [...pair, style]));

test.concurrent.each(table(HOLDING))('%s, checkout of the %s, %s: only new drift blocks', async (...row) => {
  const clean = await audit(await shared(false), ...row);
  expect([clean.status, clean.errors]).toEqual([0, []]);
  const { status, errors } = await audit(await shared(true), ...row);
  // A merge queue shows its own commit. A pull request shows the head, on which the line is the tenth.
  const line = row[0] === 'merge_group' ? 13 : 10;
  expect([status, errors]).toEqual([
    1,
    [
      expect.stringContaining(`Acme%3A%3ANew,file=lib/Demo/Part.pm,line=${line}::`),
      expect.stringContaining('file=cpanfile'),
    ],
  ]);
});

test.concurrent.each(table(Object.keys(EVENTS).map((event) => [event, 'base'])))(
  '%s, checkout of the %s, %s: exit 2, or under static the change is fetched',
  async (...row) => {
    const made = await shared(true);
    const refused = await audit(made, ...row);
    expect([refused.status, refused.errors]).toEqual([
      2,
      [expect.stringMatching(/does not hold.*static: true/)],
    ]);
    const fetched = await audit(made, ...row, { static: 'true' });
    expect([fetched.status, fetched.errors[0], fetched.errors.length]).toEqual([
      1,
      expect.stringContaining('Acme%3A%3ANew'),
      2,
    ]);
  },
);

test.concurrent(
  'with no checkout at all, static fetches the change, and export-ignore hides nothing',
  async () => {
    const { box, github, base } = await repository(false);
    box.git('checkout', '-q', 'topic');
    box.write({ 'lib/Demo/Hidden.pm': 'use Acme::New;' });
    const { status, commands } = await runAction(box, github, {
      event: 'pull_request_target',
      payload: pullRequest({ head: box.commit(), base, from: 'fork/demo' }),
      workspace: temporaryFolder(),
      inputs: { static: 'true', 'only-new': 'true' },
    });
    expect([status, commands[0]]).toEqual([1, expect.stringContaining('file=lib/Demo/Hidden.pm')]);
  },
);

test.concurrent.each([
  ['a commit on top', 'head', ['commit', '--allow-empty', '-m', 'local']],
  ['a merge that is not committed', 'base', ['merge', '--squash', 'FETCH_HEAD']],
])('%s still holds the change', async (_, commit, step) => {
  const made = await shared(true);
  const { workspace } = await checkOut(made, made[commit], 'full');
  const git = (...args) =>
    start('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], { cwd: workspace });
  await git('fetch', 'origin', made.head);
  await git(...step);
  const { status, stdout } = await runAction(made.box, made.github, {
    payload: pullRequest(made),
    workspace,
    env: { GITHUB_SHA: made.merge },
  });
  expect([status, stdout]).toEqual([1, expect.stringContaining('Acme::New')]);
});

test.concurrent("a base that cannot be had is told with git's own reason", async () => {
  const { status, stdout } = await audit(await repository(false), 'pull_request', 'merge', 'no credentials', {
    'github-token': '',
  });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/git fetch: fatal: could not read Username/)]);
});

test.concurrent('where only old findings block, the log and the comment name only-new', async () => {
  const made = await repository(false);
  const { status, stdout } = await audit(made, 'pull_request', 'merge', 'shallow', {
    'only-new': '',
    comment: 'always',
  });
  expect(status).toBe(1);
  for (const text of [stdout, made.github.comments[0].body])
    expect(text).toMatch(/base has all of these findings too.*`only-new`/);
});

test.concurrent("a suggestion lands on the head's line where the base has moved", async () => {
  const box = sandbox({ cpanfile: `${FILLER}requires 'Acme::A';\n` }, { site: 'Acme::A Acme::B Acme::C' });
  box.commit();
  box.git('checkout', '-qb', 'topic');
  box.write({ cpanfile: `${box.read('cpanfile')}requires 'Acme::B';\n`, ...demo('use Acme::C;') });
  const head = box.commit();
  box.git('checkout', '-q', 'main');
  box.write({ cpanfile: `# one\n# two\n${box.read('cpanfile')}` });
  const base = box.commit();
  box.git('merge', '-q', '--no-ff', '-m', 'merge', 'topic');
  const github = await fakeGitHub();
  github.files = [
    { filename: 'cpanfile', patch: `@@ -9,1 +9,2 @@\n requires 'Acme::A';\n+requires 'Acme::B';` },
  ];
  await runAction(box, github, { payload: pullRequest({ head, base }) });
  expect(github.reviewComments).toMatchObject([{ line: 10, body: expect.stringContaining('Acme::C') }]);
});
