/** Places after which code may not run: a skip, an early `exit` or `return`, a module that skips for us. */
import type { Guard } from '../../model/source';
import type { Token } from '../../syntax/token';

export interface Gate {
  token: Token;
  /** The bracket whose remaining statements it shuts off, or -1 for the file. */
  scope: number;
  /** Its guard whatever its condition; null where only a telling condition makes it one. */
  guard: Guard | null;
}

const SKIPS_UNLESS_ASKED = /^(?:Test2::Require::(?:\w+Testing|EnvVar)|Test::(?:DescribeMe|Is))$/;
const SKIPS = /^(?:Test::(?:Requires\w*(?:::\w+)*|Needs|Skip::\w+|Needs::\w+)|Test2::Require::\w+)$/;
const LEAVES = new Set(['return', 'next', 'die', 'croak']);

export function findGates(tokens: readonly Token[]): Gate[] {
  const gates: Gate[] = [];
  for (const token of tokens) {
    const { kind, text } = token;
    const add = (guard: Guard | null, isScope: (open: Token) => boolean) => {
      let open = tokens[token.parent];
      while (open && !isScope(open)) open = tokens[open.parent];
      gates.push({ token, scope: open?.index ?? -1, guard });
    };
    if (kind === 'string') {
      if (/^(?:1\.\.0\b|skip_all$)/.test(token.quote?.body ?? '')) add('skip', isSub);
    } else if (kind === 'word' || kind === 'key' || kind === 'method') {
      if (/^(?:Test::More::)?(?:skip_all|test_requires|test_needs|skip_rest)$/.test(text)) add('skip', isSub);
      else if (kind !== 'word') continue;
      else if (text === 'skip')
        add('skip', (open) => isSub(open) || tokens[open.index - 1]?.kind === 'label');
      else if (text === 'exit' || LEAVES.has(text)) add(null, isSub);
      else if (tokens[token.index - 1]?.text !== 'use') continue;
      else if (SKIPS_UNLESS_ASKED.test(text)) add('environment', () => false);
      else if (SKIPS.test(text)) add('skip', () => false);
    }
  }
  return gates;
}

export function isSub(open: Token): boolean {
  return open.role === 'named-sub' || open.role === 'anonymous-sub';
}
