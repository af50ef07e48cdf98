/** Pragmas that CPAN cannot supply, so that only a newer perl will do. */
export const PERL_PRAGMAS: ReadonlyMap<string, string> = new Map([
  ['feature', '5.010'],
  ['mro', '5.010'],
  ['overloading', '5.010001'],
  ['deprecate', '5.012'],
  ['builtin', '5.036'],
  ['source::encoding', '5.042'],
]);

/** The modules that pretend to be such a pragma on older perls. */
export const STAND_INS: ReadonlyMap<string, RegExp> = new Map([
  ['mro', /^(?:MRO::Compat|Moo|Moose|Class::C3::Componentised|DBIx::Class)(?:::|$)/],
  ['builtin', /^builtin::/],
]);
