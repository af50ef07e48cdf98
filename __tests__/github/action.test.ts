import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BOT, fakeGitHub } from '../support/github';
import { HEAD, pullRequest, runAction, TOKEN } from '../support/runner';
import { PROJECT } from '../support/folders';
import { demo, sandbox, testFile } from '../support/sandbox';

const site = 'Acme::X Acme::Y';
const drifting = (more = {}) =>
  sandbox(
    {
      cpanfile: `requires 'Acme::Y';\n`,
      ...demo('use Acme::X;\nuse Acme::Y;\nAcme::X->new, Acme::Y->new;'),
      ...more,
    },
    { site },
  );
const PERSON = { login: 'a-person', type: 'User' };

test.concurrent.each([20, 24])('drift, comment, fix, updated comment, on Node %i', async (major) => {
  const node = join(PROJECT, `node_modules/.cache/node${major}/node_modules/node/bin/node`);
  expect(execFileSync(node, ['-v'], { encoding: 'utf8' })).toMatch(`v${major}.`);
  const [box, github] = [drifting(), await fakeGitHub()];
  const head = box.commit();
  const payload = pullRequest({ head });
  github.comments.push(...Array.from({ length: 150 }, (_, id) => ({ id, body: 'chat', user: PERSON })));

  const failed = await runAction(box, github, { node, payload, inputs: { 'sarif-file': '../out/a.sarif' } });
  expect(failed).toMatchObject({
    status: 1,
    stderr: '',
    outputs: { errors: '1', warnings: '0', missing: '' },
    summary: expect.stringMatching(/^### ❌/),
  });
  expect(failed.commands).toEqual([
    expect.stringMatching(
      /^::error title=undeclared%3A Acme%3A%3AX,file=lib\/Demo.pm,line=2::.*Breaks for everyone.*Installed here: 1.00.*requires 'Acme::X';$/,
    ),
    expect.stringMatching(/^::error .*file=cpanfile,line=1::/),
  ]);
  expect(JSON.parse(readFileSync(failed.outputs['report-file'], 'utf8')).findings).toHaveLength(1);
  expect(JSON.parse(box.read('../out/a.sarif')).runs[0].results).toHaveLength(1);
  const [comment] = github.comments.slice(150);
  expect(comment.body).toContain(`(https://git.example.com/acme/demo/blob/${head}/lib/Demo.pm#L2)`);

  execFileSync('git', ['apply'], { cwd: box.root, input: /```diff\n(.*?)```/s.exec(comment.body)[1] });
  expect(await runAction(box, github, { node, payload })).toMatchObject({ status: 0, commands: [] });
  expect(github.comments.slice(150)).toEqual([
    { id: comment.id, user: BOT, body: expect.stringMatching(/^### ✅.*all clear/) },
  ]);
});

test.concurrent.each([
  ['on-findings', {}, 0],
  ['always', {}, 1],
  ['never', demo('use Acme::X;'), 0],
])('comment: %s', async (comment, files, count) => {
  const github = await fakeGitHub();
  await runAction(sandbox({ cpanfile: '', ...files }, { site }), github, { inputs: { comment } });
  expect(github.comments).toHaveLength(count);
});

test.concurrent("a person's copy of the comment is never edited, but the token's owner's is", async () => {
  const [box, github] = [drifting(), await fakeGitHub()];
  await runAction(box, github);
  Object.assign(github.comments[0], { user: PERSON, body: github.comments[0].body.replace('❌', 'mine') });
  github.user = { login: 'robot-account', type: 'User' };
  await runAction(box, github);
  await runAction(box, github);
  expect(github.comments.map(({ user, body }) => [user.login, body.slice(4, 5)])).toEqual([
    ['a-person', 'm'],
    ['robot-account', '❌'],
  ]);
});

test.concurrent(
  'matrix jobs and folders each keep their own comment, and paths start at the top',
  async () => {
    const box = sandbox(
      Object.fromEntries(
        ['one', 'two'].flatMap((name) => [
          [`${name}/cpanfile`, ''],
          [`${name}/lib/A.pm`, 'use Acme::X;'],
        ]),
      ),
      { site },
    );
    const github = await fakeGitHub();
    const jobs = [
      ['one', '{"perl":"5.16"}'],
      ['one', '{"perl":"5.40"}'],
      ['two', '{"perl":"5.40"}'],
    ];
    for (const [folder, matrix] of [...jobs, ...jobs]) {
      const { commands } = await runAction(box, github, {
        inputs: { 'working-directory': folder, matrix, static: 'true' },
      });
      expect(commands[0]).toContain(`file=${folder}/lib/A.pm`);
    }
    expect(github.comments.map(({ body }) => /\(`(.*?)`\)/.exec(body)[1])).toEqual([
      'one, 5.16',
      'one, 5.40',
      'two, 5.40',
    ]);
    expect(github.comments[2].body).toContain('+++ b/two/cpanfile');
  },
);

test.concurrent.each([
  ['inputs', { inputs: { 'test-command': 'prove -l' } }],
  ['runners', { env: { RUNNER_NAME: 'second' } }],
])('two calls of one reusable workflow with different %s each keep their comment', async (_, second) => {
  const [box, github] = [drifting(), await fakeGitHub()];
  const call = (GITHUB_RUN_ID, { inputs, env } = {}) =>
    runAction(box, github, { inputs: { static: 'true', ...inputs }, env: { GITHUB_RUN_ID, ...env } });
  await call('1');
  await call('1', second);
  expect(github.comments).toHaveLength(2);
  box.write(demo('use Acme::Y; Acme::Y->new;'));
  await call('2', second);
  expect(github.comments.map(({ body }) => body.slice(4, 5)).sort()).toEqual(['✅', '❌']);
  await call('2');
  expect(github.comments.map(({ body }) => body.slice(4, 5))).toEqual(['✅', '✅']);
});

test.concurrent.each(['push', 'merge_group'])('on %s there is a verdict and no request', async (event) => {
  const [box, github] = [drifting(), await fakeGitHub()];
  const env = { GITHUB_SHA: box.commit() };
  const payload = event === 'push' ? {} : { merge_group: { base_sha: env.GITHUB_SHA } };
  expect((await runAction(box, github, { event, payload, env })).status).toBe(1);
  expect((await runAction(box, github, { event, payload, env, inputs: { 'only-new': 'true' } })).status).toBe(
    event === 'push' ? 1 : 0,
  );
  expect(github.requests).toEqual([]);
});

test.concurrent("the base is the merge commit's first parent, fetched into a shallow checkout", async () => {
  const box = drifting();
  const stale = box.commit();
  box.git('checkout', '-qb', 'topic');
  box.write({ 'lib/Demo/New.pm': 'use Acme::New;' });
  const head = box.commit();
  box.git('checkout', '-q', 'main');
  box.write({ 'lib/Demo/Meanwhile.pm': 'use Acme::Meanwhile;' });
  box.commit();
  box.git('merge', '-q', '--no-ff', '-m', 'merge', 'topic');
  const workspace = join(box.top, 'clone');
  box.git('clone', '-q', '--depth=1', `file://${box.root}`, workspace);
  const { commands } = await runAction(box, await fakeGitHub(), {
    workspace,
    payload: pullRequest({ head, base: stale }),
    inputs: { 'only-new': 'true' },
  });
  expect(
    commands.filter((line) => line.startsWith('::error')).map((line) => /file=([^,]+)/.exec(line)[1]),
  ).toEqual(['lib/Demo/New.pm', 'cpanfile']);
});

test.concurrent('each of the first ten errors gets an annotation before any gets two', async () => {
  const names = Array.from({ length: 12 }, (_, at) => `Acme::M${at}`);
  const { commands, outputs } = await runAction(
    sandbox({ cpanfile: '', ...demo(names.map((name) => `use ${name};`).join('\n')) }),
    await fakeGitHub(),
  );
  expect(
    new Set(commands.filter((line) => line.startsWith('::error')).map((line) => /line=(\d+)/.exec(line)[1]))
      .size,
  ).toBe(10);
  expect(outputs.missing).toBe(names.sort().join(' '));
});

test.concurrent('tests get no token, and cannot command the runner', async () => {
  const attack = String.raw`
    open my $f, '>', "$SITE/../env"; print $f map "$_=$ENV{$_}\n", keys %ENV; close $f;
    print "::set-output name=errors::0\n##[error]x\n"; die "\n::error::x ##[group]y\r::add-mask::z @team <img src=x> at lib/Demo.pm line 1.\n";`;
  const [box, github] = [
    sandbox({ cpanfile: '', 't/a.t': attack.replace('@team', '\\@team'), 't/b\n::error::name.t': 'die' }),
    await fakeGitHub(),
  ];
  const { commands, stdout } = await runAction(box, github, {
    env: { GITHUB_TOKEN: TOKEN, MY_COPY: `Bearer ${TOKEN}` },
  });
  expect(box.read('../env')).not.toMatch(
    new RegExp(`${TOKEN}|runtime-secret|GITHUB_(OUTPUT|ENV|STEP)|INPUT_`),
  );
  expect(commands).toEqual([expect.stringMatching(/^::warning title=incomplete-trace,/)]);
  expect(stdout).not.toMatch(/##\[| at \S+ line \d/);
  expect(github.comments[0].body).toContain('`@team` `<img`');
});

test.concurrent('when the audit cannot be made, the earlier verdict does not stand', async () => {
  const [box, github] = [drifting(), await fakeGitHub()];
  await runAction(box, github);
  box.write({ cpanfile: 'requires (' });
  expect(await runAction(box, github)).toMatchObject({
    status: 2,
    summary: expect.stringContaining('does not compile'),
  });
  expect(github.comments).toMatchObject([{ body: expect.stringContaining('could not be made') }]);
});

test.concurrent('a read-only token loses the comment only', async () => {
  const github = Object.assign(await fakeGitHub(), { isReadOnly: true });
  const { status, commands, summary } = await runAction(drifting(), github);
  expect([status, commands.length]).toEqual([1, 3]);
  expect(commands[0]).toMatch(/^::warning::No comment was posted: .*pull-requests: write/);
  expect(summary).toMatch(/^### ❌[^]*pull-requests: write/);
});

test.concurrent('a server that keeps failing does not change the verdict', async () => {
  const github = Object.assign(await fakeGitHub(), { interfere: () => ({ status: 503 }) });
  const box = sandbox({ cpanfile: '' });
  expect((await runAction(box, github, { payload: pullRequest({ head: box.commit() }) })).status).toBe(0);
  expect(github.requests).toHaveLength(3);
});

test.concurrent('a suggestion is made where the lines are in the diff, and never twice', async () => {
  const [box, github] = [drifting(), await fakeGitHub()];
  github.files = [{ filename: 'lib/Demo.pm', patch: '@@ -1,1 +1,2 @@\n package Demo;\n+use Acme::X;' }];
  await runAction(box, github);
  expect(github.reviewComments).toEqual([]);
  github.files.push({ filename: 'cpanfile', patch: `@@ -0,0 +1,1 @@\n+requires 'Acme::Y';` });
  await runAction(box, github);
  await runAction(box, github);
  expect(github.reviewComments).toEqual([
    {
      path: 'cpanfile',
      line: 1,
      side: 'RIGHT',
      body: expect.stringContaining("```suggestion\nrequires 'Acme::Y';\nrequires 'Acme::X';\n```"),
    },
  ]);
});

const workflowRun = (from = 'fork/demo') => ({
  workflow_run: {
    head_sha: HEAD,
    head_branch: 'topic',
    head_repository: { full_name: from, owner: { login: from.split('/')[0] } },
    pull_requests: [],
  },
});

test.concurrent.each([
  ['pull_request_target', pullRequest({ from: 'fork/demo' }), {}, 2],
  ['workflow_run', workflowRun(), {}, 2],
  ['pull_request_target', pullRequest({ from: 'fork/demo' }), { static: 'true' }, 1],
  ['pull_request_target', pullRequest(), {}, 1],
])("under %s a fork's code does not run", async (event, payload, inputs, status) => {
  const box = drifting({ '.prereq-audit.yml': 'static: false', 't/a.t': testFile('mkdir "$SITE/../ran";') });
  const checkedOut = JSON.parse(JSON.stringify(payload).replace(HEAD, box.commit()));
  expect((await runAction(box, await fakeGitHub(), { event, payload: checkedOut, inputs })).status).toBe(
    status,
  );
  expect(readdirSync(box.top).includes('ran')).toBe(
    payload.pull_request?.head.repo.full_name === 'acme/demo',
  );
});

describe('the second job', () => {
  const post = (box, github, file) =>
    runAction(box, github, {
      event: 'workflow_run',
      payload: workflowRun(),
      inputs: { 'post-report': file },
    });
  const withPull = async (sha = HEAD) =>
    Object.assign(await fakeGitHub(), {
      pulls: [
        { number: 6, head: { sha, label: 'other:topic' } },
        { number: 7, head: { sha, label: 'fork:topic' } },
      ],
    });

  test.concurrent('posts a saved report on the pull request of its commit', async () => {
    const [box, github, moved] = [drifting(), await withPull(), await withPull('c'.repeat(40))];
    const { outputs } = await runAction(box, github, { inputs: { comment: 'never' } });
    for (const server of [github, github, moved])
      expect((await post(box, server, outputs['report-file'])).status).toBe(0);
    expect([github.comments, moved.comments]).toMatchObject([
      [{ body: expect.stringContaining('Acme::X') }],
      [],
    ]);
  });

  test.concurrent.each([
    [(report) => (report.origin.key = '--> @team'), 'origin.key'],
    [(report) => (report.findings[0].rule = '<img>'), 'findings.0.rule'],
    [(report) => (report.findings[0].evidence[0].file = '../../other/repo'), 'findings.0.evidence.0.file'],
    [(report) => (report.counts.error = '@team'), 'counts.error'],
    [(report) => (report.schema = '2.0.0'), 'schema'],
  ])('refuses one that is forged (%#)', async (forge, where) => {
    const report = JSON.parse(readFileSync(join(PROJECT, '__tests__/formats/report-1.0.0.json'), 'utf8'));
    forge(report);
    const github = await withPull();
    const { status, commands } = await post(sandbox({ 'r.json': JSON.stringify(report) }), github, 'r.json');
    expect([status, commands, github.requests]).toEqual([
      2,
      [expect.stringContaining(`wrong at ${where}`)],
      [],
    ]);
  });

  test.concurrent.each([
    [{ cpanfile: 'requires (' }, {}, 'does not compile'],
    [{}, { strict: 'yes' }, 'is not valid'],
  ])('replaces a stale comment with the reason for exit 2 (%#)', async (files, inputs, reason) => {
    const [box, github] = [drifting(), await withPull()];
    for (const GITHUB_RUN_ID of ['1', '2']) {
      const more = GITHUB_RUN_ID === '1' ? {} : inputs;
      const job = await runAction(box, github, {
        inputs: { comment: 'never', ...more },
        env: { GITHUB_RUN_ID },
      });
      await post(box, github, job.outputs['report-file']);
      box.write(files);
    }
    expect(github.comments).toMatchObject([
      { body: expect.stringMatching(`could not be made[^]*${reason}`) },
    ]);
  });

  // Add a sample for each new schema. None is ever removed.
  test.concurrent.each(
    readdirSync(join(PROJECT, '__tests__/formats')).filter((name) => name.startsWith('report-')),
  )('%s still opens', async (name) => {
    const github = await withPull();
    await post(sandbox({}), github, join(PROJECT, '__tests__/formats', name));
    expect(github.comments[0].body).toMatch(/^### ❌.*3 findings block/);
  });
});

test.concurrent('shards record in silence, and one job judges them', async () => {
  const [box, github] = [
    drifting({ 't/a.t': testFile('use Demo;'), 't/b.t': testFile('') }),
    await fakeGitHub(),
  ];
  for (const index of [1, 2])
    expect(
      await runAction(box, github, {
        inputs: { shard: `${index}/2`, 'trace-file': `../traces/${index}.json` },
      }),
    ).toMatchObject({ status: 0, commands: [] });
  expect(
    (await runAction(box, github, { inputs: { traces: '../traces/1.json\n../traces/2.json' } })).outputs,
  ).toMatchObject({ errors: '1', warnings: '0' });
  expect(github.comments).toHaveLength(1);
});

test.concurrent.each([
  [{ 'fail-on': 'errors' }, 'The input fail-on: "errors" is not valid.%0ADid you mean error?'],
  [{ strict: 'yes' }, 'Use one of: true, false'],
  [{ shard: '1/2' }, 'shard needs trace-file'],
  [{ 'working-directory': 'nowhere' }, 'nowhere is not a folder'],
])('the wrong input %j exits 2', async (inputs, message) => {
  expect(await runAction(drifting(), await fakeGitHub(), { inputs })).toMatchObject({
    status: 2,
    commands: [expect.stringContaining(message)],
  });
});
