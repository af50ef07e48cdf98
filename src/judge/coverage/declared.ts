/** One manifest, with all that counts as declared in it, and the needs that it must answer for. */
import { groupBy, memoize } from '../../model/collections';
import { isRequired, type Declaration, type Manifest } from '../../model/manifest';
import type { Need } from '../../model/need';
import { covers, type Phase } from '../../model/phase';
import type { Place } from '../../model/place';
import { minimumOf } from '../../model/range';
import { highest, isZero, perlDecimal } from '../../model/version';
import type { Facts } from './facts';

const OLDEST_PERL = '5.008001';

export interface Declared {
  facts: Facts;
  manifest: Manifest;
  declarations: Declaration[];
  declarationsOf(module: string): Declaration[];
  /** Without perl itself. */
  needs: Need[];
  perlNeeds: Need[];
  /** The declared minimum perl, if there is one. */
  perl: Declaration | null;
  /** The oldest perl on which a phase can run, by which core modules are judged. */
  oldestPerl(phase: Phase): string;
  placeOf(declaration?: Declaration | null): Place;
}

export function declaredIn(manifest: Manifest, facts: Facts): Declared {
  const applicable = facts
    .needs()
    .filter(({ buildFile }) => buildFile === null || buildFile === manifest.configures);
  const declarations = manifest.declarations.filter(({ relationship }) => relationship !== 'conflicts');
  const byModule = groupBy(declarations, ({ module }) => module);
  const perlNeeds = applicable.filter(({ module }) => module === 'perl');

  const perls = (byModule.get('perl') ?? []).filter(
    (each) =>
      isRequired(each) && !each.unmet && each.phase !== 'develop' && !isZero(minimumOf(each.range ?? '0')),
  );
  const atRuntime = perls.filter(({ phase }) => phase === 'runtime');
  const perl =
    highest(atRuntime.length > 0 ? atRuntime : perls, ({ range }) => minimumOf(range ?? '0')) ?? null;
  const needed = perlNeeds
    .filter(({ phase }) => phase === 'runtime' || phase === 'configure')
    .flatMap(({ minimums }) => minimums.filter(({ isSure }) => isSure));
  // A perl that cannot compile the code is `perl-too-low`'s business, and must not be reported again for each module.
  const oldestPerl = memoize((phase: Phase) => {
    const declared = perls
      .filter((each) => each === perl || covers(each.phase, phase))
      .map(({ range }) => minimumOf(range ?? '0'));
    return perlDecimal(
      highest([OLDEST_PERL, ...declared, ...needed.map(({ version }) => version)], (version) => version) ??
        OLDEST_PERL,
    );
  });
  return {
    facts,
    manifest,
    declarations,
    declarationsOf: (module) => byModule.get(module) ?? [],
    needs: applicable.filter(({ module }) => module !== 'perl'),
    perlNeeds,
    perl,
    oldestPerl,
    placeOf: (declared) => declared?.place ?? { file: manifest.file, line: manifest.line },
  };
}
