import { spawnSync } from 'node:child_process';
import { installRecord, MAKEFILE, site, X } from '../../support/fixtures';
import { demo, sandbox, testFile, verdicts } from '../../support/sandbox';

const WARNING = X('warning', 'runtime', 'uninstallable');
const installed = (body) => ({
  ...demo('use Acme::X;'),
  ...installRecord('Acme::X'),
  'site/Acme/X.pm': `package Acme::X;\n${body}\n1;`,
});

describe('uninstallable', () =>
  verdicts({
    'a floor on a module without a version': {
      cpanfile: `requires 'Acme::X', '1.2';`,
      files: installed(''),
      want: [WARNING],
    },
    'no floor on it': { cpanfile: `requires 'Acme::X';`, files: installed('') },
    'a version that is computed is one': {
      cpanfile: `requires 'Acme::X', '1.2';`,
      files: installed('our $VERSION = 1 + 1;'),
      args: ['--static'],
    },
    'a private helper': {
      cpanfile: `test_requires 'Acme::X';`,
      files: { 't/lib/Acme/X.pm': 'package Acme::X; 1;', 't/a.t': testFile(`use lib 't/lib'; use Acme::X;`) },
      want: [X('warning', 'test', 'uninstallable')],
    },
    'a stand-in for a module that exists': {
      site,
      cpanfile: `requires 'Acme::X';`,
      files: { ...demo('use Acme::X;'), 't/lib/Acme/X.pm': 'package Acme::X; 1;' },
    },
    'perl 5.10 is v5.100': {
      cpanfile: `requires 'perl', '5.10';`,
      want: ['warning uninstallable perl runtime'],
      first: { message: expect.stringContaining('Write 5.010 for perl 5.10') },
    },
    'a maintenance release that never came': {
      cpanfile: `requires 'perl', '5.010005';`,
      want: ['warning uninstallable perl runtime'],
    },
    'a release that needs a newer perl': {
      cpanfile: `requires 'perl', '5.014'; requires 'Acme::X', '2.0';`,
      files: installed(`use 5.020;\nour $VERSION = '2.0';`),
      want: [WARNING],
      first: { breaksBelow: '5.020' },
    },
    'where an older release is allowed too': {
      cpanfile: `requires 'perl', '5.014'; requires 'Acme::X', '1.0';`,
      files: installed(`use 5.020;\nour $VERSION = '2.0';`),
    },
    'a file that the release lacks': {
      files: { ...MAKEFILE, ...demo('use Demo::Part;'), 'lib/Demo/Part.pm': '1;', 'MANIFEST.SKIP': 'Part' },
      want: ['warning uninstallable Demo::Part runtime'],
    },
    'a file that MANIFEST forgets': {
      files: {
        ...MAKEFILE,
        ...demo('use Demo::Part;'),
        'lib/Demo/Part.pm': '1;',
        MANIFEST: 'lib/Demo.pm\nt/load.t\n',
      },
      want: ['warning uninstallable Demo::Part runtime'],
    },
    'one that is loaded only if it is there': {
      files: {
        ...MAKEFILE,
        ...demo('eval { require Demo::Part };'),
        'lib/Demo/Part.pm': '1;',
        'MANIFEST.SKIP': 'Part',
      },
    },
  }));

const SNAPSHOT = `# carton snapshot format: version 1.0
DISTRIBUTIONS
  Acme-One-1.50
    pathname: A/AC/ACME/Acme-One-1.50.tar.gz
    provides:
      Acme::One 1.50
      Acme::One::Part undef
    requirements:
      ExtUtils::MakeMaker 0
  Acme-Top-1.00
    pathname: A/AC/ACME/Acme-Top-1.00.tar.gz
    provides:
      Acme::Top 1.00
    requirements:
      Acme::One 2
`;

test.concurrent.each([
  [`requires 'Acme::One', '1.5'; requires 'Acme::One::Part'; requires 'perl', '5.010';`, 0],
  [`requires 'Acme::One', '2';`, 1],
  [`requires 'Acme::Top'; requires 'CGI';`, 2],
  [`requires 'Acme::One', '>= 1, != 1.50';`, 1],
  [`requires 'Acme::One::Part', '1';`, 1],
  [`requires 'Acme::Two'; on develop => sub { requires 'Acme::Three' }; test_requires 'Acme::Two';`, 2],
  [`recommends 'Acme::Two'; feature more => sub { requires 'Acme::Three' };`, 0],
  [`requires 'List::Util', '1.33'; requires 'Carp', '99';`, 1],
])('snapshot-drift names what carton check does for %s', async (cpanfile, count) => {
  const box = sandbox({ cpanfile, 'cpanfile.snapshot': SNAPSHOT });
  const { stdout } = spawnSync('carton', ['check'], { cwd: box.root, env: box.env, encoding: 'utf8' });
  const theirs = stdout.match(/(?<=^ {2})\S+/gm) ?? [];
  const { findings } = await box.check('--static');
  expect(
    findings
      .filter(({ rule }) => rule === 'snapshot-drift')
      .map(({ module }) => module)
      .sort(),
  ).toEqual(theirs.sort());
  expect(theirs).toHaveLength(count);
});

describe('snapshot-drift', () =>
  verdicts({
    'an indirect requirement that the snapshot lacks is a note': {
      site: 'Acme::One=1.50',
      cpanfile: `requires 'Acme::One';`,
      files: {
        ...demo('use Acme::One;'),
        'cpanfile.snapshot': SNAPSHOT.replace('ExtUtils::MakeMaker', 'Acme::Builder'),
      },
      notes: ['snapshot-drift Acme::Builder runtime'],
    },
  }));

describe('siblings have dates', () => {
  const files = { 't/a.t': 'use Test2::V0; ok 1; done_testing;' };
  const declaring = (text) => ({ cpanfile: `requires 'perl', '5.020'; test_requires ${text};`, files });
  verdicts({
    'a bare Test::More does not bring Test2::V0': {
      ...declaring(`'Test::More'`),
      want: ['error version-too-low Test::More test'],
      first: { required: '1.302200' },
    },
    'the core dates what the table does not': {
      ...declaring(`'Test::More', '0.88'`),
      files: { 't/a.t': testFile('use Test2::API;') },
      want: ['error version-too-low Test::More test'],
    },
    'a relative of the same age does': declaring(`'Test2::Suite'`),
    'and so does its own name': declaring(`'Test::More'; test_requires 'Test2::V0'`),
  });
});
