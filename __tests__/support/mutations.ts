import fc from 'fast-check';

const PIECES = [
  ...'(){}[]<>;,/?:#"\'`$@%&*=\\\n\r\0 '.split(''),
  ...'use no require do eval try catch sub if unless else or and skip return BEGIN package class with enable on feature requires PREREQ_PM NAME map A A::B 1.2 v5.10 q qw s tr <<E <<~E E =pod =cut format => -> $^O $] $@ $x %x __END__ é'
    .split(' ')
    .map((word) => `${word} `),
];

export const soup = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 60, size: 'max' })
  .map((pieces) => pieces.join(''));

/** The text with some stretches cut out, doubled or replaced. */
export function mutationsOf(text) {
  const edit = fc.tuple(
    fc.nat(text.length),
    fc.nat(12),
    fc.option(fc.constantFrom('', ...PIECES), { nil: null }),
  );
  return fc
    .array(edit, { minLength: 1, maxLength: 5 })
    .map((edits) =>
      edits.reduce(
        (now, [at, length, piece]) =>
          now.slice(0, at) + (piece ?? now.slice(at, at + length).repeat(2)) + now.slice(at + length),
        text,
      ),
    );
}
