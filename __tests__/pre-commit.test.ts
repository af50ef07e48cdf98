import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT, temporaryFolder } from './support/folders';
import { demo, sandbox, start } from './support/sandbox';

const AUTHOR = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];

test('the hook of the real pre-commit blocks only what a commit brings', async () => {
  const repository = temporaryFolder();
  for (const name of ['.pre-commit-hooks.yaml', 'dist'])
    cpSync(join(PROJECT, name), join(repository, name), { recursive: true });
  for (const args of [
    ['init', '-q'],
    ['add', '-A'],
    ['commit', '-qm', 'hook'],
    ['tag', 'v1'],
  ])
    execFileSync('git', [...AUTHOR, ...args], { cwd: repository });

  const box = sandbox({
    '.pre-commit-config.yaml': `repos:\n  - repo: ${repository}\n    rev: v1\n    hooks:\n      - id: prereq-audit\n`,
    cpanfile: '',
    ...demo('use Acme::Old;'),
  });
  const options = { cwd: box.root, env: { ...box.env, PRE_COMMIT_HOME: join(box.top, 'pre-commit') } };
  const commit = (...args) => start('git', [...AUTHOR, 'commit', '-m', 'change', ...args], options);
  box.git('init', '-q');
  await start('pre-commit', ['install'], options);
  box.git('add', '-A');
  expect(await commit()).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Acme::Old[^]*there is no commit yet/),
  });
  await commit('--no-verify');

  box.write({ 'lib/Demo/New.pm': '1;\n' });
  box.git('add', '-A');
  box.write({ 'lib/Demo/Scratch.pm': 'use Acme::Untracked;\n', 'lib/Demo/New.pm': 'use Acme::Unstaged;\n' });
  expect(await commit()).toMatchObject({ status: 0, stderr: expect.stringContaining('Passed') });
  expect(await commit('-a')).toMatchObject({ status: 1, stderr: expect.stringContaining('Acme::Unstaged') });
});
