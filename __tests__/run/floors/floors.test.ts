import { execSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Header } from 'tar';
import { fetchArchive } from '../../../src/read/cpan/archives';
import { Http } from '../../../src/read/cpan/http';
import { installable, mirrorOf, serve } from '../../support/cpan';
import { GAP } from '../../support/fixtures';
import { demo, sandbox, testFile } from '../../support/sandbox';

const TOO_LOW = 'error version-too-low Acme::Dep runtime';
const releases = (count) => Array.from({ length: count }, (_, at) => (1 + at / 100).toFixed(2));
const source = (version, mendedIn) =>
  `package Acme::Dep;\nour $VERSION = '${version}';\nsub half { $VERSION < ${mendedIn} ? int($_[0] / 2) : $_[0] / 2 }\n1;\n`;
const mirror = (count, mendedIn, more = () => ({})) =>
  mirrorOf('Acme::Dep', releases(count), (version) => ({
    'lib/Acme/Dep.pm': source(version, mendedIn),
    ...more(version),
  }));
const distribution = (range = '1.00') =>
  sandbox({
    'site/Acme/Dep.pm': source('2.00', 0),
    cpanfile: `requires 'Acme::Dep', '${range}';\n`,
    ...demo('use Acme::Dep; sub share { Acme::Dep::half(shift) }'),
    't/share.t': testFile('use Demo; is Demo::share(3), 1.5;'),
  });
const trialOf = ({ floors }, name = 'Acme::Dep') => floors.find(({ module }) => module === name);
const downloads = ({ requests }) => requests.splice(0).filter((path) => path.startsWith('/authors/'));

test.concurrent('one floor among 40 releases takes at most 12 downloads, and a second run none', async () => {
  const [cpan, box] = [mirror(40, 1.27), distribution()];
  const { flags } = await cpan.online();
  await box.check(...flags);
  expect(cpan.requests).toEqual([]);

  const { loud, report } = await box.check('--floors', 'all', ...flags);
  expect([loud, trialOf(report).failures]).toEqual([
    [TOO_LOW],
    [{ phase: 'runtime', release: '1.26', test: 't/share.t', required: '1.27' }],
  ]);
  expect(downloads(cpan).length).toBeLessThanOrEqual(12);
  expect((await box.run(['fix', '--floors', 'all', ...flags])).status).toBe(0);
  expect([downloads(cpan), box.read('cpanfile')]).toEqual([[], `requires 'Acme::Dep', '1.27';\n`]);
});

test.concurrent('releases that do not build, and those out of range, are passed over', async () => {
  const { folder } = mirror(6, 1.02, (version) => (version === '1.02' ? { 'Makefile.PL': 'die' } : {}));
  const { findings } = await distribution('>= 1.01, != 1.03').check('--floors', 'all', '--mirror', folder);
  expect(findings[0]).toMatchObject({ required: '1.04', mend: { version: '>= 1.04, != 1.03' } });
});

test.concurrent('two runs share one cache', async () => {
  const box = distribution();
  const { flags } = await mirror(3, 1.01).online();
  const runs = await Promise.all([1, 2].map(() => box.check('--floors', 'all', ...flags)));
  expect(runs.map(({ loud }) => loud)).toEqual([[TOO_LOW], [TOO_LOW]]);
});

test.concurrent('an old release is compiled', async () => {
  const { folder } = mirror(2, 0, (version) => ({
    'lib/Acme/Dep.pm': `package Acme::Dep;\nour $VERSION = '${version}';\nrequire XSLoader; XSLoader::load();\n1;\n`,
    'Dep.xs': `#include "EXTERN.h"\n#include "perl.h"\n#include "XSUB.h"\n\nMODULE = Acme::Dep PACKAGE = Acme::Dep\n\ndouble\nhalf(int n)\n  CODE:\n    RETVAL = n / ${version === '1.00' ? '2' : '2.0'};\n  OUTPUT:\n    RETVAL\n`,
  }));
  expect((await distribution().check('--floors', 'all', '--mirror', folder)).findings[0]).toMatchObject({
    required: '1.01',
  });
});

