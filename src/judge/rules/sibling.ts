import { coverageOf } from '../coverage/coverage';
import type { Declared } from '../coverage/declared';
import { NOT_ALWAYS_NEEDED } from '../coverage/harm';
import { faultAbout, fixByAdding } from '../coverage/need-fault';
import type { Fault } from '../../model/fault';

export function sibling(known: Declared): Fault[] {
  return known.needs.flatMap((need) => {
    const { kind, by } = coverageOf(need, known);
    if (kind !== 'sibling' || need.strength === 'guarded' || need.phase === 'develop') return [];
    return faultAbout(need, known, by, {
      rule: 'sibling',
      impact: 'indirect',
      doubts: need.strength === 'certain' ? [] : [NOT_ALWAYS_NEEDED],
      message: `${need.module} is not declared itself; today it comes with ${by.module}.`,
      declared: null,
      mend: fixByAdding(need, known),
    });
  });
}
