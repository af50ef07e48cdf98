import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { highest } from '../../../src/model/version';
import { perlMinimums } from '../../../src/judge/needs/minimums/perl';
import { scanSource } from '../../../src/read/scan/scan-source';
import { tokenize } from '../../../src/read/syntax/tokenize';
import { PROJECT } from '../../support/folders';
import { perl } from '../../support/sandbox';

const minimumOf = (source) =>
  highest(
    perlMinimums(scanSource('x', source), () => false),
    ({ version }) => version,
  )?.version ?? null;

test.each([
  ['use 5.008_001;', '5.008001'],
  ['require v5.14;', '5.014'],
  ['$x // 1;', '5.010'],
  ['state $x = 1;', '5.010'],
  ['$x ~~ @y;', '5.010'],
  ['given ($x) { }', '5.010'],
  ['/(?<name>a)/;', '5.010'],
  ['sub f { /(?<name>$a)/ if $x }', '5.010'],
  ['eval { /(?<a>$b)/ }; /(?<c>d)/;', '5.010'],
  ['s/a\\Kb//;', '5.010'],
  ['/a++b/;', '5.010'],
  ['-f -r $x;', '5.010'],
  ['sub f (_) { }', '5.010'],
  ['use mro "c3";', '5.010'],
  [`use feature 'class'; class A { field $x :param :reader = 1; }`, '5.040'],
  [`use feature 'class'; class A { field $x :reader(x) :writer; }`, '5.042'],
  [`use feature 'class'; class A { method a { $self->&b } }`, '5.042'],
  ['use My::Style; class A { field $x :reader; }', null],
  ['try { } catch ($e) { } finally { }', '5.036'],
  ['use Try::Tiny; try { } catch { } finally { };', null],
  ['${^HOOK}{require__before} = sub { };', '5.038'],
  ['&CORE::chdir($x);', '5.042'],
  [`no warnings 'experimental::keyword_any';`, '5.042'],
  ['package A 1.2;', '5.012'],
  ['sub f { ... }', '5.012'],
  ['each @list;', '5.012'],
  ['package A { }', '5.014'],
  ['s/a/b/r;', '5.014'],
  ['tr/a/b/r;', '5.014'],
  ['/a/aa;', '5.014'],
  ['use re "/x";', '5.014'],
  ['__SUB__->();', '5.016'],
  ['use feature ":5.16";', '5.016'],
  ['my sub f { }', '5.018'],
  ['no warnings "experimental::smartmatch";', '5.018'],
  ['sub f ($x) { }', '5.020'],
  ['my %s = %h{"a"};', '5.020'],
  ['use experimental "postderef"; $x->@*;', '5.020'],
  ['/(a)/n;', '5.022'],
  ['while (<<>>) { }', '5.022'],
  ['$x->@*;', '5.024'],
  ['$x->%{"a"};', '5.024'],
  ['print <<~E;\n E\n', '5.026'],
  ['/a/xx;', '5.026'],
  ['state @x = (1);', '5.028'],
  ['$x isa Foo;', '5.032'],
  ['1 < $x <= 3;', '5.032'],
  ['try { } catch ($e) { }', '5.034'],
  ['0o17;', '5.034'],
  ['for my ($k, $v) (%h) { }', '5.036'],
  ['defer { }', '5.036'],
  ['builtin::trim($x);', '5.036'],
  ['use feature "class";', '5.038'],
  ['sub f ($x //= 1) { }', '5.038'],
  ['use builtin "inf";', '5.040'],
  ['$x ^^ $y;', '5.040'],
  ['use feature "keyword_any";', '5.042'],
])('%s needs %s', (source, version) => expect(minimumOf(source)).toBe(version));

test.each([
  'split //, $x;',
  'print ~~@list;',
  '1 ... 5;',
  'keys %h; keys @$x[0];',
  '/[*+]+\\++ a/x; /\\\\K/; /\\Q(?<a>++\\E/; /$a+/;',
  '$a % $b{c}; $x->{state}; $o->isa("A"); $x < 1 && $y > 2;',
  'sub f ($$;@) { }',
  'eval q{ $x->@*; 1 };',
  'eval { require 5.010 };',
  'require 5.014 if $x;',
  'use if $] >= 5.018, warnings => "experimental";',
  'if ($] >= 5.010) { require mro }',
  'use Syntax::Keyword::Try; try { } catch ($e) { }',
  'use Filter::signatures; no warnings "experimental::signatures"; sub f ($x) { }',
  'if (Class::MOP::IS_RUNNING_ON_5_10) { $x = qr/(?<a>$b)/ }',
  'eval { /(?<a>$b)/ };',
  'use Function::Parameters; fun f ($x) { }',
  'BEGIN { plan skip_all => "old" if $] < 5.014 } s/a/b/r;',
])('%s needs nothing', (source) => expect(minimumOf(source)).toBeNull());

test.each(readdirSync(join(PROJECT, 'dist/perl')))(
  'Perl::MinimumVersion finds that %s runs on 5.8.1',
  (file) => {
    const check = 'use Perl::MinimumVersion; print Perl::MinimumVersion->new(shift)->minimum_version->numify';
    expect(Number(perl(check, '', join(PROJECT, 'dist/perl', file)))).toBeLessThanOrEqual(5.008001);
  },
);

test("the tracer's later parts load nothing, since perl 5.8.1 would send even CORE::require back to the tracer", () => {
  const sources = readdirSync(join(PROJECT, 'dist/perl')).map((name) =>
    readFileSync(join(PROJECT, 'dist/perl', name), 'utf8'),
  );
  const parts = sources.filter((source) => source.includes('# Part of the tracer'));
  const loads = parts.flatMap((source) =>
    tokenize(source).tokens.filter(
      ({ kind, text }) => kind === 'word' && /^(?:CORE::)?(?:require|do|use)$/.test(text),
    ),
  );
  expect([parts.length, loads]).toEqual([3, []]);
});