test.concurrent("a module of the core is tried from the declared perl's copy on", async () => {
  const { folder } = mirrorOf('Text::Abbrev', ['1.00', '1.01'], (version) => ({
    'lib/Text/Abbrev.pm': `package Text::Abbrev;\nour $VERSION = '${version}';\nsub abbrev { {} }\n1;\n`,
  }));
  const box = sandbox({
    cpanfile: `requires 'perl', '5.010';`,
    ...demo(`use Text::Abbrev (); sub short { Text::Abbrev::abbrev('ab')->{a} }`),
    't/a.t': testFile(`use Demo; is Demo::short(), 'ab';`),
  });
  const { loud, report } = await box.check('--floors', 'all', '--mirror', folder);
  expect([loud, trialOf(report, 'Text::Abbrev').tried]).toEqual([
    ['error version-too-low Text::Abbrev runtime'],
    '1.01',
  ]);
});

test.concurrent(
  '`changed` tries what a change touches, and a failure that the base has too is old',
  async () => {
    const [cpan, box] = [mirror(2, 1.01), distribution()];
    const flags = [
      ...(await cpan.online()).flags,
      '--floors',
      'changed',
      '--base',
      box.commit(),
      '--only-new',
    ];
    box.write({ README: 'words' });
    expect([(await box.check(...flags)).loud, cpan.requests]).toEqual([[], []]);
    box.write(demo('use Acme::Dep; sub share { return Acme::Dep::half(shift) }'));
    expect(await box.check(...flags)).toMatchObject({
      status: 0,
      loud: [TOO_LOW],
      findings: [{ new: false }],
    });
  },
);

test.concurrent('the proxy is asked in place of the mirror', async () => {
  const { url } = await mirror(2, 1.01).online();
  const flags = [
    '--floors',
    'all',
    '--mirror',
    'http://127.0.0.1:1',
    '--cpanmetadb',
    'http://127.0.0.1:1/v1.0',
  ];
  const { status, stdout } = await distribution().run(['check', ...flags], {
    env: { http_proxy: url, no_proxy: '', NO_PROXY: '' },
  });
  expect([status, stdout]).toEqual([1, expect.stringContaining('t/share.t fails with Acme::Dep 1.00')]);
});

function escapingArchive() {
  const block = Buffer.alloc(1536);
  new Header({ path: 'top/../../escaped', type: 'File', size: 0, mode: 0o644, mtime: new Date(0) }).encode(
    block,
  );
  return gzipSync(block);
}

test.concurrent.each([
  ['an index that is down', /history/, (_, response) => response.writeHead(503).end()],
  ['an index that sends a page', /history/, (_, response) => response.end('<html>')],
  ['a mirror that is down', /authors/, (_, response) => response.writeHead(500).end()],
  ['a damaged archive', /authors/, (body, response) => response.end(body.subarray(0, 100))],
  [
    'a cut-off download',
    /authors/,
    (body, response) =>
      response
        .writeHead(200, { 'content-length': body.length })
        .write(body.subarray(0, 100), () => response.destroy()) || true,
  ],
  ['an archive that leaves its folder', /authors/, (_, response) => response.end(escapingArchive())],
])('%s is named, does not block, and is not kept', async (_, where, spoil) => {
  const box = distribution();
  const { url, flags } = await mirror(2, 1.01).online(
    (path, body, response) => where.test(path) && spoil(body, response),
  );
  const { status, loud, findings } = await box.check('--floors', 'all', ...flags);
  expect([status, loud, findings[0].message]).toEqual([0, [GAP], expect.stringContaining(url)]);
  expect([existsSync(join(box.top, 'cache/prereq-audit/archives')), readdirSync(box.scratch)]).toEqual([
    false,
    [],
  ]);
});

test('under --static nothing is fetched', async () => {
  const cpan = mirror(1, 0);
  const { status } = await distribution().run([
    'check',
    '--static',
    '--floors',
    'all',
    ...(await cpan.online()).flags,
  ]);
  expect([status, cpan.requests]).toEqual([2, []]);
});

