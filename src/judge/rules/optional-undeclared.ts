import { coverageOf } from '../coverage/coverage';
import type { Declared } from '../coverage/declared';
import { circumstances, faultAbout } from '../coverage/need-fault';
import type { Fault } from '../../model/fault';
import { sentences } from '../../model/wording';

export function optionalUndeclared(known: Declared): Fault[] {
  const { installed } = known.facts;
  return known.needs
    .filter(
      (need) => need.strength === 'guarded' && need.phase !== 'develop' && !installed.isInCore(need.module),
    )
    .filter((need) => coverageOf(need, known).kind === 'none')
    .map((need) =>
      faultAbout(need, known, undefined, {
        rule: 'optional-undeclared',
        impact: 'optional',
        message: sentences(
          `${need.module} is loaded behind a guard, and ${known.manifest.file} does not list it, not even as recommended or suggested.`,
          ...circumstances(need),
        ),
      }),
    );
}
