import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { installable, served } from '../../support/cpan';
import { temporaryFolder } from '../../support/folders';
import { demo, sandbox, snapshotOf, testFile, until } from '../../support/sandbox';

const where = (name) => execFileSync('sh', ['-c', `command -v ${name} || true`], { encoding: 'utf8' }).trim();

/** A PATH with all that the system has, but with only this installer. */
function pathWith(installer) {
  const folder = temporaryFolder();
  const programs = new Map(readdirSync('/usr/bin').map((name) => [name, join('/usr/bin', name)]));
  for (const name of ['cpm', 'cpanm']) programs.delete(name);
  if (installer) programs.set(installer, where(installer));
  for (const [name, path] of programs) symlinkSync(path, join(folder, name));
  return folder;
}

const CHAIN = [
  { module: 'Acme::Low' },
  { module: 'Acme::Middle', requires: { 'Acme::Low': 0 }, code: 'use Acme::Low;' },
  { module: 'Acme::Top', requires: { 'Acme::Middle': 0 }, code: 'use Acme::Middle;' },
];
const NEEDS_TOP = { cpanfile: "requires 'Acme::Top';", ...demo('use Acme::Top;') };
const modulesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .flatMap((path) => /Acme\/(\w+)\.pm$/.exec(path)?.[1] ?? [])
    .sort();
const entriesOf = (box) => readdirSync(join(box.env.XDG_CACHE_HOME, 'prereq-audit/installed'));

