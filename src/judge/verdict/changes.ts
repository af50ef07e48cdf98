/** What a change does to the required prerequisites. */
import { compareText, groupBy, once, unique } from '../../model/collections';
import { isRequired, type Manifest } from '../../model/manifest';
import { covers, type Phase } from '../../model/phase';
import { minimumOf } from '../../model/range';
import type { PrerequisiteChange } from '../../model/report';
import { highest } from '../../model/version';
import { highestMinimum } from '../coverage/need-fault';
import type { Analysis } from '../needs/needs';

export function prerequisiteChanges(before: readonly Manifest[], head: Analysis): PrerequisiteChange[] {
  const { installed } = head;
  const [old, now] = [requirementsIn(before), requirementsIn(head.manifests)];
  const hadAlready = once(
    () => new Set([...old.values()].flatMap((each) => installed.installsWith(each?.module ?? '') ?? [])),
  );
  const neededOf = (module: string, phase: Phase) => {
    const needs = head.needs().filter((need) => need.module === module && covers(phase, need.phase));
    const own = needs.filter((need) => need.phase === phase);
    return (
      highest(
        (own.length > 0 ? own : needs).flatMap((need) => highestMinimum(need)?.version ?? []),
        (each) => each,
      ) ?? null
    );
  };
  return unique([...old.keys(), ...now.keys()])
    .sort(compareText)
    .flatMap((key) => {
      const [from, to] = [old.get(key), now.get(key)];
      const subject = to ?? from;
      if (!subject || from?.range === to?.range) return [];
      const { module, phase, file } = subject;
      const further = from ? undefined : installed.installsWith(module)?.slice(1);
      return {
        module,
        phase,
        file,
        from: from?.range ?? null,
        to: to?.range ?? null,
        required: neededOf(module, phase),
        distribution:
          installed.releaseOf(module)?.name ??
          (module === 'perl' || installed.isInCore(module) ? 'perl' : null),
        brings: further?.filter((name) => !hadAlready().has(name)).length ?? null,
      };
    });
}

/** A scanner may declare a module many times, and the highest minimum version counts. */
function requirementsIn(manifests: readonly Manifest[]) {
  const all = manifests.flatMap(({ file, declarations }) =>
    declarations
      .filter(isRequired)
      .map(({ module, phase, range }) => ({ module, phase, file, range: range ?? '?' })),
  );
  const alike = groupBy(all, ({ module, phase, file }) => `${module} ${phase} ${file}`);
  return new Map([...alike].map(([key, group]) => [key, highest(group, ({ range }) => minimumOf(range))]));
}
