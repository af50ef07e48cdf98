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

/** Core modules that have no release on CPAN. Module::CoreList does not tell them from those that have. */
export const ONLY_WITH_PERL = new RegExp(
  `^(?:${`AnyDBM_File attributes B B::(?:Concise|Deparse) Benchmark blib bytes charnames Class::Struct DBM_Filter Devel::Peek
    diagnostics DirHandle English ExtUtils::Embed Fcntl feature File::(?:Basename|Compare|Copy|DosGlob|Find|Glob|stat)
    FileCache FileHandle filetest [GNOS]DBM_File Getopt::Std Hash::Util(?:::FieldHash)? I18N::Lang(?:info|Tags) integer
    IPC::Open[23] locale mro Net::(?:host|net|proto|serv)ent Opcode open overload PerlIO(?:::(?:encoding|scalar|via))?
    Pod::Html POSIX re SelectSaver sigtrap sort strict subs Symbol Sys::Hostname
    Tie::(?:Array|Handle|Hash|Memoize|Scalar|StdHandle) Time::(?:gm|local)time Unicode::UCD UNIVERSAL User::(?:gr|pw)ent utf8
    vars warnings(?:::register)?`.replace(/\s+/g, '|')})$`,
);
