/** The prerequisites whose floors can be tried, each with the versions that are allowed and the tests that load it. */
import { installedVersion } from '../../judge/coverage/facts';
import { compareText, unique } from '../../model/collections';
import { standsFor } from '../../model/installed';
import { isRequired } from '../../model/manifest';
import { covers } from '../../model/phase';
import { minimumOf, satisfies } from '../../model/range';
import { highest, isBelow, isVersion, isZero } from '../../model/version';
import type { Analysis } from '../../judge/needs/needs';

export interface Candidate {
  module: string;
  floor: string;
  installed: string;
  allows(version: string): boolean;
  /** The loaded modules that come with it, itself included. */
  family: string[];
  tests: string[];
  /** Null where it can be tried. */
  obstacle: string | null;
}

/** `oldestPerl` is the oldest that the distribution allows. */
export function findCandidates(
  analysis: Analysis,
  loadedIn: ReadonlyMap<string, ReadonlySet<string>>,
  oldestPerl: string,
): Candidate[] {
  const { manifests, installed, graph } = analysis;
  const declarations = manifests
    .flatMap((manifest) => manifest.declarations)
    .filter(
      (each) => isRequired(each) && !each.unmet && covers(each.phase, 'test') && each.module !== 'perl',
    );
  const declared = declarations.filter(({ phase }) => phase !== 'configure').map(({ module }) => module);
  // What the code takes from the core has a floor too: the oldest perl's copy. Pragmas are perl's own.
  const undeclared = analysis
    .needs()
    .filter(
      ({ module, phase, strength }) =>
        (phase === 'runtime' || phase === 'test') && strength === 'certain' && !/^[a-z]/.test(module),
    )
    .map(({ module }) => module)
    .filter(
      (module) => installed.isInCore(module) && !declared.some((each) => standsFor(each, module, installed)),
    );
  const loaded = unique([...loadedIn.values()].flatMap((modules) => [...modules]));

  return unique([...declared, ...undeclared])
    .filter((module) => !graph.own.fileOf(module, ''))
    .sort(compareText)
    .map((module) => {
      const found = installed.find(module);
      const ranges = declarations.filter((each) => each.module === module).map(({ range }) => range);
      const copy = installed.core(module)?.copies.find(({ perl }) => !isBelow(perl, oldestPerl))?.version;

      const floor =
        highest([...ranges.map((range) => minimumOf(range ?? '0')), copy ?? '0'], (each) => each) ?? '0';
      const family = loaded.filter((each) => standsFor(module, each, installed));
      const tests = [...loadedIn].flatMap(([test, modules]) =>
        family.some((each) => modules.has(each)) ? test : [],
      );
      const version = installedVersion(module, analysis) ?? '';
      const allows = (each: string) =>
        !isBelow(each, floor) && ranges.every((range) => satisfies(each, range ?? '0'));
      const relative = declarations.find(
        (each) =>
          isZero(floor) &&
          !isZero(minimumOf(each.range ?? '0')) &&
          installed.shipTogether(each.module, module),
      );
      const obstacle = [
        relative && `the floor of ${relative.module} stands for it`,
        !found && 'it is not installed here',
        !isVersion(version) && 'it has no version',
        ranges.includes(null) && 'its declared version is computed',
        !allows(version) && 'the installed release is out of range',
        tests.length === 0 && 'no passing test loads it',
      ].find(Boolean);
      return {
        module,
        floor,
        installed: version,
        allows,
        family,
        tests: tests.sort(compareText),
        obstacle: obstacle || null,
      };
    });
}
