/** From faults to findings: causes are joined, each gets its severity and its age, and none is told twice. */
import type { Fault } from '../model/fault';
import { finding, type Finding } from '../model/finding';
import type { Settings } from '../model/settings';
import { sentences } from '../model/wording';
import { withConsequencesInside, withoutRepeats } from './fold';
import { severityOf } from './severity';

export function findingsOf(
  faults: readonly Fault[],
  settings: Settings,
  isNew: ((fault: Fault) => boolean) | null,
): Finding[] {
  const active = faults.filter((fault) => severityOf(fault, settings) !== null);
  return withoutRepeats(
    withConsequencesInside(active).map((fault) =>
      finding({
        ...fault,
        severity: severityOf(fault, settings) ?? 'note',
        message: sentences(fault.message, ...fault.doubts),
        new: isNew && isNew(fault),
      }),
    ),
  );
}
