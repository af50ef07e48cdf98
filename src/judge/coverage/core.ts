/** What perl itself ships, judged against the perls that a distribution supports. */
import type { CoreHistory } from '../../model/installed';
import type { Need } from '../../model/need';
import { isBelow } from '../../model/version';
import type { Declared } from './declared';

type Copies = CoreHistory['copies'];

/** The copies in every perl on which the need can arise. Empty for a module that no perl ships. */
export function copiesFor({ module, phase, perl: branch }: Need, { facts, oldestPerl }: Declared): Copies {
  const basePerl = oldestPerl(phase);
  const copies = facts.installed.core(module)?.copies ?? [];
  const oldest = branch?.from && isBelow(basePerl, branch.from) ? branch.from : basePerl;
  const allowed = copies.filter(({ perl }) => !isBelow(perl, oldest));
  // A test of perl's version that was not understood is trusted to have a reason.
  const isOpaque = branch !== null && branch.from === null && branch.below === null;
  // Module::CoreList knows no perl after its own release.
  return allowed.length > 0 && !isOpaque ? allowed : copies.slice(-1);
}

export interface CoreFault {
  kind: 'late' | 'removed' | 'deprecated';
  /** The perl in which it came, left or was deprecated. */
  perl: string;
}

/** Why being in the core is not enough. Null where it is, and for a module that never was. */
export function coreFault(need: Need, known: Declared): CoreFault | null {
  const history = known.facts.installed.core(need.module);
  if (!history) return null;
  if (history.removedIn) return { kind: 'removed', perl: history.removedIn };
  const copies = copiesFor(need, known);
  const lastWithout = copies.findLastIndex(({ version }) => version === null);
  if (lastWithout >= 0) return { kind: 'late', perl: copies[lastWithout + 1]?.perl ?? '' };
  return history.deprecatedIn ? { kind: 'deprecated', perl: history.deprecatedIn } : null;
}
