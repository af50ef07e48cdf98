/** Places after which code may not run: a skip, an early `exit` or `return`, a module that skips for us. */
import type { Guard } from '../../../model/source';
import { quotesHolding } from '../../syntax/quote-search';
import type { Token } from '../../syntax/token';
import type { TokenIndex } from '../../syntax/token-index';
import type { TokenTable } from '../../syntax/token-table';

export interface Gate {
  /** The index of its token. */
  at: number;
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

function scopeOf(tokens: TokenTable, at: number, isScope: (open: number) => boolean): number {
  let open = tokens.parentOf(at);
  while (open >= 0 && !isScope(open)) open = tokens.parentOf(open);
  return open;
}

/** The gates that are guards by themselves. They are rare. */
export function findSkips(index: TokenIndex): Gate[] {
  const { tokens } = index;
  const gates: Gate[] = [];
  const add = ({ index: at }: Token, guard: Guard, isScope: (open: number) => boolean) =>
    gates.push({ at, scope: scopeOf(tokens, at, isScope), guard });
  const isSub = (open: number) => tokens.opensSub(open);
  const strings = quotesHolding(tokens, /1\.\.0|skip_all/).filter(
    ({ kind, text, quote }) => kind === 'string' && (text.includes('1..0') || quote?.body === 'skip_all'),
  );
  for (const token of index.anyOf(MAY_SKIP, strings)) {
    const { kind, text } = token;
    if (kind === 'string') add(token, 'skip', isSub);
    else if (text === '$TODO' && tokens.textAt(token.index - 1) === 'local') add(token, 'skip', () => true);
    else if (kind !== 'word' && kind !== 'key' && kind !== 'method') continue;
    else if (SKIPS_THE_REST.has(text)) add(token, 'skip', isSub);
    else if (kind !== 'word') continue;
    else if (text === 'skip')
      add(token, 'skip', (open) => isSub(open) || tokens.kindAt(open - 1) === 'label');
    else if (text === 'use') {
      const module = tokens.at(token.index + 1);
      if (!module?.text.startsWith('Test')) continue;
      if (SKIPS_UNLESS_ASKED.test(module.text)) add(module, 'environment', () => false);
      else if (SKIPS.test(module.text)) add(module, 'skip', () => false);
    }
  }
  return gates;
}

/** The gates that a condition may make guards, in no order. Most subs have one. */
export function findExits(index: TokenIndex): Gate[] {
  const { tokens } = index;
  const isSub = (open: number) => tokens.opensSub(open);
  const gates: Gate[] = [];
  for (const word of LEAVES) {
    for (let at = index.first(word); at >= 0; at = index.next(at)) {
      if (tokens.kindAt(at) !== 'word') continue;
      const scope = scopeOf(tokens, at, isSub);
      gates.push({ at, scope, guard: null });
      // Within its own block, only its own condition counts.
      if (scope !== tokens.parentOf(at)) gates.push({ at, scope: tokens.parentOf(at), guard: null });
    }
  }
  return gates;
}

/** No exit stands before this index. */
export function startOfExits(index: TokenIndex): number {
  return Math.min(...LEAVES.map((word) => index.first(word)).filter((at) => at >= 0));
}
