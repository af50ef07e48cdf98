import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { demo, sandbox } from '../../support/sandbox';

const PLANTED = ['Module/CoreList', 'strict', 'warnings', 'Config', 'version', 'Evil', 'PerlIO/via/Evil'];
const PROGRAMS = ['x', 'local/bin/perl', 'local/bin/git', 'perl', 'git'];

/** A checkout in which every module and program that the audit could run leaves a mark. */
function plantedCheckout(files = {}) {
  const modules = ['local/lib/perl5/', ''].flatMap((folder) =>
    PLANTED.map((name) => [`${folder}${name}.pm`, 'BEGIN { mkdir "$SITE/../ran" } 1;']),
  );
  const box = sandbox({
    cpanfile: `requires 'Acme::Local', '2';`,
    ...demo('use Acme::Local;'),
    'local/lib/perl5/Acme/Local.pm': `package Acme::Local; our $VERSION = '2.5'; 1;`,
    ...Object.fromEntries(modules),
    ...Object.fromEntries(PROGRAMS.map((name) => [name, '#!/bin/sh\nmkdir "$SITE/../ran"\n'])),
    ...files,
  });
  for (const name of PROGRAMS) chmodSync(join(box.root, name), 0o755);
  box.commit();
  /** A link outside the checkout that leads into it. */
  const link = (name, target) => {
    mkdirSync(dirname(join(box.top, name)), { recursive: true });
    symlinkSync(join(box.root, target), join(box.top, name));
    return join(box.top, name.split('/')[0]);
  };
  return {
    ...box,
    link,
    local: join(box.root, 'local/lib/perl5'),
    hasRun: () => existsSync(join(box.top, 'ran')),
  };
}

const before = (folder) => ({ PATH: `${folder}:${process.env.PATH}` });

test.concurrent.each(
  Object.entries({
    PERL5LIB: ({ local }) => ({ PERL5LIB: local }),
    'a relative PERL5LIB': () => ({ PERL5LIB: 'local/lib/perl5' }),
    PERLLIB: ({ local }) => ({ PERL5LIB: undefined, PERLLIB: local }),
    PERL5OPT: ({ local }) => ({ PERL5OPT: `-I${local} -Mlib=${local} -MEvil` }),
    PERLIO: ({ local }) => ({ PERL5LIB: local, PERLIO: ':via(Evil)' }),
    'a dot in @INC': () => ({ PERL_USE_UNSAFE_INC: '1', PERL5LIB: '.' }),
    'a library that is a link': ({ link }) => ({ PERL5LIB: link('lib', 'local/lib/perl5') }),
    'a module that is a link': ({ link }) => {
      link('lib/strict.pm', 'strict.pm');
      return { PERL5LIB: link('lib/Module/CoreList.pm', 'Module/CoreList.pm') };
    },
    PATH: ({ root }) => before(join(root, 'local/bin')),
    'a relative PATH': () => before('.::local/bin'),
    'a folder on PATH that is a link': ({ link }) => before(link('bin', 'local/bin')),
    'a perl that is a link': ({ link }) => before(link('bin/perl', 'x')),
    'a git that is a link': ({ link }) => before(link('bin/git', 'x')),
  }),
)('--static runs nothing of the checkout through %s', async (_, environmentOf) => {
  const box = plantedCheckout();
  const { status, stdout } = await box.run(['check', '--static', '--base', 'HEAD', '--format', 'json'], {
    env: environmentOf(box),
  });
  expect([box.hasRun(), status]).toEqual([false, 0]);
  expect(JSON.parse(stdout)).toMatchObject({
    base: { changes: [] },
    needs: expect.arrayContaining([expect.objectContaining({ module: 'Acme::Local', installed: '2.5' })]),
  });
});

test.concurrent.each([
  ['static: true\nperl: ./x\ntest-command: ./x', []],
  ['perl: ./x', ['--static']],
  ['base: --upload-pack=./x', ['--static']],
])('nor through the settings %j', async (settings, args) => {
  const box = plantedCheckout({ '.prereq-audit.yml': settings });
  expect([(await box.check(...args)).status, box.hasRun()]).toEqual([0, false]);
});

test.concurrent('nor through a folder that looks like a repository', async () => {
  const box = plantedCheckout({ 'part/cpanfile': '', 'part/lib/A.pm': '1;' });
  const git = (...args) =>
    execFileSync('git', ['--git-dir', join(box.root, 'part'), ...args], { stdio: 'pipe' });
  git('init', '--bare');
  git('config', 'remote.origin.url', box.root);
  git('config', 'remote.origin.uploadpack', join(box.root, 'x'));
  await box.check('part', '--static', '--base', 'absent');
  expect(box.hasRun()).toBe(false);
});

test.concurrent('a perl of the checkout is refused under --static, even when it is named', async () => {
  const box = plantedCheckout();
  const { status, stderr } = await box.run(['check', '--static', '--perl', './x']);
  expect([status, box.hasRun(), stderr]).toEqual([
    2,
    false,
    expect.stringContaining('leads into the checkout'),
  ]);
});

test.concurrent('under --static, the settings file may not be a link out of the repository', async () => {
  const box = sandbox({ cpanfile: '', 'site/secret': 'password: x' });
  symlinkSync(join(box.top, 'site/secret'), join(box.root, '.prereq-audit.yml'));
  const { status, stderr } = await box.run(['check', '--static']);
  expect([status, stderr]).toEqual([2, expect.not.stringContaining('password')]);
});
