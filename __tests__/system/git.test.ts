import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { demo, sandbox } from '../support/sandbox';

const HOOKS = ['post-index-change', 'reference-transaction', 'post-checkout', 'pre-auto-gc'];

/** A clone whose branch supplies programs. Each leaves a marker if it runs. */
function cloneWithPrograms(switches) {
  const box = sandbox({ cpanfile: '', ...demo('use Acme::Old;'), '.gitattributes': '* filter=own\n' });
  const [marker, clone] = [join(box.top, 'marker'), join(box.top, 'a clone')];
  for (const name of ['run', ...HOOKS]) {
    box.write({ [`hooks/${name}`]: `#!/bin/sh\necho "$0" >>'${marker}'\nexit 1\n` });
    fs.chmodSync(join(box.root, 'hooks', name), 0o755);
  }
  const base = box.commit();
  box.write(demo('use Acme::Old;\nuse Acme::New;'));
  box.commit();
  box.git('config', 'uploadpack.allowFilter', 'true');
  box.git('config', 'uploadpack.allowAnySHA1InWant', 'true');
  box.git('clone', '-q', ...switches, `file://${box.root}`, clone);
  // A file that looks changed makes `git diff` run the clean filter.
  fs.utimesSync(join(clone, 'cpanfile'), 1, 1);
  const env = { HOME: box.top, XDG_CONFIG_HOME: box.top };
  return {
    clone,
    configure: (scope, ...setting) =>
      execFileSync('git', ['config', scope, ...setting], { cwd: clone, env: { ...box.env, ...env } }),
    async check() {
      const args = ['check', '--static', '--base', base, '--format', 'json'];
      const { findings, notices } = JSON.parse((await box.run(args, { cwd: clone, env })).stdout);
      const fresh = findings.filter((each) => each.new).map(({ module }) => module);
      return { fresh, notices: notices.join(' '), hasRun: fs.existsSync(marker) };
    },
  };
}

describe.each([
  ['--local', []],
  ['--global', []],
  ['--local', ['--depth=1']],
  ['--global', ['--depth=1']],
  ['--local', ['--filter=blob:none']],
])('with a %s setting, in a clone made with %j', (scope, switches) => {
  test.concurrent.each([
    ['core.hooksPath', 'hooks'],
    ['core.hooksPath', '$CLONE/hooks'],
    ['core.fsmonitor', `'$CLONE/hooks/run'`],
    ['filter.own.clean', `'$CLONE/hooks/run'`],
    ['filter.own.smudge', 'hooks/run'],
    ['filter.own.process', `'$CLONE/hooks/run'`],
  ])('%s = %s runs nothing, and the base is read', async (key, value) => {
    const { clone, configure, check } = cloneWithPrograms(switches);
    configure(scope, key, value.replace('$CLONE', clone));
    expect(await check()).toMatchObject({ hasRun: false, fresh: ['Acme::New'] });
  });
});

test.concurrent.each([
  ['--depth=1', 'hooks/run', 'could not be had'],
  ['--depth=1', `'$CLONE/hooks/run'`, 'a file of the checkout, which remote.origin.uploadpack names'],
  ['--filter=blob:none', `'$CLONE/hooks/run'`, 'could not be had'],
])('a clone made with %s does not fetch through %s', async (option, value, notice) => {
  const { clone, configure, check } = cloneWithPrograms([option]);
  configure('--local', 'remote.origin.uploadpack', value.replace('$CLONE', clone));
  expect(await check()).toMatchObject({ hasRun: false, notices: expect.stringContaining(notice) });
});

test('a remote that is given by a relative path is fetched from', async () => {
  const { configure, check } = cloneWithPrograms(['--depth=1']);
  configure('--local', 'remote.origin.url', '../Demo');
  expect((await check()).fresh).toEqual(['Acme::New']);
});

test('the base keeps its links', async () => {
  const box = sandbox({ 'etc/needs': `requires 'Acme::Old';`, ...demo('use Acme::Old;') });
  fs.symlinkSync('etc/needs', join(box.root, 'cpanfile'));
  const base = box.commit();
  box.write({ 'etc/needs': '' });
  const { report } = await box.check('--static', '--base', base);
  expect(report.base.changes).toMatchObject([{ module: 'Acme::Old', to: null }]);
});
