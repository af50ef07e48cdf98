import { findNamespaces } from '../../../src/read/scan/computed-names';
import { TokenIndex } from '../../../src/read/syntax/token-index';
import { withTokens } from '../../../src/read/syntax/tokenize';
import { scanSource } from '../../../src/read/scan/scan-source';

const mentionsIn = (source) => scanSource('x.pm', source).mentions;

describe('when X is loaded, and behind what', () => {
  test.each([
    ['use X;', 'compile'],
    ['sub f { eval { use X; } }', 'compile'],
    ['BEGIN { require X }', 'compile'],
    ['require X;', 'load'],
    ['require "X.pm";', 'load'],
    ['sub f { require X }', 'call'],
    ['my $f = sub { require X };', 'call'],
    ['require X if $y;', 'load conditional'],
    ['$y and require X;', 'load conditional'],
    ['if ($y) { 1 } else { require X }', 'load conditional'],
    ['eval { require X };', 'load eval'],
    ['eval "use X; 1";', 'load eval'],
    ['try { require X } catch { warn $_ };', 'load eval'],
    ['try { require X } catch { die $_ };', 'load'],
    ['eval { require X; 1 } or die;', 'load'],
    ['eval { require X; 1 } or do { warn; croak "no" };', 'load'],
    ['eval { require X }; die $@ if $@;', 'load'],
    ['eval { require X }; if (my $e = $@) { Error->throw }', 'load'],
    ['eval { require X }; die $@ if $@ && $@ !~ /locate/;', 'load eval'],
    ['my $ok = eval { require X }; die unless $ok;', 'load'],
    ['die unless eval { require X };', 'load'],
    ['if (!eval { require X }) { die }', 'load'],
    ['if (eval { require X }) { 1 } else { die }', 'load'],
    ['eval { require X } or eval { require Y } or die;', 'load eval'],
    ['eval { require X } or plan skip_all => "no";', 'load optional'],
    ['eval "use X"; plan skip_all => "no" if $@;', 'load optional'],
    ['eval { require Y } or require X;', 'load conditional probe'],
    ['eval { require Y } and require X;', 'load conditional probe'],
    ['use Module::Load::Conditional; can_load(modules => { X => 0 }) or die;', 'load'],
    ['use AutoLoader; 1;\n__END__\nsub f { require X }', 'call'],
    ['my $has = eval { require Y }; if ($has) { require X }', 'load conditional probe'],
    ['require X if $^O eq "MSWin32";', 'load conditional system'],
    ['use constant ODD => $^O eq "VMS"; if (ODD) { require X }', 'load conditional system'],
    ['sub f { return unless $^O eq "VMS"; require X }', 'call system'],
    ['use if $^O eq "VMS", "X";', 'compile conditional system'],
    ['plan skip_all => "no" unless $y; require X;', 'load skip'],
    ['plan skip_all => "no" unless $y; use X;', 'compile'],
    ['BEGIN { plan skip_all => "no" unless $y } use X;', 'compile skip'],
    ['BEGIN { plan skip_all => "no" unless $ENV{LIVE} } use X;', 'compile environment'],
    ['use Test2::Require::AuthorTesting; use X;', 'compile environment'],
    ['SKIP: { skip "no", 1 if $y; require X }', 'load skip'],
    ['SKIP: { skip "no", 1 if $y } require X;', 'load'],
    ['BEGIN { SKIP: { skip "no", 1 if $y; use_ok "X" } }', 'compile skip'],
    ['SKIP: { skip "no", 1 if $y; use X; }', 'compile'],
    ['TODO: { local $TODO = "later"; use_ok "X" }', 'load skip'],
    ['eval { require X }; if ($@) { if ($@ =~ /locate/) { exit 0 } die $@ }', 'load eval'],
    ['require X unless -f "META.yml";', 'load conditional environment'],
    ['require X if $] < 5.010;', 'load conditional <5.010'],
    ['if ("$]" < 5.010) { 1 } else { require X }', 'load conditional >=5.010'],
    ['use if $^V ge v5.14, "X";', 'compile conditional >=5.014'],
    ['use constant OLD => $] <= 5.008008; OLD and require X;', 'load conditional <5.008009'],
    ['sub f { if ($y) { croak "old" if $] < 5.020; require X } }', 'call conditional >=5.020'],
  ])('%s', (source, expected) => {
    const { timing, conditional, guard, perl } = mentionsIn(source).find(
      ({ module }) => module === 'X',
    ).context;
    const words = [
      timing,
      conditional && 'conditional',
      guard,
      perl?.from && `>=${perl.from}`,
      perl?.below && `<${perl.below}`,
    ];
    expect(words.filter(Boolean).join(' ')).toBe(expected);
  });

  test('a guard covers what runs after it, and compile time comes first', () => {
    const guards = (source) => mentionsIn(source).map(({ context }) => context.guard);
    expect(guards('eval { require X };\nrequire X;\nsub f { require X }')).toEqual(['eval', 'eval', 'eval']);
    expect(guards('eval { require X };\nuse X;')).toEqual(['eval', null]);
    expect(guards('require X;\neval { require X };')).toEqual([null, 'eval']);
  });
});

