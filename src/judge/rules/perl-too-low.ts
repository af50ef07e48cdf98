import type { Fault } from '../../model/fault';
import { isRequired } from '../../model/manifest';
import { covers } from '../../model/phase';
import { minimumOf, raiseMinimum } from '../../model/range';
import { highest, isBelow, perlDecimal, perlName } from '../../model/version';
import type { Declared } from '../coverage/declared';
import { faultAbout } from '../coverage/need-fault';

/** Needing no more than this is not worth a note. */
const UBIQUITOUS = '5.008001';

export function perlTooLow(known: Declared): Fault[] {
  const { perl, manifest } = known;
  if (manifest.derivesPerl) return [];
  return known.perlNeeds.flatMap((need) => {
    const inForce = known
      .declarationsOf('perl')
      .filter((each) => isRequired(each) && !each.unmet && covers(each.phase, need.phase));
    if (need.phase === 'develop' || inForce.some(({ range }) => range === null)) return [];
    const allowed = highest(perl ? [perl, ...inForce] : [], ({ range }) => minimumOf(range ?? '0'));
    const declared = allowed && perlDecimal(minimumOf(allowed.range ?? '0'));
    const above = need.minimums.filter(({ version }) => isBelow(declared ?? UBIQUITOUS, version));
    const sure = above.filter(({ isSure }) => isSure);
    const minimum = highest(sure.length > 0 ? sure : above, ({ version }) => version);
    if (!minimum) return [];

    const { file } = known.placeOf(perl);
    const version = raiseMinimum(perl?.range ?? '0', minimum.version);
    const from = perl?.place ? { phase: perl.phase, relationship: perl.relationship } : null;
    const says = declared
      ? `${file} supports perl ${perlName(declared)}`
      : `${file} declares no minimum perl`;
    return faultAbout(need, known, perl ?? undefined, {
      rule: 'perl-too-low',
      // Where no perl is declared, none was promised.
      ...(declared ? { impact: 'old-perl', breaksBelow: minimum.version } : { impact: 'upkeep' }),
      doubts: minimum.isSure ? [] : ['An older perl can still load the code.'],
      strength: minimum.isSure ? 'certain' : 'lazy',
      required: minimum.version,
      declared: declared ?? null,
      message: `The code needs perl ${perlName(minimum.version)} for ${minimum.symbol}, but ${says}.`,
      evidence: above
        .filter((each) => each.version === minimum.version && each.isSure === minimum.isSure)
        .map((each) => each.evidence),
      mend:
        version === null
          ? null
          : {
              action: from ? 'raise' : 'add',
              module: 'perl',
              phase: from?.phase ?? 'runtime',
              version,
              from,
            },
    });
  });
}
