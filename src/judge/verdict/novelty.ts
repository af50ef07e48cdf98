/** Tells which faults a change brings. It compares what is wrong, not how sure the audit was of it. */
import { groupBy } from '../../model/collections';
import type { Fault } from '../../model/fault';
import { LACKS_A_MODULE } from '../../model/finding';
import { isStronger } from '../../model/source';
import { isBelow } from '../../model/version';

/** A fault is old if the base has it at least as badly. Where it is, in which file or line, does not count. */
export function noveltyAgainst(
  old: readonly Fault[],
  oldManifests: readonly string[],
): (fault: Fault) => boolean {
  const subjectOf = ({ rule, module, phase }: Fault) =>
    `${LACKS_A_MODULE.test(rule) || rule} ${module} ${phase}`;
  const known = groupBy(old, subjectOf);
  return (now) => {
    // A build file that takes another's place inherits its faults.
    const file = oldManifests.find((each) => each === now.manifest?.file);
    return !known
      .get(subjectOf(now))
      ?.some((before) => (!file || before.manifest?.file === file) && !isWorse(now, before));
  };
}

function isWorse(now: Fault, before: Fault): boolean {
  return (
    isStronger(now.strength, before.strength) ||
    (now.impact === 'breaks' && before.impact === 'indirect') ||
    now.symbols.some((symbol) => !before.symbols.includes(symbol)) ||
    (now.module === null && now.symbols.length === 0 && now.message !== before.message) ||
    (now.rule.endsWith('-too-low') && isBelow(before.required ?? '0', now.required ?? '0'))
  );
}
