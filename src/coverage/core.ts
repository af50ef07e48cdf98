/** What perl itself ships, judged against the perls that a distribution admits. */
import type { CoreHistory } from '../model/installed';
import type { Need } from '../model/need';
import { isBelow, perlName } from '../model/version';
import type { Declared } from './declared';

type Copies = CoreHistory['copies'];

/** The copies in every perl on which the need can arise. Empty for a module that no perl ships. */
export function copiesFor({ module, phase, perl: branch }: Need, { facts, oldestPerl }: Declared): Copies {
  const basePerl = oldestPerl(phase);
  const copies = facts.installed.core(module)?.copies ?? [];
  const oldest = branch?.from && isBelow(basePerl, branch.from) ? branch.from : basePerl;
  const admitted = copies.filter(({ perl }) => !isBelow(perl, oldest));
  // A test of perl's version that was not understood is trusted to have a reason.
  const isOpaque = branch !== null && branch.from === null && branch.below === null;
  // Module::CoreList knows no perl after its own release.
  return admitted.length > 0 && !isOpaque ? admitted : copies.slice(-1);
}

export interface CoreFault {
  kind: 'late' | 'removed' | 'deprecated';
  reason: string;
}

/** Why being in the core is not enough. Null where it is, and for a module that never was. */
export function coreFault(need: Need, known: Declared): CoreFault | null {
  const history = known.facts.installed.core(need.module);
  if (!history) return null;
  if (history.removedIn)
    return { kind: 'removed', reason: `It left the core in perl ${perlName(history.removedIn)}.` };
  const copies = copiesFor(need, known);
  const lastWithout = copies.findLastIndex(({ version }) => version === null);
  if (lastWithout >= 0) {
    const admits = known.perl
      ? `${known.manifest.file} admits`
      : 'no minimum perl is declared, and the code admits';
    const since = perlName(copies[lastWithout + 1]?.perl ?? '');
    return {
      kind: 'late',
      reason: `It is in the core only from perl ${since}, but ${admits} perl ${perlName(known.oldestPerl(need.phase))}.`,
    };
  }
  const { deprecatedIn } = history;
  return deprecatedIn
    ? {
        kind: 'deprecated',
        reason: `It is deprecated since perl ${perlName(deprecatedIn)}, and will leave the core.`,
      }
    : null;
}

/** With no perl declared, nobody has promised the perls that lack the module. */
export function isOnlyOnOldPerls(fault: CoreFault | null, { perl }: Declared): boolean {
  return fault !== null && fault.kind !== 'removed' && !perl;
}
