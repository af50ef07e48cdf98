export type TokenKind =
  | 'word'
  | 'key' // a bareword that is quoted by `=>` or by a subscript's braces
  | 'method' // a name after `->`
  | 'name' // the name in a `sub` declaration
  | 'label'
  | 'variable'
  | 'cast' // a sigil before a block or another variable, or a postfix dereference
  | 'number' // v-strings too
  | 'string' // here-documents too
  | 'words' // qw
  | 'regex' // m, qr, s and tr
  | 'readline'
  | 'prototype'
  | 'attribute'
  | 'operator'
  | 'open'
  | 'close'
  | 'semicolon';

export type BracketRole =
  | 'block' // ends its statement: if, while, BEGIN, a bare block
  | 'named-sub'
  | 'anonymous-sub'
  | 'value-block' // do, eval
  | 'argument-block' // map, grep, try, and any function that takes a block
  | 'hash'
  | 'subscript' // dereferencing braces too
  | 'signature'
  | 'list';

export interface Token {
  kind: TokenKind;
  /** As written, quotes included. */
  text: string;
  start: number;
  end: number;
  line: number;
  /** Where this token stands in its list. */
  index: number;
  /** The index of the enclosing bracket, or -1. */
  parent: number;
  /** The index of the first token of its statement, within the same brackets. */
  statement: number;
  /** For a bracket, the index of its partner. One that is never closed reaches to the end. */
  partner: number;
  role: BracketRole | null;
  quote: Quote | null;
}

export interface Quote {
  /** What stands between the delimiters. */
  body: string;
  /** The line on which the body starts. */
  line: number;
  interpolates: boolean;
  /** The second part of `s` and `tr`. */
  replacement: string;
  flags: string;
}

export interface Comment {
  text: string;
  line: number;
}

export interface Tokenized {
  tokens: Token[];
  /** Kept only for a file that has a `prereq-audit:` directive. */
  comments: Comment[];
  /** Where the text after `__END__` or `__DATA__` starts. */
  data: { offset: number; line: number } | null;
  /** Why the text could not be read to its end as Perl. */
  fault: { message: string; line: number } | null;
}

/** V8 takes `[]` for a list of small numbers, and once it has been proved wrong it stops inlining `push`. */
export function noTokens(): Token[] {
  return [{} as Token].slice(1);
}
