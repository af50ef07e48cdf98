import type { Finding } from '../model/finding';
import type { Ledger } from './ledger';
import { findingAbout, mendByAdding } from './need-finding';

export function sibling(ledger: Ledger): Finding[] {
  const { strict } = ledger.facts.settings;
  return ledger.needs.flatMap((need) => {
    const { kind, by } = ledger.coverage(need);
    if (kind !== 'sibling' || need.strength === 'guarded' || need.phase === 'develop') return [];
    return findingAbout(need, ledger, by, {
      rule: 'sibling',
      severity: !strict ? 'note' : need.strength === 'certain' ? 'error' : 'warning',
      message: `${need.module} is not declared itself; today it comes with ${by.module}.`,
      declared: null,
      mend: mendByAdding(need, ledger),
    });
  });
}
