import { coverageOf } from '../coverage/coverage';
import { fault, type Fault } from '../../model/fault';
import type { Need } from '../../model/need';
import { installedVersion } from '../coverage/facts';
import type { Declared } from '../coverage/declared';
import { deletable, isUsedIn, servesDependency } from '../coverage/uses';

export function testOnly(known: Declared): Fault[] {
  const leansOnIt = (relative: Need) => !/^(?:declared|core)$/.test(coverageOf(relative, known).kind);
  return deletable(known).flatMap((declared) => {
    const { module, phase, range } = declared;
    const need = known.needs.find((each) => each.module === module && each.phase === 'test');
    if (!need || (phase !== 'runtime' && phase !== 'build')) return [];
    const users =
      phase === 'runtime' ? (['runtime', 'build'] as const) : (['runtime', 'build', 'configure'] as const);
    if (
      isUsedIn(users, module, known, leansOnIt) ||
      (phase === 'runtime' && servesDependency(module, ['runtime'], known))
    )
      return [];
    return fault({
      rule: 'test-only',
      impact: 'upkeep',
      module,
      phase,
      declared: range,
      installed: installedVersion(module, known.facts),
      message: `${module} is required for the ${phase} phase, but only tests use it.`,
      evidence: need.evidence,
      manifest: known.placeOf(declared),
      mend: {
        action: 'add',
        module,
        phase: 'test',
        version: range ?? '0',
        from: { phase, relationship: 'requires' },
      },
    });
  });
}