test("an unknown bundle is no doubt for a floor that the last release's metadata has too", async () => {
  const box = distribution();
  box.write({
    cpanfile: null,
    'dist.ini': 'name = Demo\n[@SOMEONE]\n',
    'META.json': '{"prereqs":{"runtime":{"requires":{"Acme::Dep":"1.00"}}}}',
  });
  expect((await box.check('--floors', 'all', '--mirror', mirror(2, 1.01).folder)).loud).toEqual([TOO_LOW]);
});

test("a sibling is not tried below its distribution's floor", async () => {
  const box = sandbox({
    cpanfile: `requires 'List::Util', '1.45'; requires 'Sub::Util';`,
    ...demo('use Sub::Util ();'),
  });
  const { report } = await box.check('--floors', 'all', '--mirror', mirror(1, 0).folder);
  expect(trialOf(report, 'Sub::Util')).toMatchObject({
    outcome: 'not-tried',
    reason: 'the floor of List::Util stands for it',
  });
});

test.concurrent.each([
  ['0.50', 'not-tried', expect.stringMatching(/^1.00 passes, but .* starts in 2012/)],
  ['1.00', 'holds', null],
  ['1.005', 'holds', null],
])('a floor of %s, where the history starts with 1.00: %s', async (range, outcome, reason) => {
  const { report } = await distribution(range).check('--floors', 'all', '--mirror', mirror(3, 0).folder);
  expect(trialOf(report)).toMatchObject({ outcome, reason });
});

test.concurrent.each([
  ['entries that start with ./', 'tar czf $N.tar.gz ./$N'],
  ['zip', 'zip -qr $N.zip $N'],
  ['bzip2', 'tar cjf $N.tar.bz2 $N'],
])('an archive with %s is tried', async (_, pack) => {
  const { folder } = mirror(2, 1.01);
  const cwd = join(folder, 'authors/id/A/AC/ACME');
  execSync(`N=Acme-Dep-1.00; tar xf $N.tar.gz && rm $N.tar.gz && ${pack} && rm -r $N`, { cwd });
  const { report } = await distribution().check('--floors', 'all', '--mirror', folder);
  expect(trialOf(report).failures).toMatchObject([{ release: '1.00', required: '1.01' }]);
});

test.concurrent.each([
  ['plain Perl', {}],
  ['a release that must be built', { 'lib/Acme/Made.pm.PL': 'open my $out, ">", shift; print $out 1;' }],
])('%s is tried although its builder is not installed', async (_, more) => {
  const { folder } = mirror(2, 1.01, (version) => ({
    'Makefile.PL': `use Acme::Builder; use ExtUtils::MakeMaker; WriteMakefile(NAME => 'Acme::Dep', VERSION => '${version}');`,
    'META.json': JSON.stringify({ prereqs: { configure: { requires: { 'Acme::Builder': 0 } } } }),
    ...more,
  }));
  execSync(`cp -r ${installable([{ module: 'Acme::Builder' }])}/. ${folder}`);
  expect((await distribution().check('--floors', 'all', '--mirror', folder)).loud).toEqual([TOO_LOW]);
});

test.concurrent('a damaged archive does not hide a failure that was seen', async () => {
  const { folder } = mirror(3, 1.02);
  writeFileSync(join(folder, 'authors/id/A/AC/ACME/Acme-Dep-1.01.tar.gz'), 'damaged');
  const { loud, findings } = await distribution().check('--floors', 'all', '--mirror', folder);
  expect([loud, findings[0].required]).toEqual([[TOO_LOW, GAP], '1.02']);
});

test('a second mirror serves when the first is down', async () => {
  const down = new URL(await serve((_, response) => response.writeHead(503).end()));
  const second = mirror(1, 0).folder;
  const up = new URL(
    await serve((request, response) => response.end(readFileSync(join(second, request.url)))),
  );
  const http = new Http({ silenceMs: 60_000, wholeMs: 60_000, firstPauseMs: 1 });
  expect(await fetchArchive('A/AC/ACME/Acme-Dep-1.00.tar.gz', [down, up], http)).toHaveProperty('digest');
  await expect(fetchArchive('A/AC/ACME/X-1.tar.gz', [down], http)).rejects.toThrow('503');
});
