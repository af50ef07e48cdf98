/** One manifest, with all that counts as declared in it, and the needs that it must answer for. */
import { groupBy, memoize } from '../model/collections';
import { declaration, isRequired, type Declaration, type Manifest } from '../model/manifest';
import type { Need } from '../model/need';
import type { Place } from '../model/place';
import { floorOf } from '../model/range';
import { highest, isBelow, isZero, perlDecimal } from '../model/version';
import { matchesAny } from '../needs/back-ends';
import { coverageOf, type Coverage } from './coverage';
import type { Facts } from './facts';

const OLDEST_PERL = '5.008001';

export interface Ledger {
  facts: Facts;
  manifest: Manifest;
  declarations: Declaration[];
  declarationsOf(module: string): Declaration[];
  /** Without perl itself. */
  needs: Need[];
  perlNeeds: Need[];
  /** The declared minimum perl, if there is one. */
  perl: Declaration | null;
  /** The perl by which core modules are judged. */
  basePerl: string;
  coverage(need: Need): Coverage;
  placeOf(declaration?: Declaration | null): Place;
}

export function openLedger(manifest: Manifest, facts: Facts): Ledger {
  const applicable = facts
    .needs()
    .filter(({ buildFile }) => buildFile === null || buildFile === manifest.configures);
  const declarations = [
    ...manifest.declarations.filter(({ relationship }) => relationship !== 'conflicts'),
    ...detected(manifest, applicable),
  ];
  const byModule = groupBy(declarations, ({ module }) => module);
  const perlNeeds = applicable.filter(({ module }) => module === 'perl');

  const perls = (byModule.get('perl') ?? []).filter(
    (each) =>
      isRequired(each) && !each.unmet && each.phase !== 'develop' && !isZero(floorOf(each.range ?? '0')),
  );
  const atRuntime = perls.filter(({ phase }) => phase === 'runtime');
  const perl =
    highest(atRuntime.length > 0 ? atRuntime : perls, ({ range }) => floorOf(range ?? '0')) ?? null;
  const needed = perlNeeds
    .filter(({ phase }) => phase === 'runtime' || phase === 'configure')
    .flatMap(({ floors }) => floors.filter(({ isSure }) => isSure));
  const candidates = [
    OLDEST_PERL,
    perl ? floorOf(perl.range ?? '0') : '0',
    ...(!perl || manifest.derivesPerl ? needed.map(({ version }) => version) : []),
  ];

  const ledger: Ledger = {
    facts,
    manifest,
    declarations,
    declarationsOf: (module) => byModule.get(module) ?? [],
    needs: applicable.filter(({ module }) => module !== 'perl'),
    perlNeeds,
    perl,
    basePerl: perlDecimal(candidates.reduce((a, b) => (isBelow(a, b) ? b : a))),
    coverage: memoize((need: Need) => coverageOf(need, ledger)),
    placeOf: (declared) => declared?.place ?? { file: manifest.file, line: manifest.line },
  };
  return ledger;
}

/** What [AutoPrereqs] will declare at the next release. */
function detected({ autoPrereqs }: Manifest, needs: readonly Need[]): Declaration[] {
  if (!autoPrereqs) return [];
  return needs.flatMap(({ module, phase, autoDetected }) =>
    autoDetected !== null && !matchesAny(autoPrereqs.skip, module)
      ? [declaration({ module, phase, range: autoDetected })]
      : [],
  );
}
