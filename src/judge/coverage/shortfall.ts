/** Compares one floor with what the declarations and the declared perl guarantee. */
import type { Arrival } from '../../model/installed';
import { isRequired, type Declaration } from '../../model/manifest';
import type { Floor, Need } from '../../model/need';
import { covers } from '../../model/phase';
import { floorOf, parseRange, satisfies } from '../../model/range';
import { highest, isBelow, isZero } from '../../model/version';
import { copiesFor } from './core';
import { coverageOf } from './coverage';
import { installedVersion } from './facts';
import type { Declared } from './declared';

export interface Shortfall {
  floor: Floor;
  /** The module to ask for, which may be the main one of its distribution, and the version. */
  module: string;
  version: string;
  declared: Declaration | undefined;
  /** An admitted perl whose own copy is too old, and which no installer would upgrade. */
  stuckOn: { perl: string; version: string } | null;
  /** The perl after the last such one. Null where even the newest is one. */
  sparedFrom: string | null;
  /** A required module that asks for enough by itself. */
  forcedBy: string | undefined;
}

export function shortfallOf(floor: Floor, need: Need, known: Declared): Shortfall | null {
  const { installed } = known.facts;
  const copies = copiesFor(need, known);
  const isOld = ({ version }: { version: string | null }) =>
    version === null || isBelow(version, floor.version);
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
    const version = inTermsOf(declared.module, floor, need.module, known);
    return version === null ? [] : [{ declared, version, has: floorOf(declared.range ?? '0') }];
  });
  // The table lists stable releases. Whoever names a trial release of the one before has looked closer.
  const isTrialOf = (has: string, version: string) =>
    floor.basis === 'table' &&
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
  if (!chosen && isZero(floor.version)) return null;
  const stuckCopies = copies.filter(
    (copy) =>
      copy.version !== null &&
      isOld(copy) &&
      options.every(({ declared }) => satisfies(copy.version ?? '0', declared.range ?? '0')),
  );
  const [stuck] = stuckCopies;
  const last = stuckCopies.at(-1);
  return {
    floor,
    module: chosen?.declared.module ?? need.module,
    version: chosen?.version ?? floor.version,
    declared: chosen?.declared,
    stuckOn: stuck?.version ? { perl: stuck.perl, version: stuck.version } : null,
    sparedFrom: last ? (copies[copies.indexOf(last) + 1]?.perl ?? null) : null,
    forcedBy: forcerOf(floor, need, stuckCopies, known),
  };
}

/** A copy that perl itself ships forces nothing, since no installer looks at it. */
function forcerOf(floor: Floor, need: Need, stuck: readonly { perl: string }[], known: Declared) {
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
      !isZero(floor.version) &&
      !isBelow(installed.demands(each.module, need.module) ?? '0', floor.version) &&
      !installed.shipTogether(each.module, need.module) &&
      !isShipped(each),
  )?.module;
}

/** The floor as a version of another module of the same distribution; null where they are numbered apart. */
export function inTermsOf(
  declared: string,
  floor: Arrival,
  module: string,
  { facts }: Declared,
): string | null {
  if (declared === module) return isZero(floor.version) ? null : floor.version;
  const main = facts.installed.mainModule(module);
  const inStep = (a: string, b: string) =>
    a === b ||
    (installedVersion(a, facts) !== null && installedVersion(a, facts) === installedVersion(b, facts));
  if (floor.mainVersion && main && inStep(declared, main)) return floor.mainVersion;
  return inStep(declared, module) ? floor.version : null;
}