// Debian has no package of cpm. Put it on PATH to have it tested.
describe.each(['cpanm', 'cpm'].filter(where))('with %s', (installer) => {
  const PATH = pathWith(installer);
  const withInstaller = (files, options) => {
    const box = sandbox(files, options);
    box.env.PATH = PATH;
    return box;
  };

  test.concurrent('installs what is required and nothing else, once', async () => {
    const mirror = installable([
      ...CHAIN,
      ...['Test', 'Optional', 'Author', 'Undeclared'].map((name) => ({ module: `Acme::${name}` })),
    ]);
    const box = withInstaller({
      ...demo('use Acme::Top; sub later { require Acme::Undeclared }'),
      cpanfile: `requires 'Acme::Top', '>= 0.5, < 2'; recommends 'Acme::Optional';
        test_requires 'Acme::Test'; author_requires 'Acme::Author';`,
      't/a.t': testFile('use Demo; use Acme::Test;'),
    });
    const before = snapshotOf(box.root);
    const first = await box.check('--install', '--mirror', mirror);
    expect(first.loud).toEqual(['warning undeclared Acme::Undeclared runtime']);
    expect(first.report.tests).toMatchObject({ passed: 1 });
    expect(first.stderr).toContain('Installing: Acme::Test and Acme::Top');
    expect(modulesIn(first.report.installFolder)).toEqual(['Low', 'Middle', 'Test', 'Top']);
    expect(snapshotOf(box.root)).toEqual(before);

    rmSync(mirror, { recursive: true });
    const second = await box.check('--install', '--mirror', mirror);
    expect([second.stderr, second.findings, second.report.installFolder]).toEqual([
      '',
      first.findings,
      first.report.installFolder,
    ]);
  });

  test.concurrent('runs the build file with its configure requirements, over HTTP', async () => {
    const { url } = await served(
      installable([...CHAIN, { module: 'Acme::Setup', code: "sub needs { 'Acme::' . 'Top' => 0 }" }]),
    );
    const box = withInstaller({
      ...demo('use Acme::Top;'),
      'Makefile.PL': `use ExtUtils::MakeMaker; use Acme::Setup;
        WriteMakefile(NAME => 'Demo', CONFIGURE_REQUIRES => { 'Acme::Setup' => 0 }, PREREQ_PM => { Acme::Setup::needs() });`,
    });
    const { loud, report } = await box.check('--install', '--mirror', url);
    expect([loud, modulesIn(report.installFolder)]).toEqual([[], ['Low', 'Middle', 'Setup', 'Top']]);
  });

  test.concurrent('takes a release that the cpanfile names from the mirror', async () => {
    const mirror = installable([{ module: 'Acme::Low', version: '0.5' }, ...CHAIN]);
    const box = withInstaller({
      cpanfile: "requires 'Acme::Low', dist => 'ACME/Acme-Low-0.5.tar.gz';",
      ...demo('use Acme::Low;'),
    });
    const { report } = await box.check('--install', '--mirror', mirror);
    expect(report.needs.find(({ module }) => module === 'Acme::Low').installed).toBe('0.5');
  });

  test.concurrent('installs the releases that a snapshot pins', async () => {
    const mirror = installable([{ module: 'Acme::Low', version: '0.5' }, ...CHAIN]);
    const pin = (module, version) => {
      const name = `${module.replace('::', '-')}-${version}`;
      return `  ${name}\n    pathname: A/AC/ACME/${name}.tar.gz\n    provides:\n      ${module} ${version}\n`;
    };
    const box = withInstaller({
      cpanfile: "requires 'Acme::Middle';",
      'cpanfile.snapshot': `# carton snapshot format: version 1.0\nDISTRIBUTIONS\n${pin('Acme::Low', '0.5')}${pin('Acme::Middle', '1.0')}`,
      ...demo('use Acme::Middle;'),
    });
    const { report } = await box.check('--install', '--mirror', mirror);
    expect(readFileSync(join(report.installFolder, 'lib/perl5/Acme/Low.pm'), 'utf8')).toContain("'0.5'");
  });

  test.concurrent('goes on past releases that fail, quotes why, and tries them again', async () => {
    const broken = { module: 'Acme::Broken', files: { 'Makefile.PL': 'die "libfrob is missing\\n";' } };
    const mirror = installable([
      ...CHAIN,
      broken,
      { module: 'Acme::Lost' },
      { module: 'Acme::Above', requires: { 'Acme::Broken': 0 } },
    ]);
    rmSync(join(mirror, 'authors/id/A/AC/ACME/Acme-Lost-1.0.tar.gz'));
    const box = withInstaller({
      ...demo('use Acme::Top; sub later { require Acme::Above; require Acme::Lost }'),
      cpanfile: "requires 'Acme::Above'; requires 'Acme::Lost'; requires 'Acme::Top';",
    });
    const { status, findings, report } = await box.check('--install', '--mirror', mirror);
    const { message, severity } = findings.find(({ rule }) => rule === 'incomplete-trace');
    expect([status, severity, report.tests.passed]).toEqual([0, 'warning', 1]);
    expect(message).toContain('Acme-Broken-1.0 could not be installed: libfrob is missing.');
    expect(message).toContain('Acme-Lost-1.0 could not be installed');
    expect(message).not.toContain('Acme-Above');
    expect((await box.check('--install', '--mirror', mirror, '--fail-on-tests')).status).toBe(1);

    const repaired = installable([
      { module: 'Acme::Broken' },
      { module: 'Acme::Lost' },
      { module: 'Acme::Above' },
    ]);
    expect((await box.check('--install', '--mirror', repaired)).loud).toEqual([]);
  });
});

test('fetches cpanm where there is no installer', async () => {
  const files = { 'bin/cpanm': readFileSync(where('cpanm')) };
  const server = await served(installable([...CHAIN, { module: 'App::cpanminus', files }]));
  const box = sandbox(NEEDS_TOP);
  box.env.PATH = pathWith(null);
  expect((await box.check('--install', '--mirror', server.url)).loud).toEqual([]);
  expect(server.requests).toContain('200 /authors/id/A/AC/ACME/App-cpanminus-1.0.tar.gz');

  const bare = sandbox(NEEDS_TOP);
  bare.env.PATH = box.env.PATH;
  const { stdout } = await bare.run(['check', '--install', '--mirror', installable(CHAIN)]);
  expect(stdout).toContain('Acme::Top could not be installed: neither cpm nor cpanm is on PATH');
});

