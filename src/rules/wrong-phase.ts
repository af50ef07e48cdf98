import type { Finding } from '../model/finding';
import { covers } from '../model/phase';
import { coreFault, isOnlyOnOldPerls } from './core';
import { whoNeeds } from './facts';
import type { Ledger } from './ledger';
import { circumstances, findingAbout, mendByAdding, sentences } from './need-finding';

export function wrongPhase(ledger: Ledger): Finding[] {
  return ledger.needs.flatMap((need) => {
    const { kind, by } = ledger.coverage(need);
    if (kind !== 'other-phase' || need.strength === 'guarded') return [];
    const fault = coreFault(need, ledger);
    const isMild = isOnlyOnOldPerls(fault, ledger) && !ledger.facts.settings.strict;
    const subject = by.module === need.module ? 'it' : `its distribution (as ${by.module})`;
    // An author who installs a module for their own tests knows that the code which wants it is optional.
    const doubtful = by.phase === 'develop' && need.strength === 'lazy' ? 'note' : 'warning';
    const isMoved = need.phase !== 'configure' && by.phase !== 'develop' && covers(need.phase, by.phase);
    return findingAbout(need, ledger, by, {
      rule: 'wrong-phase',
      severity: need.strength === 'certain' && !isMild ? 'error' : doubtful,
      message: sentences(
        `${need.module} is needed by ${whoNeeds(need)}, but ${ledger.placeOf(by).file} declares ${subject} only for the ${by.phase} phase.`,
        fault?.reason,
        ...circumstances(need),
      ),
      mend: mendByAdding(need, ledger, by, isMoved),
    });
  });
}
