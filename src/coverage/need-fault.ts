/** What the findings about a need have in common. */
import { atMost, finding, type Finding, type Mend } from '../model/finding';
import { isUnconditional, type Declaration } from '../model/manifest';
import type { Floor, Need } from '../model/need';
import { raiseFloor } from '../model/range';
import { highest, isBelow, isVersion, isZero } from '../model/version';
import { listOf } from '../model/wording';
import { installedVersion } from './facts';
import type { Declared } from './declared';

type Fields = Pick<Finding, 'rule' | 'severity' | 'message'> & Partial<Finding>;

export function highestFloor({ floors }: Need): Floor | undefined {
  return highest(
    floors.filter(({ version }) => isVersion(version) && !isZero(version)),
    ({ version }) => version,
  );
}

export function floorReason(module: string, { symbol, version }: Pick<Floor, 'symbol' | 'version'>): string {
  return symbol ? `\`${symbol}\` came in ${module} ${version}` : `The code asks for ${module} ${version}`;
}

export function findingAbout(
  need: Need,
  known: Declared,
  declared: Declaration | undefined,
  fields: Fields,
): Finding {
  const ceiling = need.phase === 'develop' ? 'note' : known.ceiling;
  return finding({
    module: need.module,
    phase: need.phase,
    required: highestFloor(need)?.version ?? null,
    declared: declared?.range ?? null,
    installed: installedVersion(need.module, known.facts),
    evidence: need.evidence,
    manifest: known.placeOf(declared),
    ...fields,
    severity: atMost(fields.severity, ceiling),
  });
}

/** The sentences that any finding about a missing declaration ends with. */
export function circumstances(need: Need): string[] {
  const { proof, onlyOn, module } = need;
  const floor = highestFloor(need);
  const how = proof?.method === 'hidden' ? 'Proved by hiding it' : 'Proved with a stand-in for it';
  const outcome = proof?.needed ? `${proof.witness} fails without it` : 'what was rerun passes without it';
  return [
    floor ? `${floorReason(module, floor)}.` : '',
    onlyOn.length > 0 ? `It was loaded only on ${listOf(onlyOn)}.` : '',
    proof ? `${how}: ${outcome}.` : '',
  ];
}

export function sentences(...parts: (string | null | undefined | false)[]): string {
  return parts.filter(Boolean).join(' ');
}

/** The version to write: the required one, or for teams that ask for it, the one that they test with. */
export function proposed(module: string, required: string, { facts }: Declared): string {
  const installed =
    facts.settings.propose === 'installed' && module !== 'perl' ? installedVersion(module, facts) : null;
  return installed && isVersion(installed) && isBelow(required, installed) ? installed : required;
}

/** Declares the need. An earlier declaration gives its range, and goes if the new one makes it idle. */
export function mendByAdding(need: Need, known: Declared, earlier?: Declaration, replacesIt = false): Mend {
  const floor = proposed(need.module, highestFloor(need)?.version ?? '0', known);
  const old = earlier?.module === need.module ? earlier : undefined;
  const from =
    old?.place && replacesIt && isUnconditional(old)
      ? { phase: old.phase, relationship: old.relationship }
      : null;
  return {
    action: 'add',
    module: need.module,
    phase: need.phase,
    version: raiseFloor(old?.range ?? '0', floor) ?? floor,
    from,
  };
}
