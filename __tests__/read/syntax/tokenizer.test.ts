import { scanSource } from '../../../src/read/scan/scan-source';
import { decode, encode } from '../../../src/system/encoding';
import { tokenize } from '../../../src/read/syntax/tokenize';

// Each snippet hides `use Wrong;` where only a misreading would find it, and is followed by `use Right;`.
test.each([
  ['single quotes', String.raw`my $x = 'it\'s; use Wrong;';`],
  ['nested delimiters', 'my $x = q{ { } ; use Wrong; };'],
  ['a comment before the delimiter', 'my $x = q # c\n(; use Wrong;);'],
  ['# as a delimiter', 'my $x = q#; use Wrong;#;'],
  ['a letter as a delimiter', 'my $x = q z; use Wrong;z;'],
  ['two bracketed parts', 's{; use Wrong;} # c\n {; use Wrong;}gx;'],
  ['tr with quotes', `tr/'"/"'/; y/;//;`],
  ['two here-documents', `print <<A, <<'B';\nuse Wrong;\nA\nuse Wrong;\nB`],
  ['an indented here-document', 'my $x = <<~ "E";\n  use Wrong;\n  E'],
  ['a here-document after a handle', 'print $fh <<E;\nuse Wrong;\nE'],
  ['an empty terminator', 'print <<"";\nuse Wrong;\n'],
  ['an array named $', 'ok(!@$); my %h = (%$);'],
  ['a shift', 'my $x = 1 <<BITS; my $y = $x<<BITS;'],
  ['division', `my $x = $a / 2 + $h{a} / 3 + f() / 4 + PI / 5 + $i++ / 6 + time / 7;`],
  ['a match after a word', `split /'/, $x; ok /; use Wrong;'/; return /"/;`],
  ['a match after a block', `if ($x) { 1 } /'/ and print; grep { 1 } /"/;`],
  ['defined-or', 'my $x = shift // 0; my $y = $x // 1; my @z = split //, $y;'],
  [
    'quote words as keys and methods',
    'my %h = (s => 1, y => 2); $h{q}; $h{-m}; $o->s(1); $o->y; sub m { 1 } -s $f;',
  ],
  ['punctuation variables', `local ($", $', $;, $#x, $#{$x}, $(, $)); local *" = \\'x'; @- = %+;`],
  ['a prototype', 'sub f ($;$) { 1 } my $c = sub ($) { 1 };'],
  ['a signature', 'sub f ($x, $, $y = { a => ")" }, $=, @) { 1 }'],
  ['attributes', `sub f :prototype($) :Path('/) Args(0) { 1 }`],
  ['POD', '\n=head1 A\n\nuse Wrong;\n\n=cutlery\nuse Wrong;\n=cut\n'],
  ['a format', `format STDOUT =\n@<<< '\nuse Wrong;\n.`],
  ['readline and comparison', 'while (<$fh>) { 1 } my @f = <*.c>; $a < $b and $c > $d;'],
  ['postfix dereference', 'my @a = $r->@*; my $n = $r->$#* / 2; $r->%*;'],
  ['the old package separator', `&main'f; $main'x = 1; print'; use Wrong;';`],
  ['a key named class before a conditional', `f(class => $x ? 1 : g(')'));`],
  ['a label', 'OUTER: for (1) { next OUTER }'],
  ['a hash key named use', 'my %h = (use => Wrong, require => Wrong); $o->require_it; $h{require};'],
  ['try without a semicolon', 'try { 1 } catch { 2 }'],
])('%s', (_, snippet) => {
  const source = `${snippet}\nuse Right;\n__END__\nuse Wrong; '`;
  const { mentions, fault } = scanSource('x.pm', source);
  expect(fault).toBeNull();
  expect(mentions.map(({ module, line }) => [module, line])).toEqual([
    ['Right', snippet.split('\n').length + 1],
  ]);
});

test.each([
  ['my $x = "open;', 'the quote that starts with " never ends'],
  [';'.repeat(1_000_001), 'it has more than 1000000 tokens'],
  [`sub f :${'a '.repeat(1_000_001)}`, 'it has more than 1000000 tokens'],
  [`qw(${'A '.repeat(400_000)})`, 'it has more than 1000000 tokens'],
  ['sub f {', '{ is never closed'],
  ['1 }', 'unmatched }'],
  ['print <<E;\ntext', 'the here-document E never ends'],
  ['('.repeat(2000), 'brackets nest more than 1000 deep'],
])('a fault is named: %.20s', (source, message) =>
  expect(tokenize(source).fault).toEqual({ message, line: 1 }),
);

test.each(['utf8', 'utf8-bom', 'latin1', 'latin1-bom', 'utf16le', 'utf16le-bom', 'utf16be', 'utf16be-bom'])(
  '%s goes there and back',
  (encoding) => {
    const decoded = { text: 'use Café;\r\n', encoding };
    expect(decode(encode(decoded))).toEqual(decoded);
  },
);

test('the data may start with =>, but a key may be named like its marker', () => {
  expect(tokenize('1;\n__DATA__\n => ]')).toMatchObject({ fault: null, dataStart: 11 });
  expect(tokenize('%h = (__END__ => 1); $h{__END__};').dataStart).toBeNull();
});

test('names beyond ASCII stay apart', () => {
  const names = ['aλ', 'aπ', 'aÿ', 'aλ', 'aш'];
  expect(tokenize(names.join(' ')).tokens.map(({ text }) => text)).toEqual(names);
});

test('a file may have more names than the tables start with', () => {
  const names = Array.from({ length: 70_000 }, (_, number) => `f${number}`);
  const { mentions, usage } = scanSource('x', `use First;\n${names.join('(); ')}(); Late->new;\nuse Last;`);
  expect(mentions.map(({ module }) => module)).toEqual(['First', 'Last']);
  expect(names.filter((name) => !usage.functions.has(name))).toEqual([]);
  expect([...usage.packages]).toEqual(['Late']);
});
