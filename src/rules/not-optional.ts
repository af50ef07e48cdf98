import type { Finding } from '../model/finding';
import { coreFault } from './core';
import type { Ledger } from './ledger';
import { circumstances, findingAbout, mendByAdding, sentences } from './need-finding';

export function notOptional(ledger: Ledger): Finding[] {
  return ledger.needs.flatMap((need) => {
    const { kind, by } = ledger.coverage(need);
    if (kind !== 'optional' || need.strength !== 'certain' || !need.essentialTo) return [];
    const how =
      by.feature === null ? `only ${by.relationship} it` : `has it only in the feature ${by.feature}`;
    const fault = coreFault(need, ledger);
    return findingAbout(need, ledger, by, {
      rule: 'not-optional',
      severity: fault && fault.kind !== 'removed' && !ledger.perl ? 'warning' : 'error',
      message: sentences(
        `${need.essentialTo.replace(/^the/, 'The')} cannot do without ${need.module}, but ${ledger.placeOf(by).file} ${how}.`,
        fault?.reason,
        ...circumstances(need),
      ),
      mend: mendByAdding(need, ledger, by, by.phase === need.phase),
    });
  });
}
