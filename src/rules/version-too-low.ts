import { atMost, SEVERITIES, type Finding, type Mend, type Severity } from '../model/finding';
import { isRequired } from '../model/manifest';
import type { Need } from '../model/need';
import { raiseFloor } from '../model/range';
import { compareVersions, highest, isVersion, isZero, perlName } from '../model/version';
import { installedVersion } from './facts';
import type { Ledger } from './ledger';
import { findingAbout, floorReason, proposed, sentences } from './need-finding';
import { shortfallOf, type Shortfall } from './shortfall';

/** A release this old is on nearly every machine that has the module at all. */
const LONG_PAST_YEARS = 7;

export function versionTooLow(ledger: Ledger): Finding[] {
  return ledger.needs.flatMap((need) => {
    // A need that nothing covers gets its floor with the finding that says so.
    if (!/^(?:declared|core|sibling|optional)$/.test(ledger.coverage(need).kind)) return [];
    const shortfalls = need.floors.flatMap(
      (floor) => (isVersion(floor.version) && shortfallOf(floor, need, ledger)) || [],
    );
    for (const severity of SEVERITIES) {
      const alike = shortfalls.filter((shortfall) => severityOf(shortfall, need, ledger) === severity);
      const worst = highest(alike, ({ version }) => version);
      if (worst) return describe(worst, alike, severity, need, ledger);
    }
    return [];
  });
}

function severityOf({ floor, declared, stuckOn }: Shortfall, need: Need, ledger: Ledger): Severity {
  const isFirm =
    floor.isSure && (!declared || isRequired(declared)) && !ledger.manifest.autoPrereqs?.isPartlyKnown;
  const ceiling = isFirm ? 'error' : 'warning';
  if (floor.basis === 'stated')
    return atMost(declared || (stuckOn && ledger.perl) ? 'error' : 'warning', ceiling);
  if (stuckOn && floor.isSure)
    return atMost(
      ledger.perl && floor.basis === 'table' && need.strength === 'certain' ? 'error' : 'warning',
      ceiling,
    );
  const years = floor.date
    ? (Date.parse(ledger.facts.today) - Date.parse(floor.date)) / (365.25 * 86_400_000)
    : 0;
  return years > LONG_PAST_YEARS ? 'note' : 'warning';
}

function describe(
  worst: Shortfall,
  alike: Shortfall[],
  severity: Severity,
  need: Need,
  ledger: Ledger,
): Finding {
  const { floor, module, version, declared, stuckOn } = worst;
  const { file } = ledger.placeOf(declared);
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
  const mend = mendOf(worst, need, ledger);
  return findingAbout(need, ledger, declared, {
    rule: 'version-too-low',
    severity,
    module,
    required: version,
    installed: installedVersion(module, ledger.facts),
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
function mendOf({ module, version, declared }: Shortfall, { phase }: Need, ledger: Ledger): Mend | null {
  const range =
    raiseFloor(declared?.range ?? '0', proposed(module, version, ledger)) ??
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
