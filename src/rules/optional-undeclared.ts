import { coverageOf } from '../coverage/coverage';
import type { Finding } from '../model/finding';
import type { Declared } from '../coverage/declared';
import { circumstances, findingAbout, sentences } from '../coverage/need-fault';

export function optionalUndeclared(known: Declared): Finding[] {
  const { installed } = known.facts;
  return known.needs
    .filter(
      (need) => need.strength === 'guarded' && need.phase !== 'develop' && !installed.isInCore(need.module),
    )
    .filter((need) => coverageOf(need, known).kind === 'none')
    .map((need) =>
      findingAbout(need, known, undefined, {
        rule: 'optional-undeclared',
        severity: 'note',
        message: sentences(
          `${need.module} is loaded behind a guard, and ${known.manifest.file} does not list it, not even as recommended or suggested.`,
          ...circumstances(need),
        ),
      }),
    );
}
