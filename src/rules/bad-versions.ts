/** A version that is no version. In what is declared or demanded it counts as zero, which is too low. */
import { finding, type Finding } from '../model/finding';
import { parseRange } from '../model/range';
import { isVersion } from '../model/version';
import type { Declared } from '../coverage/declared';

const REMEDY = 'Write a decimal such as 1.20, or a dotted version such as v1.2.3.';

export function badVersions({ declarations, needs, placeOf }: Declared): Finding[] {
  const common = { rule: 'version-too-low', severity: 'warning' } as const;
  const inManifest = declarations
    .filter(({ range }) => range !== null && parseRange(range) === null)
    .map((each) =>
      finding({
        ...common,
        module: each.module,
        phase: each.phase,
        declared: each.range,
        message: `"${each.range}" is no version or range, so any ${each.module} will do. ${REMEDY}`,
        evidence: [{ ...placeOf(each), seen: 'scan' }],
        manifest: placeOf(each),
      }),
    );
  const inCode = needs.flatMap(({ module, phase, floors }) =>
    floors
      .filter(({ version }) => !isVersion(version))
      .map(({ version, evidence }) =>
        finding({
          ...common,
          module,
          phase,
          message: `The code asks for ${module} "${version}", which is no version. ${REMEDY}`,
          evidence: [evidence],
          manifest: placeOf(),
        }),
      ),
  );
  return [...inManifest, ...inCode];
}
