/** Through which declared prerequisite an undeclared module gets installed anyway. */
import { append, memoize, reachable } from '../model/collections';
import { isRequired } from '../model/manifest';
import type { Need } from '../model/need';
import { covers } from '../model/phase';
import type { Recording } from '../model/trace';
import type { Ledger } from './ledger';

/** Module to the dependencies that loaded it for themselves. */
export const askersIn = memoize((recordings: readonly Recording[]) => {
  const askers = new Map<string, string[]>();
  for (const { module, by, asker, result } of recordings.flatMap(({ loads }) => loads)) {
    if (module && by && asker === 'dependency' && result === 'loaded') append(askers, module, by);
  }
  return askers;
});

export function arrivesThrough({ module, phase }: Need, { declarations, facts }: Ledger): string | undefined {
  const { installed, recordings } = facts;
  const declared = declarations
    .filter((each) => isRequired(each) && covers(each.phase, phase) && each.module !== 'perl')
    .map((each) => each.module);
  const above = [...reachable([module], (each) => askersIn(recordings).get(each) ?? [])].slice(1);
  const isPlain = (parent: string) => !installed.core(parent);
  return (
    above.find((parent) => declared.includes(parent)) ??
    declared
      .filter(isPlain)
      .find(
        (parent) =>
          parent !== module &&
          (installed.brings(parent, module) || installed.loadsOf(parent).includes(module)),
      )
  );
}