describe('idioms', () => {
  test.each([
    ['use parent qw(A::B C);', 'A::B C'],
    ['use parent -norequire, "A";', ''],
    ['use base A::B;', 'A::B'],
    ['use superclass A => 1.2;', 'A=1.2'],
    ['use if $] > 5, A => qw(B);', 'A'],
    ['use unless $x, "A";', 'A'],
    ['use aliased "A::B" => "C";', 'A::B'],
    ['use autouse A => qw(B);', 'A'],
    ['use Class::Autouse qw(:devel A B);', 'A B'],
    ['use prefork "A"; use later "B"; use only C => 1.5; use mixin "D";', 'A B C=1.5 D'],
    ['use syntax qw(try_catch);', 'Syntax::Feature::TryCatch'],
    ['use Moo; extends "A"; with "B", "C" => { -version => 1.5, -alias => { D => "E" } };', 'A B C=1.5'],
    ['use Mouse; has x => (traits => ["Array", "A::B"], isa => "C::D");', 'A::B'],
    ['use Role::Tiny::With; with "A";', 'A'],
    ['use Moo; with map "My::$_", qw(A B);', ''],
    ['my $with = $target->can("with"); $with->("A");', 'A'],
    ['use Moo; with ListOf options => (append => 1);', ''],
    ['use Test2::Tools::Target CLASS => "A";', 'A'],
    ['use_ok $_ for qw(A B); for my $m ("C") { require_ok($m) }', 'A B C'],
    [
      'use Module::Runtime; use constant KIND => "A"; my $c = "B"; use_module(KIND); use_module($c); use_module(OTHER);',
      'A B',
    ],
    ['use Module::Runtime; my $c = "B"; $c .= "::C"; use_module($c);', ''],
    ['my $c = "A"; eval "require $c" or die;', 'A'],
    ['use Object::Pad; class K { inherit Aa; apply Bb; }', 'Aa Bb'],
    ['Aa->import::into(1);', 'Aa'],
    ['sub with { 1 } with "A";', ''],
    ['use Mojo::Base "A", -signatures; use Mojo::Base -strict;', 'A'],
    ['use Object::Pad; class K :isa(A 1.2) :does(B) { }', 'A=1.2 B'],
    ['use MooseX::Declare; class K extends A with B { }', 'A B'],
    ['use Package::Variant importing => ["A"]; use Test::Class::Most parent => "B";', 'A B'],
    ['use Module::Runtime "use_module"; use_module("A", 2); Module::Runtime::require_module("B");', 'A=2 B'],
    ['use_module("A");', ''],
    ['use Class::Load ":all"; load_class("A", { -version => 3 }); try_load_class("B");', 'A=3 B?'],
    ['use Module::Load; load A::B; $x->load("C");', 'A::B'],
    ['use Module::Load::Conditional "can_load"; can_load(modules => { A => 1.2 });', 'A=1.2?'],
    ['use_ok "A", 1.5; require_ok("B/C.pm"); use ok "D";', 'D A=1.5 B::C'],
    ['use Test::Requires { A => 1.5, B => 0 };', 'A=1.5? B=0?'],
    ['use Test::Needs qw(A B);', 'A? B?'],
    ['use Test2::Require::Module A => "2";', 'A=2?'],
    ['use Test2::V0 -target => "A";', 'A'],
    [
      'use Plack::Builder; enable "A", b => "C"; enable "+D"; enable_if { 1 } "E", f => 1;',
      'Plack::Middleware::A D Plack::Middleware::E',
    ],
    ['use Catalyst qw(-Debug A +B::C);', 'Catalyst::Plugin::A B::C'],
    ['use Dancer2; set template => "template_toolkit", port => 1;', 'Dancer2::Template::TemplateToolkit'],
    [
      'use base "DBIx::Class::Core"; __PACKAGE__->load_components(qw(A +B));',
      'DBIx::Class::Core DBIx::Class::A B',
    ],
    ['use POE qw(Wheel::Run);', 'POE::Wheel::Run'],
    ['use Inline C => "x"; use Inline Config => 1;', 'Inline::C'],
    ['use Log::Any::Adapter "A"; Log::Any::Adapter->set("+B");', 'Log::Any::Adapter::A B'],
    ['DBI->connect("dbi:Pg:dbname=$x");', 'DBD::Pg'],
    ['use LWP::UserAgent; $ua->get("https://perl.org/");', 'LWP::Protocol::https'],
    ['use HTTP::Tiny; $ua->get("https://perl.org/");', 'IO::Socket::SSL'],
    ['A->VERSION(1.50); "B"->VERSION("2"); C->VERSION;', 'A=1.50 B=2'],
    ['eval "require A::$x"; eval "use B" . $x; require File::Spec->catfile("c");', ''],
  ])('%s', (source, expected) => {
    const named = mentionsIn(source).filter(({ via }) => via !== 'use');
    expect(
      named
        .map(
          ({ module, version, context }) =>
            `${module}${version ? `=${version}` : ''}${/eval|optional/.test(context.guard) ? '?' : ''}`,
        )
        .join(' '),
    ).toBe(expected);
  });

  test('files that are loaded by path', () => {
    const source =
      'require "a.pl"; do "./b/c.pl"; require "$FindBin::Bin/../d.pl"; do catfile($dir, "e.pl"); do { 1 };';
    expect(scanSource('x', source).fileMentions.map(({ path }) => path)).toEqual([
      'a.pl',
      'b/c.pl',
      'd.pl',
      'e.pl',
    ]);
  });

  test('a word of a list has its own line', () => {
    expect(mentionsIn('use parent qw(\n  A\n  B\n);').map(({ line }) => line)).toEqual([1, 2, 3]);
  });
});

test.each([
  ['my $class = "Mail::Mailer::$type";', ['Mail::Mailer']],
  ['load("Mail::Mailer::${type}Lite");', ['Mail::Mailer']],
  ["load('Mail::Mailer::' . lc $type);", ['Mail::Mailer']],
  ['load(qq{Mail::Mailer::$type});', ['Mail::Mailer']],
  ['*{"Mail::Mailer::$name"} = $code;', []],
  ["my $stash = 'Mail::Mailer::';", []],
  ['1; # load("Mail::Mailer::$type")', []],
  ['=pod\n\n  load("Mail::Mailer::$type");\n\n=cut', []],
])('names are made up in %j under %j', (source, prefixes) => {
  expect(withTokens(source, 1, (tokens) => findNamespaces(new TokenIndex(tokens)))).toEqual(prefixes);
});
