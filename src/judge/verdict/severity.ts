/** The one place that decides how severe a fault is. docs/verdicts.md has the same table. */
import type { Fault } from '../../model/fault';
import {
  isAtLeast,
  SEVERITIES,
  type Finding,
  type Impact,
  type RuleName,
  type Severity,
} from '../../model/finding';
import type { Settings } from '../../model/settings';
import { isBelow } from '../../model/version';

/** The severity of a fault that is beyond doubt. Each doubt lowers it by one step. */
const TABLE: Record<Impact, { usual: Severity } & Partial<Record<RuleName, Severity>>> = {
  breaks: { usual: 'error', uninstallable: 'warning', 'snapshot-drift': 'warning', 'dot-in-inc': 'warning' },
  'old-perl': { usual: 'error', uninstallable: 'warning' },
  indirect: { usual: 'error', sibling: 'note' },
  optional: { usual: 'warning', 'optional-undeclared': 'note' },
  upkeep: { usual: 'note', 'wrong-phase': 'warning', unused: 'warning', 'stale-ignore': 'warning' },
  unseen: { usual: 'warning' },
};

/** Few still run a perl below this, so a fault there that is in doubt is not worth a warning. */
const RARE_BELOW = '5.016';

type Policy = Pick<Settings, 'strict' | 'oldestPerl' | 'rules'>;

/** Null where the settings turn the rule off. */
export function severityOf(fault: Fault, policy: Policy, isNew = false): Severity | null {
  const chosen = policy.rules[fault.rule];
  if (chosen === 'off') return null;
  if (fault.phase === 'develop') return 'note';
  const severity = bySettings(byTable(fault, doubtsOf(fault, isNew), policy), chosen, fault.rule);
  return isWaived(fault, policy) && severity === 'error' ? 'warning' : severity;
}

/** A new load that nothing guards or declares is worth a look, whatever its author may have meant. */
export function doubtsOf({ rule, doubts, excuse }: Fault, isNew: boolean): string[] {
  return excuse && !(isNew && rule === 'undeclared') ? [...doubts, excuse] : doubts;
}

function byTable({ rule, impact, breaksBelow }: Fault, doubts: string[], { strict }: Policy): Severity {
  const row = TABLE[impact];
  const start = (strict && impact === 'indirect' ? null : row[rule]) ?? row.usual;
  const isRare = doubts.length > 0 && breaksBelow !== null && !isBelow(RARE_BELOW, breaksBelow);
  return isRare ? 'note' : (SEVERITIES[SEVERITIES.indexOf(start) + doubts.length] ?? 'note');
}

/** These give errors too, so to set one to `warning` is to lower it, and its notes stay notes. */
const GRADED = /^(?:undeclared|wrong-phase|not-optional|version-too-low|perl-too-low|removed-api)$/;

function bySettings(severity: Severity, chosen: Severity | undefined, rule: RuleName): Severity {
  return !chosen || (chosen === 'warning' && GRADED.test(rule) && !isAtLeast(severity, chosen))
    ? severity
    : chosen;
}

/** It breaks only below the oldest perl that the settings care about. */
function isWaived(
  { breaksBelow }: Pick<Fault, 'breaksBelow'>,
  { oldestPerl }: Pick<Settings, 'oldestPerl'>,
): boolean {
  return breaksBelow !== null && oldestPerl !== null && !isBelow(oldestPerl, breaksBelow);
}

/** An error or a warning that only concerns the perls which are waived, or else those which few still run. */
export function concernsOldPerls(finding: Finding, { oldestPerl }: Pick<Settings, 'oldestPerl'>): boolean {
  return finding.severity !== 'note' && isWaived(finding, { oldestPerl: oldestPerl ?? RARE_BELOW });
}
