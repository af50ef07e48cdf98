/** Places after which code may not run: a skip, an early `exit` or `return`, a module that skips for us. */
import type { Guard } from '../../model/source';
import type { Token } from '../../syntax/token';
import type { TokenIndex } from '../../syntax/token-index';

export interface Gate {
  token: Token;
  /** The bracket whose remaining statements it shuts off, or -1 for the file. */
  scope: number;
  /** Its guard whatever its condition; null where only a telling condition makes it one. */
  guard: Guard | null;
}

const SKIPS_UNLESS_ASKED = /^(?:Test2::Require::(?:\w+Testing|EnvVar)|Test::(?:DescribeMe|Is))$/;
const SKIPS = /^(?:Test::(?:Requires\w*(?:::\w+)*|Needs|Skip::\w+|Needs::\w+)|Test2::Require::\w+)$/;
const LEAVES = ['exit', 'return', 'next', 'die', 'croak', 'Carp::croak'];
const SKIPS_THE_REST = new Set([
  'skip_all',
  'Test::More::skip_all',
  'skip_rest',
  'test_requires',
  'test_needs',
]);

const MAY_SKIP = [...SKIPS_THE_REST, '$TODO', 'skip', 'use'];

function scopeOf(tokens: readonly Token[], token: Token, isScope: (open: Token) => boolean): number {
  let open = tokens[token.parent];
  while (open && !isScope(open)) open = tokens[open.parent];
  return open?.index ?? -1;
}

/** The gates that are guards by themselves. They are rare. */
export function findSkips(index: TokenIndex): Gate[] {
  const { tokens } = index;
  const gates: Gate[] = [];
  const add = (token: Token, guard: Guard, isScope: (open: Token) => boolean) =>
    gates.push({ token, scope: scopeOf(tokens, token, isScope), guard });
  const strings = index.quoted.filter(
    ({ kind, text, quote }) => kind === 'string' && (text.includes('1..0') || quote?.body === 'skip_all'),
  );
  for (const token of index.anyOf(MAY_SKIP, strings)) {
    const { kind, text } = token;
    if (kind === 'string') add(token, 'skip', isSub);
    else if (text === '$TODO' && tokens[token.index - 1]?.text === 'local') add(token, 'skip', () => true);
    else if (kind !== 'word' && kind !== 'key' && kind !== 'method') continue;
    else if (SKIPS_THE_REST.has(text)) add(token, 'skip', isSub);
    else if (kind !== 'word') continue;
    else if (text === 'skip')
      add(token, 'skip', (open) => isSub(open) || tokens[open.index - 1]?.kind === 'label');
    else if (text === 'use') {
      const module = tokens[token.index + 1];
      if (!module?.text.startsWith('Test')) continue;
      if (SKIPS_UNLESS_ASKED.test(module.text)) add(module, 'environment', () => false);
      else if (SKIPS.test(module.text)) add(module, 'skip', () => false);
    }
  }
  return gates;
}

/** The gates that a condition may make guards, in no order. Most subs have one. */
export function findExits(index: TokenIndex): Gate[] {
  const gates: Gate[] = [];
  for (const word of LEAVES) {
    index.spelt(word).forEach((token) => {
      if (token.kind !== 'word') return;
      const scope = scopeOf(index.tokens, token, isSub);
      gates.push({ token, scope, guard: null });
      // Within its own block, only its own condition counts.
      if (scope !== token.parent) gates.push({ token, scope: token.parent, guard: null });
    });
  }
  return gates;
}

/** No exit stands before this index. */
export function startOfExits(index: TokenIndex): number {
  return Math.min(...LEAVES.map((word) => index.spelt(word)[0]?.index ?? Infinity));
}

export function isSub(open: Token): boolean {
  return open.role === 'named-sub' || open.role === 'anonymous-sub';
}
