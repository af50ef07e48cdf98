import { finding, type Finding } from '../model/finding';
import type { Need } from '../model/need';
import { installedVersion } from './facts';
import type { Ledger } from './ledger';
import { deletable, isUsedIn, servesDependency } from './uses';

export function testOnly(ledger: Ledger): Finding[] {
  const leansOnIt = (relative: Need) => !/^(?:declared|core)$/.test(ledger.coverage(relative).kind);
  return deletable(ledger).flatMap((declared) => {
    const { module, phase, range } = declared;
    const need = ledger.needs.find((each) => each.module === module && each.phase === 'test');
    if (!need || (phase !== 'runtime' && phase !== 'build')) return [];
    const users =
      phase === 'runtime' ? (['runtime', 'build'] as const) : (['runtime', 'build', 'configure'] as const);
    if (
      isUsedIn(users, module, ledger, leansOnIt) ||
      (phase === 'runtime' && servesDependency(module, ['runtime'], ledger))
    )
      return [];
    return finding({
      rule: 'test-only',
      severity: 'note',
      module,
      phase,
      declared: range,
      installed: installedVersion(module, ledger.facts),
      message: `${module} is required for the ${phase} phase, but only tests use it.`,
      evidence: need.evidence,
      manifest: ledger.placeOf(declared),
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
