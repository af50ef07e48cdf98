/** Compares one minimum version with what the declarations and the declared perl guarantee. */
import type { Arrival } from '../../model/installed';
import { isRequired, type Declaration } from '../../model/manifest';
import type { Minimum, Need } from '../../model/need';
import { covers } from '../../model/phase';
import { minimumOf, parseRange, satisfies } from '../../model/range';
import { highest, isBelow, isZero } from '../../model/version';
import { copiesFor } from './core';
import { coverageOf } from './coverage';
import { installedVersion } from './facts';
import type { Declared } from './declared';

export interface Shortfall {
  minimum: Minimum;
  /** The module to ask for, which may be the main one of its distribution, and the version. */
  module: string;
  version: string;
  declared: Declaration | undefined;
  /** An supported perl whose own copy is too old, and which no installer would upgrade. */
  stuckOn: { perl: string; version: string } | null;
  /** The perl after the last such one. Null where even the newest is one. */
  sparedFrom: string | null;
  /** A required module that asks for enough by itself. */
  forcedBy: string | undefined;
}

export function shortfallOf(minimum: Minimum, need: Need, known: Declared): Shortfall | null {
  const { installed } = known.facts;
  const copies = copiesFor(need, known);
  const isOld = ({ version }: { version: string | null }) =>
    version === null || isBelow(version, minimum.version);
  if (copies.length > 0 && !copies.some(isOld)) return null;

  const related = known.declarations.filter(
    (each) =>
      covers(each.phase, need.phase) &&
      (each.module === need.module ||
        (each.module !== 'perl' && installed.shipTogether(each.module, need.module))),
  );
  const inForce =
    related.some(isRequired) || coverageOf(need, known).kind !== 'optional'
      ? related.filter(isRequired)
      : related;
  const options = inForce.flatMap((declared) => {
    const version = inTermsOf(declared.module, minimum, need.module, known);
    return version === null ? [] : [{ declared, version, has: minimumOf(declared.range ?? '0') }];
  });
  // The table lists stable releases. Whoever names a trial release of the one before has looked closer.
  const isTrialOf = (has: string, version: string) =>
    minimum.basis === 'table' &&
    has.length > version.length &&
    Number(version) - Number(has.replace('_', '')) < 0.00999;
  if (
    options.some(
      ({ declared, version, has }) =>
        declared.range === null ||
        !parseRange(declared.range) ||
        !isBelow(has, version) ||
        isTrialOf(has, version),
    )
  )
    return null;

  const own = options.filter(({ declared }) => declared.module === need.module);
  const isWritten = ({ declared }: { declared: Declaration }) => declared.place !== null;
  const nearest =
    [own.filter(isWritten), own, options.filter(isWritten)].find(({ length }) => length > 0) ?? [];
  const inPhase = nearest.filter(({ declared }) => declared.phase === need.phase);
  const chosen = highest(inPhase.length > 0 ? inPhase : nearest, ({ has }) => has);
  // To ask for a version of an optional module that has no line would be to require it.
  if (!chosen && (isZero(minimum.version) || coverageOf(need, known).kind === 'optional')) return null;
  const stuckCopies = copies.filter(
    (copy) =>
      copy.version !== null &&
      isOld(copy) &&
      options.every(({ declared }) => satisfies(copy.version ?? '0', declared.range ?? '0')),
  );
  const [stuck] = stuckCopies;
  const last = stuckCopies.at(-1);
  return {
    minimum,
    module: chosen?.declared.module ?? need.module,
    version: chosen?.version ?? minimum.version,
    declared: chosen?.declared,
    stuckOn: stuck?.version ? { perl: stuck.perl, version: stuck.version } : null,
    sparedFrom: last ? (copies[copies.indexOf(last) + 1]?.perl ?? null) : null,
    forcedBy: forcerOf(minimum, need, stuckCopies, known),
  };
}

/** A copy that perl itself ships forces nothing, since no installer looks at it. */
function forcerOf(minimum: Minimum, need: Need, stuck: readonly { perl: string }[], known: Declared) {
  const { installed } = known.facts;
  const isShipped = ({ module, range }: Declaration) =>
    installed
      .core(module)
      ?.copies.some(
        ({ perl, version }) =>
          version !== null && satisfies(version, range ?? '0') && stuck.some((each) => each.perl === perl),
      );
  return known.declarations.find(
    (each) =>
      isRequired(each) &&
      !each.unmet &&
      covers(each.phase, need.phase) &&
      each.module !== need.module &&
      !isZero(minimum.version) &&
      !isBelow(installed.demands(each.module, need.module) ?? '0', minimum.version) &&
      !installed.shipTogether(each.module, need.module) &&
      !isShipped(each),
  )?.module;
}

/** The minimum version as a version of another module of the same distribution; null where they are numbered apart. */
export function inTermsOf(
  declared: string,
  minimum: Arrival,
  module: string,
  { facts }: Declared,
): string | null {
  if (declared === module) return isZero(minimum.version) ? null : minimum.version;
  const main = facts.installed.mainModule(module);
  const inStep = (a: string, b: string) =>
    a === b ||
    (installedVersion(a, facts) !== null && installedVersion(a, facts) === installedVersion(b, facts));
  if (minimum.mainVersion && main && inStep(declared, main)) return minimum.mainVersion;
  return inStep(declared, module) ? minimum.version : null;
}
