export enum Kind {
  word,
  key, // a bareword that is quoted by `=>` or by a subscript's braces
  method, // a name after `->`
  name, // the name in a `sub` declaration
  label,
  variable,
  cast, // a sigil before a block or another variable, or a postfix dereference
  number, // v-strings too
  // The three kinds of quote must stay together, in this order.
  string, // here-documents too
  words, // qw
  regex, // m, qr, s and tr
  readline,
  prototype,
  attribute,
  operator,
  open,
  close,
  semicolon,
}

/** What a bracket is for. */
export enum Role {
  none,
  block, // ends its statement: if, while, BEGIN, a bare block
  'named-sub',
  'anonymous-sub',
  'value-block', // do, eval
  'argument-block', // map, grep, try, and any function that takes a block
  hash,
  subscript, // dereferencing braces too
  signature,
  list,
}

/** The tokenizer works with the numbers above. Its readers get their names. */
export type TokenKind = keyof typeof Kind;
export type BracketRole = Exclude<keyof typeof Role, 'none'>;

export interface Token {
  readonly kind: TokenKind;
  /** As written, quotes included. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly line: number;
  /** Where this token stands in its list. */
  readonly index: number;
  /** The index of the enclosing bracket, or -1. */
  readonly parent: number;
  /** The index of the first token of its statement, within the same brackets. */
  readonly statement: number;
  /** For a bracket, the index of its partner. One that is never closed reaches to the end. */
  readonly partner: number;
  readonly role: BracketRole | null;
  readonly quote: Quote | null;
}

/** An array or a `TokenTable`. They differ on a negative index, so pass none. */
export interface Tokens {
  readonly length: number;
  at(index: number): Token | undefined;
}

export interface Quote {
  /** What stands between the delimiters. */
  body: string;
  /** The offset at which the body starts. */
  start: number;
  interpolates: boolean;
  /** The second part of `s` and `tr`. */
  replacement: string;
  flags: string;
}

export interface Comment {
  text: string;
  line: number;
}

/** What the tokenizer finds besides tokens. */
export interface Asides {
  /** Kept only for a file that may have a `prereq-audit:` directive. */
  comments: Comment[];
  /** The offset at which the text after `__END__` or `__DATA__` starts. */
  dataStart: number | null;
  /** Why the text could not be read to its end as Perl. */
  fault: { message: string; line: number } | null;
}
