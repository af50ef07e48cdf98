/** Finds the ends of quoted constructs. */
import { Code } from './codes';
import type { Quote } from './token';

const CLOSERS = new Map(['()', '[]', '{}', '<>'].map((pair) => [pair.charCodeAt(0), pair.charCodeAt(1)]));

export function isBracketDelimiter(delimiter: string): boolean {
  return CLOSERS.has(delimiter.charCodeAt(0));
}

/** The offset of the delimiter that closes the one at `open`, or -1. */
export function closingDelimiter(source: string, open: number): number {
  const opener = source.charCodeAt(open);
  const closer = CLOSERS.get(opener) ?? opener;
  if (closer === opener) {
    const first = source.indexOf(source.charAt(open), open + 1);
    if (first < 0 || source.charCodeAt(first - 1) !== Code.backslash) return first;
  }
  let depth = 1;
  for (let at = open + 1; at < source.length; at++) {
    const code = source.charCodeAt(at);
    if (code === closer) {
      if (--depth === 0) return at;
    } else if (code === Code.backslash) at++;
    else if (code === opener) depth++;
  }
  return -1;
}

/** For a string that has no operator and is no here-document. */
export function plainQuote(text: string, start: number): Quote {
  return {
    body: text.slice(1, -1),
    start: start + 1,
    interpolates: text[0] !== "'",
    replacement: '',
    flags: '',
  };
}

/** Skips what may stand between a quote operator and its delimiter. A `#` right after it is the delimiter. */
export function skipToDelimiter(source: string, from: number): number {
  let at = from;
  while (at < source.length) {
    if (' \t\r\n\f'.includes(source.charAt(at))) at++;
    else if (source[at] === '#' && at > from) at = endOfLine(source, at);
    else break;
  }
  return at;
}

export function endOfLine(source: string, from: number): number {
  const newline = source.indexOf('\n', from);
  return newline < 0 ? source.length : newline;
}

/** Reads lines from `from` up to the terminator. Null where none comes. */
export function readUntilLine(
  source: string,
  from: number,
  isTerminator: (line: string) => boolean,
): { body: string; end: number } | null {
  for (let at = from; at < source.length;) {
    const end = endOfLine(source, at);
    const line = source.slice(at, source[end - 1] === '\r' ? end - 1 : end);
    if (isTerminator(line)) return { body: source.slice(from, at), end: Math.min(end + 1, source.length) };
    at = end + 1;
  }
  return null;
}
