import { coverageOf } from '../coverage/coverage';
import type { Finding } from '../model/finding';
import { covers } from '../model/phase';
import { coreFault, isOnlyOnOldPerls } from '../coverage/core';
import { whoNeeds } from '../coverage/facts';
import type { Declared } from '../coverage/declared';
import { circumstances, findingAbout, mendByAdding, sentences } from '../coverage/need-fault';

export function wrongPhase(known: Declared): Finding[] {
  return known.needs.flatMap((need) => {
    const { kind, by } = coverageOf(need, known);
    if (kind !== 'other-phase' || need.strength === 'guarded') return [];
    const fault = coreFault(need, known);
    const isMild = isOnlyOnOldPerls(fault, known) && !known.facts.settings.strict;
    const subject = by.module === need.module ? 'it' : `its distribution (as ${by.module})`;
    // An author who installs a module for their own tests knows that the code which wants it is optional.
    const doubtful = by.phase === 'develop' && need.strength === 'lazy' ? 'note' : 'warning';
    const isMoved = need.phase !== 'configure' && by.phase !== 'develop' && covers(need.phase, by.phase);
    return findingAbout(need, known, by, {
      rule: 'wrong-phase',
      severity: need.strength === 'certain' && !isMild ? 'error' : doubtful,
      message: sentences(
        `${need.module} is needed by ${whoNeeds(need)}, but ${known.placeOf(by).file} declares ${subject} only for the ${by.phase} phase.`,
        fault?.reason,
        ...circumstances(need),
      ),
      mend: mendByAdding(need, known, by, isMoved),
    });
  });
}
