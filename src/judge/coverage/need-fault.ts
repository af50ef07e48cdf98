/** What the faults about a need have in common. */
import { fault, type Fault } from '../../model/fault';
import type { Fix } from '../../model/finding';
import { isUnconditional, type Declaration } from '../../model/manifest';
import type { Minimum, Need } from '../../model/need';
import { placeText } from '../../model/place';
import { raiseMinimum } from '../../model/range';
import { highest, isBelow, isVersion, isZero } from '../../model/version';
import { listOf } from '../../model/wording';
import { installedVersion } from './facts';
import type { Declared } from './declared';
import { mayBeDeclared } from './suppliers';

type Fields = Parameters<typeof fault>[0] & {
  /** False where no entry in the build file could make it right. */
  isAboutDeclarations?: boolean;
};

export function highestMinimum({ minimums }: Need): Minimum | undefined {
  return highest(
    minimums.filter(({ version }) => isVersion(version) && !isZero(version)),
    ({ version }) => version,
  );
}

export function minimumReason(module: string, { symbol, version, basis, evidence }: Minimum): string {
  if (basis === 'trial')
    return `${evidence.file} fails with ${module} ${symbol}, and the oldest release seen to pass is ${version}`;
  const release = isZero(version) ? module : `${module} ${version}`;
  return symbol ? `\`${symbol}\` came in ${release}` : `The code asks for ${release}`;
}

export function faultAbout(
  need: Need,
  known: Declared,
  declared: Declaration | undefined,
  { isAboutDeclarations = true, doubts = [], ...fields }: Fields,
): Fault {
  return fault({
    module: need.module,
    phase: need.phase,
    strength: need.strength,
    required: highestMinimum(need)?.version ?? null,
    declared: declared?.range ?? null,
    installed: installedVersion(need.module, known.facts),
    evidence: need.evidence,
    manifest: known.placeOf(declared),
    doubts: [...doubts, ...(isAboutDeclarations ? mayBeDeclared(fields.module ?? need.module, known) : [])],
    ...fields,
    ...(need.phase === 'develop' ? { impact: 'upkeep', breaksBelow: null } : {}),
  });
}

/** The sentences that any finding about a missing declaration ends with. */
export function circumstances(need: Need): string[] {
  const { proof, onlyOn, module } = need;
  const minimum = highestMinimum(need);
  const how = proof?.method === 'hidden' ? 'Proved by hiding it' : 'Proved with an empty module in its place';
  const outcome = proof?.needed ? `${proof.witness} fails without it` : 'the tests pass without it';
  return [
    minimum ? `${minimumReason(module, minimum)}.` : '',
    onlyOn.length > 0 ? `It was loaded only on ${listOf(onlyOn)}.` : '',
    proof?.cause?.by ? `${proof.cause.by} loads it because of ${placeText(proof.cause.place)}.` : '',
    proof ? `${how}: ${outcome}.` : '',
  ];
}

/** The version to write: the required one, or for teams that ask for it, the one that they test with. */
export function proposed(module: string, required: string, { facts }: Declared): string {
  const installed =
    facts.settings.propose === 'installed' && module !== 'perl' ? installedVersion(module, facts) : null;
  return installed && isVersion(installed) && isBelow(required, installed) ? installed : required;
}

/** Declares the need. An earlier declaration gives its range, and goes if the new one makes it idle. */
export function fixByAdding(need: Need, known: Declared, earlier?: Declaration, replacesIt = false): Fix {
  const minimum = proposed(need.module, highestMinimum(need)?.version ?? '0', known);
  const old = earlier?.module === need.module ? earlier : undefined;
  const from =
    old?.place && replacesIt && isUnconditional(old)
      ? { phase: old.phase, relationship: old.relationship }
      : null;
  return {
    action: 'add',
    module: need.module,
    phase: need.phase,
    version: raiseMinimum(old?.range ?? '0', minimum) ?? minimum,
    from,
  };
}
