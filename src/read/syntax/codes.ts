/** The characters that the tokenizer asks for by their code. */
export enum Code {
  nul = 0,
  controlD = 4,
  tab = 9,
  newline = 10,
  controlZ = 26,
  space = 32,
  doubleQuote = 34,
  hash = 35,
  dollar = 36,
  percent = 37,
  apostrophe = 39,
  openParenthesis = 40,
  closeParenthesis = 41,
  star = 42,
  comma = 44,
  minus = 45,
  dot = 46,
  zero = 48,
  nine = 57,
  colon = 58,
  semicolon = 59,
  equals = 61,
  greater = 62,
  at = 64,
  A = 65,
  O = 79,
  openBracket = 91,
  backslash = 92,
  closeBracket = 93,
  underscore = 95,
  backtick = 96,
  o = 111,
  openBrace = 123,
  closeBrace = 125,
  lastAscii = 127,
}

/** A table in which the codes of the matching characters have 1. Reading it is quicker than any call. */
export function codesOf(pattern: RegExp): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, code) => Number(pattern.test(String.fromCharCode(code))));
}
