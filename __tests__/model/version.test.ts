import fc from 'fast-check';
import { minimumOf, parseRange, raiseMinimum, satisfies } from '../../src/model/range';
import { compareVersions, isBelow, isVersion, perlDecimal, perlName } from '../../src/model/version';
import { perl } from '../support/sandbox';

const digits = fc.stringMatching(/^[0129]{1,7}$/);
const part = fc.constantFrom(0, 1, 2, 9, 10, 100, 200, 999, 1000);
const trial = fc.option(
  fc.stringMatching(/^[019]{1,2}$/).map((text) => `_${text}`),
  { nil: '', freq: 2 },
);
const version = fc.oneof(
  part.map(String),
  fc.tuple(part, digits, trial).map(([whole, fraction, tail]) => `${whole}.${fraction}${tail}`),
  fc
    .tuple(fc.array(part, { minLength: 3, maxLength: 4 }), fc.constantFrom('', 'v'), trial)
    .map(([parts, v, tail]) => v + parts.join('.') + tail),
  fc.array(part, { minLength: 1, maxLength: 2 }).map((parts) => `v${parts.join('.')}`),
);
const clause = fc
  .tuple(fc.constantFrom('', '<', '<=', '>', '>=', '==', '!='), version)
  .map((pair) => pair.join(' ').trim());
const range = fc.array(clause, { minLength: 1, maxLength: 3 }).map((clauses) => clauses.join(', '));
const lines = (rows) => rows.map((row) => `${row.join('|')}\n`).join('');

test('versions compare as version.pm compares them', () => {
  const pairs = fc.sample(fc.tuple(version, version), { seed: 1, numRuns: 3000 });
  const answers = perl(
    'use version; while (<STDIN>) { chomp; my ($x, $y) = split /[|]/; print version->parse($x) <=> version->parse($y), "\\n" }',
    lines(pairs),
  );
  expect(lines(pairs.map(([a, b]) => [a, b, compareVersions(a, b)]))).toBe(
    lines(pairs.map((pair, at) => [...pair, answers.split('\n')[at]])),
  );
});

test('ranges accept what CPAN::Meta::Requirements accepts', () => {
  const pairs = fc.sample(fc.tuple(range, version), { seed: 2, numRuns: 2000 });
  // It refuses a range that nothing satisfies.
  const oracle = `use CPAN::Meta::Requirements; while (<STDIN>) { chomp; my ($range, $v) = split /[|]/;
    my $r = CPAN::Meta::Requirements->new;
    print eval { $r->add_string_requirement(M => $range); $r->accepts_module(M => $v) } ? 1 : 0, "\\n" }`;
  const answers = perl(oracle, lines(pairs)).split('\n');
  expect(lines(pairs.map(([r, v]) => [r, v, Number(satisfies(v, r))]))).toBe(
    lines(pairs.map((pair, at) => [...pair, answers[at]])),
  );
});

test('a raised range accepts nothing below the floor, and nothing that it refused before', () => {
  fc.assert(
    fc.property(range, version, version, (old, floor, probe) => {
      const raised = raiseMinimum(old, floor);
      if (raised !== null && satisfies(probe, raised))
        expect([satisfies(probe, old), isBelow(probe, floor)]).toEqual([true, false]);
    }),
    { seed: 3, numRuns: 2000 },
  );
});

test.each([
  ['1.10', '1.9', -1],
  ['1.2', 'v1.200.0', 0],
  ['1.2.3', '1.002003', 0],
  ['1.50', '1.5', 0],
  ['2.06_06', '2.07', -1],
  ['1.2.3.4', '1.2.3', 1],
])('%s against %s', (a, b, order) => expect(compareVersions(a, b)).toBe(order));

test.each(['', 'abc', '1.2a', '1..2', '1_2_3', '-1', '1.2 3', 'v'])('"%s" is no version', (text) =>
  expect(isVersion(text)).toBe(false),
);

test('floors and bounds', () => {
  expect(minimumOf('>= 1.2, != 1.5, < 2.0')).toBe('1.2');
  expect(raiseMinimum('>= 1.2, != 1.5, < 2.0', '1.40')).toBe('>= 1.40, != 1.5, < 2.0');
  expect(raiseMinimum('< 2.0', '2.1')).toBeNull();
  expect(parseRange('~> 1.2')).toBeNull();
});

test("perl's own versions", () => {
  expect(['v5.24', '5.8.1', '5.010000', '5.01'].map(perlDecimal)).toEqual([
    '5.024',
    '5.008001',
    '5.010',
    '5.010',
  ]);
  expect(['5.010', '5.008001'].map(perlName)).toEqual(['5.10', '5.8.1']);
});
