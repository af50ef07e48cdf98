import { readdirSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { parseIndex } from '../../../src/read/cpan/package-index';
import { INDEX, packedIndex, served } from '../../support/cpan';
import { temporaryFolder, writeFiles } from '../../support/folders';
import { demo, sandbox, verdicts } from '../../support/sandbox';

const ROWS = [
  'Acme::Bare undef Acme-Kit-2.0',
  'Acme::Kit 2.0 Acme-Kit-2.0',
  'Acme::Kit::Slurp 0.5 Acme-Kit-Slurp-0.5',
  'Acme::Calendar 0.21 Acme-Calendar-0.21',
  'Other::Name 2.0 Acme-Kit-2.0',
];

function mirrorWith(index = packedIndex(ROWS)) {
  const folder = temporaryFolder();
  writeFiles(folder, { [INDEX]: index });
  return folder;
}

const withIndex = (mirror) => ['--static', '--cpan-index', '--mirror', mirror];
const args = withIndex(mirrorWith());

test('finds every row of an index in any order, and nothing else', () =>
  fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(fc.stringMatching(/^[AaB_][ab1]?(::[AaB]){0,2}$/), { minLength: 2 }),
      async ([absent, ...names]) => {
        const index = await parseIndex(packedIndex(names.map((name, at) => `${name} ${at} Kit${at}-1.0`)));
        expect(names.map((name) => index.find(name).distribution)).toEqual(names.map((_, at) => `Kit${at}`));
        expect(index.find(absent)).toBeNull();
      },
    ),
    { seed: 3, numRuns: 200 },
  ));

verdicts({
  'a sibling under another name': {
    args,
    cpanfile: "requires 'Acme::Kit';",
    files: demo('use Other::Name;'),
    notes: ['sibling Other::Name runtime'],
  },
  'a like name in another distribution': {
    args,
    cpanfile: "requires 'Acme::Kit';",
    files: demo('use Acme::Kit; use Acme::Kit::Slurp;'),
    want: ['error undeclared Acme::Kit::Slurp runtime'],
    first: { message: expect.stringContaining('It is in the distribution Acme-Kit-Slurp.') },
  },
  'an undeclared module that CPAN lacks': {
    args,
    files: demo('use Corp::Secret;'),
    want: ['error undeclared Corp::Secret runtime'],
    first: { message: expect.stringContaining("CPAN's index has no such module.") },
  },
  'a misspelt declaration': {
    args,
    cpanfile: "requires 'Acme::Calender';",
    files: demo('use Acme::Calender;'),
    want: ['warning uninstallable Acme::Calender runtime'],
    first: { message: expect.stringContaining('Did you mean Acme::Calendar?') },
  },
  'a minimum above the newest release, and one on a module without a version': {
    args,
    cpanfile: "requires 'Acme::Calendar', '2.1'; requires 'Acme::Bare', '1';",
    files: demo('use Acme::Calendar; use Acme::Bare;'),
    want: ['warning uninstallable Acme::Bare runtime', 'warning uninstallable Acme::Calendar runtime'],
  },
  'a word in the code of a dist.ini': {
    args,
    files: {
      'dist.ini':
        "name = Demo\n[GatherDir]\n[AutoPrereqs]\n[MakeMaker::Awesome]\nheader = die if $^O eq 'MSWin32';\n",
    },
    none: 'uninstallable',
  },
  'modules that are installed, core, or have a source of their own': {
    args,
    site: 'Corp::A Acme::Calendar=2.1',
    cpanfile: `requires 'Corp::A'; requires 'Acme::Calendar', '2.1'; requires 'Carp';
      requires 'Corp::B', git => 'https://example.com/b.git'; mirror 'https://example.com/'; requires 'Corp::C';`,
    files: demo('use Corp::A; use Corp::B; use Corp::C; use Acme::Calendar; use Carp;'),
  },
});

test.each([
  ['cut off', packedIndex(ROWS).subarray(0, 90), 'unexpected end of file'],
  ['short of lines', packedIndex(ROWS, 9), 'it ends after 5 of its 9 lines'],
  ['a web page', gzipSync('<html>'), 'header'],
  ['not packed', Buffer.from('<html>'), 'incorrect header check'],
  ['missing', null, 'there is no such file'],
])('an index that is %s is a warning', async (_, index, cause) => {
  const { loud, findings } = await sandbox({ cpanfile: '' }).check(...withIndex(mirrorWith(index)));
  expect([loud, findings[0].message]).toEqual([['warning incomplete-trace'], expect.stringContaining(cause)]);
});

test('one download serves for a day, is then revalidated, and outlasts the mirror', async () => {
  const server = await served(mirrorWith());
  const box = sandbox({ cpanfile: "requires 'Acme::Kit';", ...demo('use Other::Name;') });
  const check = () => box.check(...withIndex(server.url));
  const age = () => {
    const folder = join(box.env.XDG_CACHE_HOME, 'prereq-audit/index');
    for (const name of readdirSync(folder)) utimesSync(join(folder, name), 0, 0);
  };
  await check();
  await check();
  age();
  await check();
  await check();
  expect(server.requests).toEqual([`200 /${INDEX}`, `304 /${INDEX}`]);

  age();
  server.isDown = true;
  const { loud, report } = await check();
  expect([loud, report.notices[0]]).toEqual([
    [],
    expect.stringMatching(/503.*stale copy of Thu, 11 Jan 2024/),
  ]);
  rmSync(box.env.XDG_CACHE_HOME, { recursive: true });
  expect((await check()).loud).toContain('warning incomplete-trace');
});

test('under --static the settings file does not choose the mirror', async () => {
  const [chosen, proxy] = [await served(mirrorWith()), await served(temporaryFolder())];
  const box = sandbox({ cpanfile: '', '.prereq-audit.yml': `cpan-index: true\nmirror: ${chosen.url}\n` });
  const { stdout } = await box.run(['check', '--static'], {
    env: { https_proxy: proxy.url, no_proxy: '', NO_PROXY: '' },
  });
  expect([chosen.requests, stdout]).toEqual([[], expect.stringContaining('cpan.metacpan.org')]);
});
