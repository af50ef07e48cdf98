/** From faults to findings: causes are joined, each gets its severity and its age, and none is told twice. */
import type { Fault } from '../../model/fault';
import { finding, type Finding } from '../../model/finding';
import type { Settings } from '../../model/settings';
import { sentences } from '../../model/wording';
import { withConsequencesInside, withoutRepeats } from './fold';
import { doubtsOf, severityOf } from './severity';

export function findingsOf(
  faults: readonly Fault[],
  settings: Settings,
  isNew: ((fault: Fault) => boolean) | null,
): Finding[] {
  const active = faults.filter((fault) => severityOf(fault, settings) !== null);
  return withoutRepeats(
    withConsequencesInside(active).map((fault) => {
      const fresh = isNew && isNew(fault);
      const doubts = doubtsOf(fault, !!fresh);
      const severity = severityOf(fault, settings, !!fresh) ?? 'note';
      return finding({
        ...fault,
        severity,
        doubts,
        message: sentences(fault.message, ...doubts),
        new: fresh,
      });
    }),
  );
}
