import type { Finding } from '../model/finding';
import type { Ledger } from './ledger';
import { circumstances, findingAbout, sentences } from './need-finding';

export function optionalUndeclared(ledger: Ledger): Finding[] {
  const { installed } = ledger.facts;
  return ledger.needs
    .filter(
      (need) => need.strength === 'guarded' && need.phase !== 'develop' && !installed.isInCore(need.module),
    )
    .filter((need) => ledger.coverage(need).kind === 'none')
    .map((need) =>
      findingAbout(need, ledger, undefined, {
        rule: 'optional-undeclared',
        severity: 'note',
        message: sentences(
          `${need.module} is loaded behind a guard, and ${ledger.manifest.file} does not list it, not even as recommended or suggested.`,
          ...circumstances(need),
        ),
      }),
    );
}
