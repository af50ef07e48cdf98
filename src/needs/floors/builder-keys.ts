/** The release of its builder that a build file's arguments call for. */
import { builderOf, FIRST_KNOWN_IN } from '../../model/builders';
import type { Arrival } from '../../model/installed';
import { isBuildFile } from '../../model/manifest';
import type { SourceScan } from '../../model/source';
import type { Project } from '../project';
import { alwaysRuns, type ModuleFloor } from './stated';

/** An old builder only warns of an argument that it does not know. That hurts where prerequisites are lost with it. */
export function builderFloors(scan: SourceScan, { installed }: Project): ModuleFloor[] {
  const { file, usage } = scan;
  if (!isBuildFile(file)) return [];
  const { module, keys, perlKey } = builderOf(file);
  const isCalled = perlKey ? usage.functions.has('WriteMakefile') : usage.methods.has('create_build_script');
  if (!isCalled || usage.probed.has(module)) return [];

  const arrivals = new Map<string, Arrival>(perlKey ? installed.makeMakerKeys() : []);
  for (const key of Object.values(keys)) {
    const version = FIRST_KNOWN_IN.get(key);
    if (version)
      arrivals.set(key, { mainVersion: version, date: null, ...arrivals.get(key), version, basis: 'key' });
  }
  return [...arrivals].flatMap(([symbol, arrival]) => {
    const calls = scan.linesWithWord(symbol).length > 0 ? scan.callsOf('key', symbol) : [];
    const [call] = calls;
    if (!call || !calls.every(({ context }) => alwaysRuns(context))) return [];
    return {
      module,
      ...arrival,
      symbol,
      isSure: arrival.basis === 'key',
      evidence: { file, line: call.line, seen: 'scan' },
    };
  });
}
