import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { demo, hidden, sandbox, testFile } from '../../support/sandbox';

const site = 'Acme::Old=3 Acme::New Acme::Kept Acme::Computed';
const BASE = {
  cpanfile: `requires 'Acme::Kept';\n`,
  ...demo('use Acme::Kept;\nuse Demo::Part;'),
  'lib/Demo/Part.pm': `package Demo::Part;\nuse Acme::Old;\n${hidden('Computed')}\nsub later { require Acme::New }\n${'# the same\n'.repeat(9)}1;\n`,
  't/a.t': testFile(`use Demo; open my $f, '>>', "$SITE/../runs"; print $f 'x';`),
};
const novelty = (findings) =>
  Object.fromEntries(
    findings.filter(({ severity }) => severity === 'error').map((each) => [each.module, each.new]),
  );
const OLD = { 'Acme::Old': false, 'Acme::Computed': false };

test.concurrent.each([
  ['moved lines', { 'lib/Demo/Part.pm': `\n\n${BASE['lib/Demo/Part.pm']}` }, OLD],
  [
    'a renamed file',
    {
      'lib/Demo/Part.pm': null,
      'lib/Demo/Piece.pm': BASE['lib/Demo/Part.pm'].replace('Part', 'Piece'),
      ...demo('use Acme::Kept;\nuse Demo::Piece;'),
    },
    OLD,
  ],
  [
    'a lazy load that became certain',
    demo('use Acme::Kept;\nuse Demo::Part;\nuse Acme::New;'),
    { ...OLD, 'Acme::New': true },
  ],
  [
    'a new computed load',
    demo(`use Acme::Kept;\nuse Demo::Part;\n${hidden('New')}`),
    { ...OLD, 'Acme::New': true },
  ],
  ['a deleted declaration', { cpanfile: '' }, { ...OLD, 'Acme::Kept': true }],
])('%s', async (_, change, expected) => {
  const box = sandbox(BASE, { site });
  const base = box.commit();
  box.write(change);
  box.commit();
  const { findings, status } = await box.check('--base', base, '--only-new');
  expect(novelty(findings)).toEqual(expected);
  expect(status).toBe(Object.values(expected).includes(true) ? 1 : 0);
  expect(readFileSync(join(box.top, 'runs'), 'utf8')).toBe('x');
});

test('the base is fetched into a checkout of depth 1, in a subfolder, export-ignore or not', async () => {
  const origin = sandbox(
    Object.fromEntries(
      Object.entries({ ...BASE, '.gitattributes': 'cpanfile export-ignore' }).map(([name, text]) => [
        `dists/one/${name}`,
        text,
      ]),
    ),
    { site },
  );
  const base = origin.commit();
  origin.write({ 'dists/one/cpanfile': `requires 'Acme::Kept', '0.5';\nrequires 'Acme::Old';\n` });
  origin.commit();
  execFileSync('git', ['clone', '-q', '--depth=1', `file://${origin.root}`, join(origin.top, 'clone')]);
  const { report } = await origin.check(join(origin.top, 'clone/dists/one'), '--base', base);
  expect(novelty(report.findings)).toEqual({ 'Acme::Computed': false });
  expect(report.base.changes).toMatchObject([
    { module: 'Acme::Kept', from: '0', to: '0.5' },
    { module: 'Acme::Old', from: null, to: '0' },
  ]);
});

test('a distribution whose folder was renamed has the same findings', async () => {
  const box = sandbox(
    { 'old/cpanfile': `requires 'Acme::Kept';`, 'old/lib/A.pm': 'use Acme::Old;' },
    { site },
  );
  const base = box.commit();
  box.git('mv', 'old', 'new');
  expect(novelty((await box.check('new', '--static', '--base', base)).findings)).toEqual({
    'Acme::Old': false,
  });
});

test('without a base to be had, it says so and all is new', async () => {
  const { report, status } = await sandbox(BASE, { site }).check('--base', 'main', '--only-new');
  expect([status, report.findings.every((each) => each.new), report.notices]).toEqual([
    1,
    true,
    [expect.stringContaining('every finding counts as new')],
  ]);
});
