import { coverageOf } from '../coverage/coverage';
import { atMost, SEVERITIES, type Finding, type Mend, type Severity } from '../model/finding';
import { isRequired } from '../model/manifest';
import type { Need } from '../model/need';
import { raiseFloor } from '../model/range';
import { compareVersions, highest, isVersion, isZero, perlName } from '../model/version';
import { installedVersion } from '../coverage/facts';
import type { Declared } from '../coverage/declared';
import { findingAbout, floorReason, proposed, sentences } from '../coverage/need-fault';
import { shortfallOf, type Shortfall } from '../coverage/shortfall';

/** A release this old is on nearly every machine that has the module at all. */
const LONG_PAST_YEARS = 7;

export function versionTooLow(known: Declared): Finding[] {
  return known.needs.flatMap((need) => {
    // A need that nothing covers gets its floor with the finding that says so.
    if (!/^(?:declared|core|sibling|optional)$/.test(coverageOf(need, known).kind)) return [];
    const shortfalls = need.floors.flatMap(
      (floor) => (isVersion(floor.version) && shortfallOf(floor, need, known)) || [],
    );
    for (const severity of SEVERITIES) {
      const alike = shortfalls.filter((shortfall) => severityOf(shortfall, need, known) === severity);
      const worst = highest(alike, ({ version }) => version);
      if (worst) return describe(worst, alike, severity, need, known);
    }
    return [];
  });
}

function severityOf({ floor, declared, stuckOn }: Shortfall, need: Need, known: Declared): Severity {
  const isFirm =
    floor.isSure && (!declared || isRequired(declared)) && !known.manifest.autoPrereqs?.isPartlyKnown;
  const ceiling = isFirm ? 'error' : 'warning';
  if (floor.basis === 'stated')
    return atMost(declared || (stuckOn && known.perl) ? 'error' : 'warning', ceiling);
  if (stuckOn && floor.isSure)
    return atMost(
      known.perl && floor.basis === 'table' && need.strength === 'certain' ? 'error' : 'warning',
      ceiling,
    );
  const years = floor.date
    ? (Date.parse(known.facts.today) - Date.parse(floor.date)) / (365.25 * 86_400_000)
    : 0;
  return years > LONG_PAST_YEARS ? 'note' : 'warning';
}

function describe(
  worst: Shortfall,
  alike: Shortfall[],
  severity: Severity,
  need: Need,
  known: Declared,
): Finding {
  const { floor, module, version, declared, stuckOn } = worst;
  const { file } = known.placeOf(declared);
  const range = declared?.range ?? '0';
  const asks = !declared
    ? ''
    : isZero(range) && isVersion(range)
      ? `${file} accepts any version`
      : `${file} asks for ${range}`;
  const ships = stuckOn ? `perl ${perlName(stuckOn.perl)} ships ${stuckOn.version}` : '';
  const reasons = [
    floorReason(module, { ...floor, version }),
    ships,
    asks || (ships ? '' : `${file} names no version of it`),
  ];
  const mend = mendOf(worst, need, known);
  return findingAbout(need, known, declared, {
    rule: 'version-too-low',
    severity,
    module,
    required: version,
    installed: installedVersion(module, known.facts),
    message: sentences(
      `${reasons.filter(Boolean).join('; ')}.`,
      module !== need.module && `${need.module} comes with ${module}.`,
      floor.basis === 'manual' && "The date is from the module's manual.",
      !mend && 'The declared upper bound rules that version out.',
    ),
    evidence: alike
      .filter((each) => compareVersions(each.version, version) === 0)
      .map((each) => each.floor.evidence),
    mend,
  });
}

/** A test's floor is not forced on those who only install: it gets a declaration of its own. */
function mendOf({ module, version, declared }: Shortfall, { phase }: Need, known: Declared): Mend | null {
  const range =
    raiseFloor(declared?.range ?? '0', proposed(module, version, known)) ??
    raiseFloor(declared?.range ?? '0', version);
  if (range === null) return null;
  const isRaised =
    declared?.place &&
    (declared.phase === phase || (declared.phase === 'build' && phase === 'test') || !isRequired(declared));
  return isRaised
    ? {
        action: 'raise',
        module,
        phase: declared.phase,
        version: range,
        from: { phase: declared.phase, relationship: declared.relationship },
      }
    : { action: 'add', module, phase, version: range, from: null };
}