test.concurrent('installs what [AutoPrereqs] declares, without Dist::Zilla', async () => {
  const box = sandbox({
    'dist.ini': 'name = Demo\n[@Basic]\n[AutoPrereqs]\nskip = Own\n[OSPrereqs / !MSWin32]\nAcme::Own = 0\n',
    ...demo('use Acme::Top; use Acme::Own;'),
  });
  const { loud, report } = await box.check(
    '--install',
    '--mirror',
    installable([...CHAIN, { module: 'Acme::Own' }]),
  );
  expect([loud, report.tests.passed]).toEqual([[], 1]);
});

test.concurrent('serves the other commands, two of them at once', async () => {
  const box = sandbox(NEEDS_TOP);
  const flags = ['--install', '--mirror', installable(CHAIN)];
  const [list, tree] = await Promise.all([box.run(['list', ...flags]), box.run(['tree', '--all', ...flags])]);
  expect([list.stdout, tree.stdout]).toEqual([
    expect.stringMatching(/Acme::Top .*1\.0/),
    expect.stringContaining('Acme::Low'),
  ]);
  expect(entriesOf(box).filter((name) => name.startsWith('.'))).toEqual([]);
  for (const command of [['why', 'Acme::Top'], ['fix'], ['trace', '--out', join(box.top, 'trace.json')]])
    expect(await box.run([...command, ...flags])).toMatchObject({
      status: 0,
      stderr: expect.not.stringMatching(/incomplete|Installing/),
    });
});

test.concurrent.each(['SIGINT', 'SIGKILL'])(
  'a run that %s ends leaves nothing in use, and no token reaches a release',
  async (signal) => {
    const signs = temporaryFolder();
    const waits = `open my $out, '>', '${signs}/env.tmp'; print $out join ' ', %ENV; close $out; rename '${signs}/env.tmp', '${signs}/env';
    sleep 1 until -d '${signs}/go' or !-d '${signs}'; use ExtUtils::MakeMaker; WriteMakefile(NAME => 'Acme::Wait', VERSION => '1.0');`;
    const mirror = installable([...CHAIN, { module: 'Acme::Wait', files: { 'Makefile.PL': waits } }]);
    const box = sandbox({
      ...demo('use Acme::Top; use Acme::Wait;'),
      cpanfile: "requires 'Acme::Top'; requires 'Acme::Wait';",
    });
    const running = box.run(['check', '--install', '--mirror', mirror], {
      env: { GITHUB_TOKEN: 'ghs_secret_token' },
    });
    await until(() => existsSync(join(signs, 'env')));
    running.child.kill(signal);
    await running;
    expect(readFileSync(join(signs, 'env'), 'utf8')).not.toContain('ghs_secret_token');
    mkdirSync(join(signs, 'go'));
    expect((await box.check('--install', '--mirror', mirror)).loud).toEqual([]);
  },
);

test('what the perl has already is not installed, and an outdated copy is passed over', async () => {
  const box = sandbox(
    {
      ...demo('use Acme::Low; use Corp::Own;'),
      cpanfile: "requires 'Acme::Low', '1.0'; requires 'Corp::Own';",
    },
    { site: 'Acme::Low=0.1 Corp::Own' },
  );
  const site = box.env.PERL5LIB;
  const before = snapshotOf(site);
  const { loud, report } = await box.check('--install', '--mirror', installable(CHAIN));
  expect([loud, modulesIn(report.installFolder), snapshotOf(site)]).toEqual([[], ['Low'], before]);
});

test('--static rules it out, and passes over it in the settings', async () => {
  const box = sandbox({ cpanfile: '', '.prereq-audit.yml': 'install: true\n' });
  expect(await box.run(['check', '--static', '--install'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--static rules out'),
  });
  expect((await box.check('--static')).report.installFolder).toBeNull();
});
