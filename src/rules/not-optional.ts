import type { Finding } from '../model/finding';
import { coreFault, isOnlyOnOldPerls } from './core';
import type { Ledger } from './ledger';
import { circumstances, findingAbout, mendByAdding, sentences } from './need-finding';

const MANY_SCRIPTS = 3;

/** Among many scripts, one that wants a recommended module is what the recommendation is for. */
function isOneToolOfMany(file: string, { facts: { roles } }: Ledger): boolean {
  const scripts = [...roles.roots].filter(([, { kind, phase }]) => kind === 'script' && phase === 'runtime');
  return scripts.length >= MANY_SCRIPTS && scripts.some(([name]) => name === file);
}

export function notOptional(ledger: Ledger): Finding[] {
  return ledger.needs.flatMap((need) => {
    const { kind, by } = ledger.coverage(need);
    if (kind !== 'optional' || need.strength !== 'certain' || !need.essentialTo) return [];
    const how =
      by.feature === null ? `only ${by.relationship} it` : `has it only in the feature ${by.feature}`;
    const fault = coreFault(need, ledger);
    return findingAbout(need, ledger, by, {
      rule: 'not-optional',
      severity:
        isOnlyOnOldPerls(fault, ledger) || isOneToolOfMany(need.essentialTo, ledger) ? 'warning' : 'error',
      message: sentences(
        `${need.essentialTo.replace(/^the/, 'The')} cannot do without ${need.module}, but ${ledger.placeOf(by).file} ${how}.`,
        fault?.reason,
        ...circumstances(need),
      ),
      mend: mendByAdding(need, ledger, by, by.phase === need.phase),
    });
  });
}
