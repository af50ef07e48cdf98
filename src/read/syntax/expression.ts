/** Reads lists, literals and statements out of a token list. */
import type { Token, Tokens } from './token';

/** The tokens from `from` up to, but without, `to`. */
export interface Span {
  from: number;
  to: number;
}

const MODIFIERS = new Set(['if', 'unless', 'while', 'until', 'for', 'foreach']);
const LIST_OPERATORS = new Set(['map', 'grep', 'sort', 'split', 'join', 'reverse', 'sprintf']);
const NAMED_UNARY = /^(?:eval|do|require|defined|not|lc|uc|ucfirst)$/;
const ENDS_A_LIST = new Set([...MODIFIERS, 'or', 'and', 'xor']);

export function isModifier(token: Token): boolean {
  return token.kind === 'word' && MODIFIERS.has(token.text);
}

export function isComma(token: Token | undefined): boolean {
  return token?.kind === 'operator' && (token.text === ',' || token.text === '=>');
}

/** The index after this token, or after its partner where it opens a bracket. */
export function after(token: Token): number {
  return (token.kind === 'open' ? token.partner : token.index) + 1;
}

export function inside(open: Token): Span {
  return { from: open.index + 1, to: open.partner };
}

/** The tokens of a span that no bracket within it encloses. Opening brackets stand for their contents. */
export function topLevel(tokens: Tokens, { from, to }: Span): Token[] {
  const found: Token[] = [];
  for (let token = tokens.at(from); token && token.index < to; token = tokens.at(after(token)))
    found.push(token);
  return found;
}

/** The statement that a token belongs to, without its semicolon. */
export function statementOf(tokens: Tokens, member: Token): Span {
  let to = member.statement;
  for (let token = tokens.at(to); token; token = tokens.at(to)) {
    if (token.kind === 'semicolon' || token.kind === 'close' || token.statement !== member.statement) break;
    to = after(token);
  }
  return { from: member.statement, to: Math.min(to, tokens.length) };
}

/** Far above any real call. It keeps a chain of calls without parentheses from taking quadratic time. */
const MOST_BARE_ARGUMENTS = 600;

/** A list that starts at `from` and runs to the end of its statement, its brackets or a word such as `or`. */
export function listFrom(tokens: Tokens, from: number, most = MOST_BARE_ARGUMENTS): Span {
  let to = from;
  for (let token = tokens.at(to), seen = 0; token && seen < most; token = tokens.at(to), seen++) {
    if (token.kind === 'semicolon' || token.kind === 'close') break;
    if (token.kind === 'word' && ENDS_A_LIST.has(token.text)) break;
    to = after(token);
  }
  return { from, to: Math.min(to, tokens.length) };
}

/** The arguments of the function or method named by this token. */
export function argumentsOf(tokens: Tokens, name: Token): Span {
  const next = tokens.at(name.index + 1);
  if (next?.text === '(') return inside(next);
  return name.kind === 'method' ? { from: name.index, to: name.index } : listFrom(tokens, name.index + 1);
}

function takesTheRest({ text }: Token, next: Token | undefined, startsElement: boolean): boolean {
  if (LIST_OPERATORS.has(text)) return next?.text !== '(';
  return (
    startsElement &&
    (next?.kind === 'key' || next?.kind === 'words' || (next?.kind === 'string' && !NAMED_UNARY.test(text)))
  );
}

export function splitAtCommas(tokens: Tokens, span: Span): Span[] {
  const parts: Span[] = [];
  let from = span.from;
  for (const token of topLevel(tokens, span)) {
    // In `map f($_), @list` and `Trait name => 1` the commas belong to the call.
    if (token.kind === 'word' && takesTheRest(token, tokens.at(token.index + 1), token.index === from)) break;
    if (
      token.index === span.from &&
      token.role === 'argument-block' &&
      after(token) < span.to &&
      tokens.at(after(token))?.kind !== 'operator'
    ) {
      parts.push({ from, to: after(token) });
      from = after(token);
    }
    if (!isComma(token)) continue;
    if (token.index > from) parts.push({ from, to: token.index });
    from = token.index + 1;
  }
  if (span.to > from) parts.push({ from, to: span.to });
  return parts;
}

/** The value of a token that is a constant: a string with nothing to interpolate, a number or a key. */
export function constantOf(token: Token | undefined): string | null {
  if (token?.kind === 'key' || token?.kind === 'number') return token.text;
  if (token?.kind !== 'string' || !token.quote) return null;
  const { body, interpolates } = token.quote;
  return interpolates && /[$@\\]/.test(body) ? null : body;
}

export function wordsOf(token: Token): string[] {
  return token.quote?.body.match(/\S+/g) ?? [];
}

/** One element of a list. */
export interface Item {
  /** Null where it is computed, or is a hash or an array. */
  value: string | null;
  token: Token;
  span: Span;
}

/** The elements of a list, with `qw` and inner parentheses flattened. Barewords count as their names. */
export function itemsOf(tokens: Tokens, span: Span): Item[] {
  return splitAtCommas(tokens, span).flatMap((part): Item[] => {
    const token = tokens.at(part.from);
    if (!token) return [];
    const item = (value: string | null) => ({ value, token, span: part });
    const next = tokens.at(part.from + 1);
    if (token.text === '-' && part.to === part.from + 2 && (next?.kind === 'word' || next?.kind === 'key')) {
      return [item(`-${next.text}`)];
    }
    if (after(token) < part.to) return [item(null)];
    if (token.kind === 'words') return wordsOf(token).map(item);
    if (token.text === '(') return itemsOf(tokens, inside(token));
    // A word in capitals is a constant.
    const isBareName = token.kind === 'word' && /^[A-Z].*(?:[a-z]|::)/.test(token.text);
    return [item(isBareName ? token.text.replace(/::$/, '') : constantOf(token))];
  });
}

/** The elements of an item that is a literal hash or array; otherwise null. */
export function nestedItems(tokens: Tokens, item: Item | undefined): Item[] | null {
  const isNested = item?.token.kind === 'open' && after(item.token) >= item.span.to;
  return isNested ? itemsOf(tokens, inside(item.token)) : null;
}

/** A version as perl reads it from a number or a string: underscores in a bare number mean nothing. */
export function versionText(token: Token, value: string): string {
  return token.kind === 'number' ? value.replaceAll('_', '') : value;
}
