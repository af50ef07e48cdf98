import { standsFor } from '../../model/installed';
import type { Minimum, Need } from '../../model/need';
import type { Declared } from './declared';

/** Each minimum version that a trial found, as a need. The code may load only a sibling of the module, or nothing of it. */
export function needsByTrial({ facts: { floors, installed }, needs }: Declared): Need[] {
  return floors.flatMap(({ module, failures }) =>
    failures.map(({ phase, release, test, required }): Need => {
      const evidence = { file: test, line: 1, seen: 'trace' } as const;
      const minimum: Minimum = {
        version: required,
        basis: 'trial',
        symbol: release,
        mainVersion: null,
        date: null,
        isSure: true,
        evidence,
      };
      const related = needs.find((need) => need.phase === phase && standsFor(module, need.module, installed));
      return {
        module,
        phase,
        buildFile: null,
        strength: 'certain',
        leftToUser: null,
        isGuess: false,
        essentialTo: null,
        evidence: related?.evidence.slice(0, 1) ?? [],
        minimums: [minimum],
        perl: null,
        onlyOn: [],
        isEverywhere: true,
        proof: null,
        tests: [test],
      };
    }),
  );
}
