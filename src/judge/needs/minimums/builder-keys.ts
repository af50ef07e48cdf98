/** The release of its builder that a build file's arguments call for. */
import { builderOf, FIRST_KNOWN_IN } from '../../../model/builders';
import type { Arrival } from '../../../model/installed';
import { isBuildFile } from '../../../model/manifest';
import type { SourceScan } from '../../../model/source';
import type { Project } from '../project';
import { alwaysRuns, type ModuleMinimum } from './stated';

/** An old builder only warns of an argument that it does not know. That matters where prerequisites are lost with it. */
export function builderMinimums(scan: SourceScan, { installed, tree }: Project): ModuleMinimum[] {
  const { file, usage } = scan;
  if (!isBuildFile(file)) return [];
  const { module, keys, perlKey } = builderOf(file);
  const isCalled = perlKey ? usage.functions.has('WriteMakefile') : usage.methods.has('create_build_script');
  if (!isCalled) return [];
  const text = tree.read(file) ?? '';
  /** A look at the builder's version may serve this key: the file takes keys out, or names a release near its own. */
  const mayBeGuarded = ({ version, basis }: Arrival) =>
    usage.probed.has(module) &&
    (basis !== 'key' ||
      /\bdelete\b/.test(text) ||
      (text.match(/\b\d\.\d+/g) ?? []).some((each) => Math.abs(Number(each) - parseFloat(version)) < 0.1));

  const arrivals = new Map<string, Arrival>(perlKey ? installed.makeMakerKeys() : []);
  for (const key of Object.values(keys)) {
    const version = FIRST_KNOWN_IN.get(key)?.version;
    if (version)
      arrivals.set(key, { mainVersion: version, date: null, ...arrivals.get(key), version, basis: 'key' });
  }
  return [...arrivals].flatMap(([symbol, arrival]) => {
    const calls = scan.linesWithWord(symbol).length > 0 ? scan.callsOf('key', symbol) : [];
    const [call] = calls;
    if (!call || mayBeGuarded(arrival) || !calls.every(({ context }) => alwaysRuns(context))) return [];
    return {
      module,
      ...arrival,
      symbol,
      isSure: arrival.basis === 'key',
      evidence: { file, line: call.line, seen: 'scan' },
    };
  });
}
