/** The class on which a method is called, where the code makes it evident. */
import { constantOf } from '../syntax/expression';
import type { Token } from '../syntax/token';
import type { TokenIndex } from '../syntax/token-index';
import type { TokenTable } from '../syntax/token-table';

const DECLARES = /^(?:my|our|state|local)$/;
/** A variable that is used more often than this is not followed. */
const MOST_USES = 2000;

/** `Class` or `'Class'` at this index. */
export function classAt(tokens: TokenTable, at: number): string | null {
  const kind = tokens.kindAt(at);
  if (kind !== 'word' && kind !== 'string') return null;
  const name = kind === 'word' ? tokens.textAt(at).replace(/::$/, '') : constantOf(tokens.at(at));
  return name && /^(?:[A-Z]|\w+::)[\w:]*$/.test(name) ? name : null;
}

/** For `Class->new->method`, and for `$object->method` where `my $object = Class->new` is all that fills it. */
export function classOfObject(index: TokenIndex, method: Token): string | null {
  const { tokens } = index;
  const invocant = tokens.at(method.index - 2);
  if (!invocant) return null;
  if (invocant.kind !== 'variable') return madeBy(tokens, invocant.index)?.name ?? null;

  const uses = index.spelt(invocant.text);
  if (uses.length > MOST_USES) return null;
  const isInList = (use: Token) => tokens.textAt(use.parent) === '(';
  const isDeclared = (use: Token) =>
    DECLARES.test(tokens.textAt(use.index - 1)) ||
    (isInList(use) &&
      (DECLARES.test(tokens.textAt(use.parent - 1)) || tokens.textAt(use.statement) === 'sub'));
  const isAssigned = (use: Token) =>
    /^(?:=|\|\|=|\/\/=|&&=)$/.test(tokens.textAt(use.index + 1)) ||
    (isInList(use) && tokens.textAt((tokens.at(use.parent)?.partner ?? 0) + 1) === '=');
  const reaches = (declared: Token, use: Token) =>
    declared.index < use.index && use.index < endOfScope(tokens, declared);

  const declarations = uses.filter(isDeclared);
  const declarationOf = (use: Token) => declarations.findLast((each) => reaches(each, use));
  const declared = declarationOf(invocant);
  if (!declared || tokens.textAt(declared.index + 1) !== '=') return null;
  if (uses.some((use) => isAssigned(use) && !isDeclared(use) && declarationOf(use) === declared)) return null;
  const open = tokens.at(declared.index + 5);
  const last = open?.text === '(' ? open.partner : declared.index + 4;
  const made = madeBy(tokens, last);
  return made?.from === declared.index + 2 && /^(?:;|or)$/.test(tokens.textAt(last + 1)) ? made.name : null;
}

/** `Class->new` or `Class->new(…)` that ends at this index. */
function madeBy(tokens: TokenTable, last: number): { name: string; from: number } | null {
  const call = tokens.textAt(last) === ')' ? (tokens.at(last)?.partner ?? 0) - 1 : last;
  const name =
    tokens.kindAt(call) === 'method' && tokens.textAt(call) === 'new' ? classAt(tokens, call - 2) : null;
  return name ? { name, from: call - 2 } : null;
}

function endOfScope(tokens: TokenTable, declared: Token): number {
  let open = tokens.at(declared.parent);
  while (open && open.text !== '{') open = tokens.at(open.parent);
  return open && open.partner > 0 ? open.partner : Infinity;
}
