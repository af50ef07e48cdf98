/** Perl's grammar depends on what came before: `/` divides or starts a match, `{` opens a block or a hash. */
import type { BracketRole, Token } from './token';

const set = (words: string) => new Set(words.split(' '));

const TAKES_A_TERM = set(
  'and or not xor if elsif unless while until for foreach when return split grep map join push unshift ' +
    'print printf say die warn scalar defined ref eq ne lt gt le ge cmp x isa do eval my our local state ' +
    'keys values each delete exists undef sort reverse unlink chomp lc uc sprintf ok like unlike',
);
const IS_A_TERM = set('shift pop time times wantarray wait fork __LINE__ __FILE__ __PACKAGE__ __SUB__');
const OPENS_A_BLOCK = set(
  'else continue defer default BEGIN END INIT CHECK UNITCHECK ADJUST AUTOLOAD DESTROY',
);
export const NAMES_A_PACKAGE = set('use no require package');
const DECLARES_A_PACKAGE = set('package class role');

/** Whether a term comes next. After an unknown word only the spacing can tell: `foo /x/` against `FOO / 2`. */
export function expectsTerm(previous: Token | undefined, source: string, at: number): boolean {
  if (!previous) return true;
  switch (previous.kind) {
    case 'operator':
      return previous.text !== '++' && previous.text !== '--';
    case 'open':
    case 'semicolon':
    case 'label':
      return true;
    case 'cast':
      return !previous.text.endsWith('*') || previous.text === '*';
    case 'close':
      return endsStatement(previous) || previous.role === 'argument-block';
    case 'word':
      if (TAKES_A_TERM.has(previous.text)) return true;
      if (IS_A_TERM.has(previous.text) || previous.end === at) return false;
      return /[a-z]/.test(previous.text) && !/^(?:.[\s=]|\/\/[\s=])/.test(source.slice(at, at + 3));
    default:
      return false;
  }
}

export function endsStatement(token: Token): boolean {
  if (token.kind === 'semicolon' || token.kind === 'label') return true;
  return token.kind === 'close' && (token.role === 'block' || token.role === 'named-sub');
}

/** What a `{` opens, given the token before it and the first of its statement. */
export function braceRole(previous: Token | undefined, first: Token | undefined): BracketRole {
  if (!previous || endsStatement(previous)) return 'block';
  if (first?.kind === 'word' && DECLARES_A_PACKAGE.has(first.text) && previous !== first) {
    if (['word', 'number', 'attribute'].includes(previous.kind)) return 'block';
  }
  switch (previous.kind) {
    case 'open':
      return previous.text === '{' && previous.role !== 'hash' ? 'block' : 'hash';
    case 'close':
      return previous.text === ')' ? 'block' : 'subscript';
    case 'variable':
    case 'cast':
      return 'subscript';
    case 'operator':
      return previous.text === '->' ? 'subscript' : 'hash';
    case 'word':
      if (OPENS_A_BLOCK.has(previous.text)) return 'block';
      if (previous.text === 'do' || previous.text === 'eval') return 'value-block';
      return previous.text === 'return' || previous.text === 'bless' ? 'hash' : 'argument-block';
    default:
      return 'hash';
  }
}

const CONTINUES_AFTER_BLOCK = set('catch finally or and xor if unless for foreach while until');

/** `try {…} catch {…}` needs no semicolon under the keyword modules, so a new statement may follow. */
export function followsTryStatement(previous: Token, first: Token | undefined, text: string): boolean {
  if (previous.kind !== 'close' || previous.role !== 'argument-block') return false;
  if (text === 'use' || text === 'no') return true;
  return first?.text === 'try' && /^[\w$]/.test(text) && !CONTINUES_AFTER_BLOCK.has(text);
}
