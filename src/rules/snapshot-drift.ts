/** What `carton check` would say of the cpanfile's own requirements. */
import type { Declared } from '../coverage/declared';
import { uniqueBy } from '../model/collections';
import { fault, type Fault } from '../model/fault';
import { isRequired } from '../model/manifest';
import { satisfies } from '../model/range';
import { isVersion } from '../model/version';

export function snapshotDrift({ manifest, declarations, facts: { installed }, placeOf }: Declared): Fault[] {
  const pins = manifest.file === 'cpanfile' ? installed.pins() : null;
  if (!pins) return [];
  const faults = declarations.flatMap((declared) => {
    const { module, phase, range, place, condition } = declared;
    if (!isRequired(declared) || module === 'perl' || place?.file !== manifest.file || condition) return [];
    const admits = (version: string | null) =>
      version !== null && satisfies(isVersion(version) ? version : '0', range ?? '0');
    const pinned = pins.get(module);
    // The snapshot leaves out what its perl had, and does not say which perl that was.
    const mayBeCore = () => installed.core(module)?.copies.some(({ version }) => admits(version));
    if (pinned === undefined ? mayBeCore() : admits(pinned)) return [];
    const has =
      pinned === undefined
        ? 'lacks it'
        : isVersion(pinned)
          ? `pins ${pinned}`
          : 'pins a release without a version';
    return fault({
      rule: 'snapshot-drift',
      impact: 'breaks',
      module,
      phase,
      declared: range,
      message: `${module}${range && range !== '0' ? ` ${range}` : ''} is required, but cpanfile.snapshot ${has}. Run \`carton install\`, and commit the snapshot.`,
      evidence: [{ ...place, seen: 'scan' }],
      manifest: placeOf(declared),
    });
  });
  return uniqueBy(faults, ({ module }) => module ?? '');
}
