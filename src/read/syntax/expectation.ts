/** Perl's grammar depends on what came before: `/` divides or starts a match, `{` opens a block or a hash. */
import { Kind, Role } from './token';

/** What stands before the token at hand. */
export interface Behind {
  readonly lastKind: Kind;
  readonly lastText: string;
  readonly lastEnd: number;
  readonly lastRole: Role;
  /** The word that the statement starts with, if any. */
  readonly keyword: string;
  readonly lastStartsStatement: boolean;
}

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
export function expectsTerm(behind: Behind, source: string, at: number): boolean {
  const { lastText: text } = behind;
  switch (behind.lastKind) {
    case Kind.operator:
      return text !== '++' && text !== '--';
    case Kind.open:
    case Kind.semicolon:
    case Kind.label:
      return true;
    case Kind.cast:
      return !text.endsWith('*') || text === '*';
    case Kind.close:
      return endsStatement(behind) || behind.lastRole === Role['argument-block'];
    case Kind.word:
      if (TAKES_A_TERM.has(text)) return true;
      if (IS_A_TERM.has(text) || behind.lastEnd === at) return false;
      return /[a-z]/.test(text) && !/^(?:.[\s=]|\/\/[\s=])/.test(source.slice(at, at + 3));
    default:
      return false;
  }
}

export function endsStatement({ lastKind: kind, lastRole: role }: Behind): boolean {
  if (kind === Kind.semicolon || kind === Kind.label) return true;
  return kind === Kind.close && (role === Role.block || role === Role['named-sub']);
}

/** What a `{` opens. */
export function braceRole(behind: Behind): Role {
  const { lastKind: kind, lastText: text } = behind;
  if (kind === Kind.variable || kind === Kind.cast) return Role.subscript;
  if (kind === Kind.operator) return text === '->' ? Role.subscript : Role.hash;
  if (endsStatement(behind)) return Role.block;
  if (kind === Kind.close) return text === ')' ? Role.block : Role.subscript;
  if (kind === Kind.open) return text === '{' && behind.lastRole !== Role.hash ? Role.block : Role.hash;
  if (kind !== Kind.word && kind !== Kind.number && kind !== Kind.attribute) return Role.hash;
  if (DECLARES_A_PACKAGE.has(behind.keyword) && !behind.lastStartsStatement) return Role.block;
  if (kind !== Kind.word || text === 'return' || text === 'bless') return Role.hash;
  if (OPENS_A_BLOCK.has(text)) return Role.block;
  return text === 'do' || text === 'eval' ? Role['value-block'] : Role['argument-block'];
}

const CONTINUES_AFTER_BLOCK = set('catch finally or and xor if unless for foreach while until');

/** `try {…} catch {…}` needs no semicolon under the keyword modules, so a new statement may follow its brace. */
export function followsTryStatement(behind: Behind, text: string): boolean {
  if (behind.lastRole !== Role['argument-block']) return false;
  if (text === 'use' || text === 'no') return true;
  return behind.keyword === 'try' && /^[\w$]/.test(text) && !CONTINUES_AFTER_BLOCK.has(text);
}
