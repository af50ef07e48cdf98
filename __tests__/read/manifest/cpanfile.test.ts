import { join } from 'node:path';
import fc from 'fast-check';
import { readCpanfile } from '../../../src/read/manifest/cpanfile';
import { PROJECT, temporaryFolder, writeFiles } from '../../support/folders';
import { perl } from '../../support/sandbox';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { readFileTree } from '../../../src/system/file-tree';

function readLiterally(cpanfile) {
  const folder = temporaryFolder();
  writeFiles(folder, { cpanfile });
  return readCpanfile('cpanfile', readFileTree(folder)).manifest;
}

const WITH_MODULE_CPANFILE = String.raw`
  use Module::CPANfile;
  my $file = Module::CPANfile->load(shift);
  for ([ '', $file->prereq_specs ], map { [ $_->identifier, $_->prereqs->as_string_hash ] } $file->features) {
    my ($feature, $specs) = @$_;
    for my $phase (keys %$specs) { for my $relationship (keys %{ $specs->{$phase} }) {
      my $modules = $specs->{$phase}{$relationship};
      print join("\t", $_, $modules->{$_}, $phase, $relationship, $feature), "\n" for keys %$modules;
    } }
  }`;

function expectAgreement(text, ours) {
  const folder = temporaryFolder();
  writeFiles(folder, { cpanfile: text });
  const expected = perl(WITH_MODULE_CPANFILE, '', join(folder, 'cpanfile'))
    .split('\n')
    .filter(Boolean)
    .sort();
  execFileSync('perl', [join(PROJECT, 'dist/perl/read-cpanfile.pl'), 'cpanfile', 'out'], { cwd: folder });
  const ran = readFileSync(join(folder, 'out'), 'utf8').split('\n').filter(Boolean);
  expect(ran.map((row) => row.replace(/\t\d+$/, '')).sort()).toEqual(expected);
  if (ours)
    expect(
      ours
        .map(({ module, range, phase, relationship, feature }) =>
          [module, range, phase, relationship, feature ?? ''].join('\t'),
        )
        .sort(),
    ).toEqual(expected);
}

const statement = fc.record({
  keyword: fc.constantFrom(
    'requires',
    'recommends',
    'suggests',
    'conflicts',
    'test_requires',
    'build_requires',
    'configure_requires',
    'author_requires',
  ),
  tail: fc.constantFrom(
    '',
    ", '1.50'",
    ' => "2.0"',
    ', 3',
    ", '>= 1.2, < 2.0'",
    ", '1.1', git => 'x'",
    ", dist => 'x'",
  ),
  quote: fc.constantFrom("'", '"'),
  hasParentheses: fc.boolean(),
  around: fc.constantFrom(
    '%',
    'on test => sub { % };',
    "on('develop', sub { % });",
    "feature 'f#', 'F' => sub { % };",
    'feature f# => sub { on build => sub { % } };',
  ),
});

test.each(
  fc
    .sample(fc.array(statement, { minLength: 1, maxLength: 12 }), { seed: 4, numRuns: 25 })
    .map((each, at) => [at, each]),
)('generated cpanfile %i reads as Module::CPANfile reads it, run or not', async (_, statements) => {
  const text = statements
    .map(({ keyword, tail, quote, hasParentheses, around }, at) => {
      const args = `${quote}Acme::M${at}${quote}${tail}`;
      return around
        .replace('#', at)
        .replace('%', hasParentheses ? `${keyword}(${args});` : `${keyword} ${args};`);
    })
    .join('\n');
  expectAgreement(text, (await readLiterally(text)).declarations);
});

test('conditions, loops and variables', () => {
  expectAgreement(
    `my $v = '1.2'; requires $_, $v for qw(A B); if ($^O eq 'none') { requires 'C' } else { requires 'D' } mirror 'x';`,
  );
});

test('read literally, a condition is kept and a loop is owned up to', async () => {
  const { declarations, complete } = await readLiterally(
    `requires 'A' if $^O eq 'x';\nrequires $_ for qw(B);`,
    null,
  );
  expect(declarations).toMatchObject([
    { module: 'A', condition: 'machine', place: { file: 'cpanfile', line: 1 } },
  ]);
  expect(complete).toBe(false);
});
