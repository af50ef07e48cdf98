/** A declared module brings a sibling only from the release that first shipped it. That is a minimum version on the declared one. */
import type { Arrival } from '../../model/installed';
import { isRequired, type Declaration } from '../../model/manifest';
import type { Need } from '../../model/need';
import { covers } from '../../model/phase';
import { minimumOf } from '../../model/range';
import { isBelow } from '../../model/version';
import { coreFault } from './core';
import { coverageOf } from './coverage';
import type { Declared } from './declared';
import { inTermsOf } from './shortfall';

export function needsBySiblings(known: Declared): Need[] {
  const { installed } = known.facts;
  return known.needs.flatMap((need) => {
    const { kind, by } = coverageOf(need, known);
    const [evidence] = need.evidence;
    if (kind !== 'sibling' || need.strength === 'guarded' || !evidence) return [];
    const relatives = known.declarations.filter(
      (each) =>
        isRequired(each) &&
        covers(each.phase, need.phase) &&
        installed.shipTogether(each.module, need.module),
    );
    const arrival =
      relatives.includes(by) &&
      (installed.arrivalOf(need.module) ? byTable : byCore)(need, by, relatives, known);
    if (!arrival) return [];
    return {
      ...need,
      module: by.module,
      minimums: [{ ...arrival, symbol: need.module, isSure: need.strength === 'certain', evidence }],
    };
  });
}

function byTable(
  { module }: Need,
  by: Declaration,
  relatives: readonly Declaration[],
  known: Declared,
): Arrival | null {
  const { arrivalOf } = known.facts.installed;
  const arrival = arrivalOf(module);
  // A relative that came no earlier brings it at any version, as Test2::Suite does Test2::V0.
  const isBrought = relatives.some(
    (each) => !isBelow(arrivalOf(each.module)?.mainVersion ?? '0', arrival?.mainVersion ?? '0'),
  );
  const version = arrival && !isBrought && inTermsOf(by.module, arrival, module, known);
  return version ? { ...arrival, version } : null;
}

/** The last perl without the sibling has a copy that lacks it. The next perl's copy is enough, though an earlier release may be too. */
function byCore(
  need: Need,
  by: Declaration,
  relatives: readonly Declaration[],
  known: Declared,
): Arrival | null {
  const late = coreFault(need, known);
  const copyOf = (module: string, offset: number) => {
    const copies = known.facts.installed.core(module)?.copies ?? [];
    return copies[copies.findIndex(({ perl }) => perl === late?.perl) + offset]?.version;
  };
  const allowsOld = ({ module, range }: Declaration) => {
    const old = copyOf(module, -1);
    return !!old && range !== null && !isBelow(old, minimumOf(range));
  };
  const version = late?.kind === 'late' && relatives.every(allowsOld) && copyOf(by.module, 0);
  return version ? { version, basis: 'table', mainVersion: null, date: null } : null;
}
