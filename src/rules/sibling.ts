import { coverageOf } from '../coverage/coverage';
import type { Finding } from '../model/finding';
import type { Declared } from '../coverage/declared';
import { findingAbout, mendByAdding } from '../coverage/need-fault';

export function sibling(known: Declared): Finding[] {
  const { strict } = known.facts.settings;
  return known.needs.flatMap((need) => {
    const { kind, by } = coverageOf(need, known);
    if (kind !== 'sibling' || need.strength === 'guarded' || need.phase === 'develop') return [];
    return findingAbout(need, known, by, {
      rule: 'sibling',
      severity: !strict ? 'note' : need.strength === 'certain' ? 'error' : 'warning',
      message: `${need.module} is not declared itself; today it comes with ${by.module}.`,
      declared: null,
      mend: mendByAdding(need, known),
    });
  });
}
