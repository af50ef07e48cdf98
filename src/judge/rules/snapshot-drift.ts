/** What `carton check` would say on this perl. */
import type { Declared } from '../coverage/declared';
import { uniqueBy } from '../../model/collections';
import { doubtsAmong, fault, type Fault } from '../../model/fault';
import type { Pin } from '../../model/installed';
import { isRequired, type Declaration } from '../../model/manifest';
import { satisfies } from '../../model/range';
import { isBelow, isVersion } from '../../model/version';

interface Requirement {
  module: string;
  range: string;
  /** The line of the cpanfile that leads to it. */
  declared: Declaration;
  /** The pinned module that requires it, if the cpanfile does not. */
  by: string | null;
}

export function snapshotDrift({ manifest, declarations, facts: { installed }, placeOf }: Declared): Fault[] {
  const pins = manifest.file === 'cpanfile' ? installed.pins() : null;
  if (!pins) return [];
  const own = declarations.filter(
    (each) => isRequired(each) && each.place?.file === manifest.file && !each.condition,
  );
  const faults = requirementsFrom(own, pins).flatMap(({ module, range, declared, by }) => {
    const pinned = pins.get(module)?.version;
    const version =
      pinned ??
      installed.core(module)?.copies.findLast(({ perl }) => !isBelow(installed.perl.version, perl))?.version;
    if (module === 'perl' || (version && satisfies(isVersion(version) ? version : '0', range))) return [];
    const has = !pinned
      ? 'lacks it'
      : isVersion(pinned)
        ? `pins ${pinned}`
        : 'pins a release without a version';
    const place = placeOf(declared);
    return fault({
      rule: 'snapshot-drift',
      impact: 'breaks',
      // The snapshot leaves out what its machine had already: its perl's modules, and often the tools of a build.
      doubts: doubtsAmong(
        !pinned &&
          (by !== null || installed.isInCore(module)) &&
          'The machine that made the snapshot may have had it.',
      ),
      module,
      phase: declared.phase,
      declared: range,
      message: `${module}${range === '0' ? '' : ` ${range}`} is required${by ? ` by ${by}` : ''}, but cpanfile.snapshot ${has}. Run \`carton install\`, and commit the snapshot.`,
      evidence: [{ ...place, seen: 'scan' }],
      manifest: place,
    });
  });
  return uniqueBy(faults, ({ module }) => module ?? '');
}

function requirementsFrom(
  declarations: readonly Declaration[],
  pins: ReadonlyMap<string, Pin>,
): Requirement[] {
  const all = declarations.map((declared): Requirement => ({
    module: declared.module,
    range: declared.range ?? '0',
    declared,
    by: null,
  }));
  const followed = new Set<Pin['requires']>();
  for (const { module: by, declared } of all) {
    const requires = pins.get(by)?.requires;
    if (!requires || followed.has(requires)) continue;
    followed.add(requires);
    all.push(
      ...requires.map(([module, range]) => ({
        module,
        range: range === 'undef' ? '0' : range,
        declared,
        by,
      })),
    );
  }
  return all;
}
