/** The room is what a user has: perl's core, what is declared, and what that requires in turn. */
import { compareText, groupBy, memoize, reachable, unique } from '../../model/collections';
import { isRequired, type Declaration } from '../../model/manifest';
import { covers } from '../../model/phase';
import { satisfies } from '../../model/range';
import type { Recording, Run } from '../../model/trace';
import { isVersion } from '../../model/version';
import type { Analysis } from '../../judge/needs/needs';

export interface Room {
  /** What the tests loaded from outside it, those first that bring the fewest others. */
  suspects: string[];
  /** The suspects that are still hidden once these are installed. */
  hiddenBeside(installed: readonly string[]): string[];
  /** Whether an absent module would be in it. */
  holds(module: string): boolean;
  /** No record says what these require, so all that they loaded counts as inside. */
  unrecorded: string[];
  /** The code surely needs these, which is a finding already. They are let in, or every test would fail for them. */
  alreadyReported: string[];
}

/** Those who install never run the tests that are for authors. */
export function usersTests({ roles }: Analysis, { runs }: Recording): Run[] {
  return runs.filter(({ kind, name }) => kind === 'test' && roles.roots.get(name)?.phase !== 'develop');
}

/** The required modules that are absent or out of range here. Without them, the room is not known. */
export function lackingPrerequisites({ manifests, installed, graph, sites }: Analysis): string[] {
  // A scanner also declares what is loaded behind a guard, or in a fixture.
  const isMeant = ({ place, module }: Declaration) =>
    place !== null ||
    sites.some((site) => site.module === module && site.loadStrength.strength === 'certain');
  const lacking = manifests
    .flatMap(({ declarations }) => declarations)
    .filter((each) => isRequired(each) && each.condition === null && each.module !== 'perl' && isMeant(each))
    .filter(({ module, phase, range }) => {
      if (!(phase === 'runtime' || phase === 'test' || phase === 'build') || graph.own.fileOf(module, ''))
        return false;
      const found = installed.find(module);
      return (
        !found ||
        (found.version !== null && isVersion(found.version) && !satisfies(found.version, range ?? '0'))
      );
    });
  return unique(lacking.map(({ module }) => module));
}

export function roomFor(phase: 'runtime' | 'test', analysis: Analysis, recording: Recording): Room {
  const { installed, manifests, sites } = analysis;
  const declarations = manifests.flatMap((manifest) => manifest.declarations);
  const inPhase = sites.filter(({ scope }) => covers(scope.phase, phase));
  const declared = unique(
    declarations
      .filter((each) => isRequired(each) && !each.unmet && covers(each.phase, phase))
      .map(({ module }) => module),
  );
  const loaded = Object.entries(recording.modules).flatMap(([module, { isOwn }]) =>
    !isOwn && installed.find(module) ? module : [],
  );
  const isCore = (module: string) => installed.isInCore(module) || installed.isPerls(module);
  const isLoaded = new Set(loaded);
  /** What a module cannot even be loaded without is required, whatever its record says. */
  const closureOf = (modules: readonly string[]) =>
    installed.withRequirements([
      ...reachable(modules, (each) => (isLoaded.has(each) && !isCore(each) ? installed.loadsOf(each) : [])),
    ]);

  const isDeclared = closureOf([...declared, ...loaded.filter(isCore)]);
  const isOptional = (module: string) =>
    declarations.some((each) => each.module === module && !isRequired(each));
  const alreadyReported = unique(
    inPhase
      .filter(
        ({ module, loadStrength, essentialTo }) =>
          loadStrength.strength === 'certain' && (essentialTo || !isOptional(module)),
      )
      .map(({ module }) => module),
  ).filter((module) => !isDeclared(module) && !isCore(module));

  const loadsBy = groupBy(
    recording.loads.filter(({ asker }) => asker === 'dependency' || asker === 'framework'),
    ({ by }) => by,
  );
  const isKnown = closureOf(alreadyReported);
  const isInside = (module: string) => isCore(module) || isDeclared(module) || isKnown(module);
  const unknownLoads = (module: string) =>
    isCore(module) || installed.isRecorded(module)
      ? []
      : (loadsBy.get(module) ?? []).flatMap((load) => load.module ?? []);
  const inside = loaded.filter(isInside);
  const isAssumed = closureOf([...reachable(inside.flatMap(unknownLoads), unknownLoads)]);

  const outside = loaded.filter((module) => !isInside(module) && !isAssumed(module)).sort(compareText);
  const brings = memoize((module: string) => outside.filter(closureOf([module])));
  return {
    get suspects() {
      return outside.toSorted((a, b) => brings(a).length - brings(b).length);
    },
    hiddenBeside(more) {
      const brought = new Set(more.flatMap(brings));
      return outside.filter((module) => !brought.has(module));
    },
    holds: (module) => isInside(module) || isAssumed(module),
    unrecorded: inside.filter((module) =>
      unknownLoads(module).some((each) => isLoaded.has(each) && !isInside(each)),
    ),
    alreadyReported,
  };
}
