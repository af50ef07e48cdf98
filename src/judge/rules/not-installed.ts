import { fault, type Fault } from '../../model/fault';
import { isRequired, type Declaration } from '../../model/manifest';
import { satisfies } from '../../model/range';
import { isVersion, perlName } from '../../model/version';
import { installedVersion, type Facts } from '../coverage/facts';
import type { Declared } from '../coverage/declared';

export function notInstalled({ declarations, facts, needs, placeOf }: Declared): Fault[] {
  const needOf = new Map(needs.toReversed().map((need) => [need.module, need]));
  return declarations.flatMap((declared) => {
    const { module, phase, range, place, condition } = declared;
    if (!isRequired(declared) || phase === 'develop' || condition !== null) return [];
    const need = needOf.get(module);
    // What a tool adds by itself is of interest only where the code needs it.
    if (!place && module !== 'perl' && (!need || need.strength === 'guarded')) return [];
    const message = faultOf(declared, facts);
    if (!message) return [];
    return fault({
      rule: 'not-installed',
      // Where nothing runs, nothing has to be installed. A name in the wrong case is wrong on any machine.
      impact: facts.settings.static && !facts.installed.otherSpelling(module) ? 'upkeep' : 'unseen',
      module,
      phase,
      declared: range,
      installed: installedVersion(module, facts),
      message,
      evidence: place ? [{ ...place, seen: 'scan' }] : (need?.evidence ?? []),
      manifest: placeOf(declared),
    });
  });
}

function faultOf({ module, range }: Declaration, facts: Facts): string | null {
  const { installed, graph, recordings } = facts;
  const version = installedVersion(module, facts);
  const isOutOfRange = version !== null && isVersion(version) && !satisfies(version, range ?? '0');
  if (module === 'perl')
    return isOutOfRange ? `This is perl ${perlName(version)}, but ${range} is required.` : null;

  const found = installed.find(module);
  if (!found) {
    // The traces may come from a job that had it.
    const wasLoaded = recordings.some(({ modules }) => Object.hasOwn(modules, module));
    if (wasLoaded || graph.own.fileOf(module, '')) return null;
    const spelling = installed.otherSpelling(module);
    return spelling
      ? `${module} is required, but the module is spelt ${spelling}: the letter case differs.`
      : `${module} is required, but is not installed here.`;
  }
  if (found.binaryFault)
    return `${module} cannot be loaded: ${found.binaryFault}. Install it again, and drop any cache of local/.`;
  if (version !== null && !isVersion(version))
    return `${module} gives "${version}" as its version, which is no version (${found.path}:${found.versionLine}).`;
  return isOutOfRange ? `${module} ${version} is installed here, but ${range} is required.` : null;
}
