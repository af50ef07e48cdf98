import { covers } from '../model/phase';
import { isRequired } from '../model/manifest';
import type { Need } from '../model/need';
import { isBelow } from '../model/version';
import { coverageOf } from './coverage';
import type { Declared } from './declared';
import { inTermsOf } from './shortfall';

/** A declared module brings a sibling only from the release that first shipped it. That is a floor on the declared one. */
export function needsBySiblings(known: Declared): Need[] {
  const { installed } = known.facts;
  return known.needs.flatMap((need) => {
    const { kind, by } = coverageOf(need, known);
    const arrival = installed.arrivalOf(need.module);
    const [evidence] = need.evidence;
    if (kind !== 'sibling' || need.strength === 'guarded' || !arrival?.mainVersion || !evidence) return [];
    // A relative that came no earlier brings it at any version, as Test2::Suite does Test2::V0.
    const isBrought = known.declarations.some(
      (each) =>
        isRequired(each) &&
        covers(each.phase, need.phase) &&
        installed.shipTogether(each.module, need.module) &&
        !isBelow(installed.arrivalOf(each.module)?.mainVersion ?? '0', arrival.mainVersion ?? '0'),
    );
    const floor = { ...arrival, symbol: need.module, isSure: need.strength === 'certain', evidence };
    const version =
      installed.shipTogether(by.module, need.module) && inTermsOf(by.module, floor, need.module, known);
    return isBrought || !version ? [] : { ...need, module: by.module, floors: [{ ...floor, version }] };
  });
}
