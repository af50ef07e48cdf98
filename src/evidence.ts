/** The stages that every command shares: what is declared, what the tests load, and what the source says. */
import { assignRoles, mainModuleName } from './judge/needs/files/roles';
import { analyse, type Analysis } from './judge/needs/needs';
import { NO_CODE_RAN } from './model/report';
import type { Gap } from './model/trace';
import { changedFiles } from './read/base/changed-files';
import type { Base } from './read/base/read-base';
import { whileScanning, type Distribution } from './read/distribution';
import { readManifests, type Manifests } from './read/manifest/read-manifests';
import type { Runner } from './run/runner';
import type { TestEnvironment } from './run/trace/reruns';
import { traceDistribution, type Selection } from './run/trace/trace-distribution';
import { Git } from './system/git';

export interface Evidence {
  name: string;
  analysis: Analysis;
  gaps: Gap[];
  notices: string[];
  /** What it takes to run the tests again. Null where none was run here. */
  testEnvironment: TestEnvironment | null;
}

export function readDeclared(distribution: Distribution, runner: Runner | null): Promise<Manifests> {
  const reading = readManifests(distribution, distribution.settings.manifest, runner?.readers);
  return whileScanning(reading, distribution);
}

export async function gatherEvidence(
  distribution: Distribution,
  runner: Runner | null,
  declared: Manifests,
  selection: Selection = {},
): Promise<Evidence> {
  const { settings, tree, scan, installed } = distribution;
  const { manifests, layout } = declared;
  const gaps = [...distribution.gaps, ...declared.gaps];
  const notices = [...distribution.notices, ...declared.notices];
  const roles = assignRoles({ tree, layout, manifests, scan }, settings.paths);
  const project = { tree, roles, scan, manifests, installed, recordings: [] };
  const mainName = mainModuleName(roles)?.replaceAll('::', '-');
  const name = (layout.mainModule ? layout.name : mainName) ?? layout.name ?? tree.name;
  const known = { name, gaps, notices, testEnvironment: null };

  if (settings.traces.length > 0) {
    const { mergeTraces } = await import('./read/traces/stored-traces');
    const stored = mergeTraces(settings.traces, await new Git(settings.root).commitOf('HEAD'), tree);
    return {
      ...known,
      gaps: [...gaps, ...stored.gaps.map((each) => ({ ...each, stopsTests: true as const }))],
      analysis: analyse({ ...project, recordings: stored.recordings }),
    };
  }
  if (runner)
    return {
      ...known,
      ...(await traceDistribution(distribution, runner, project, { name, layout }, selection)),
    };
  return { ...known, notices: [...notices, NO_CODE_RAN], analysis: analyse(project) };
}

/** What `tests: changed` chooses by. */
export async function selectionFor(distribution: Distribution, base: Base | string): Promise<Selection> {
  const { tests, static: isStatic, traces } = distribution.settings;
  if (tests === 'all' || isStatic || traces.length > 0) return {};
  return {
    change:
      typeof base === 'string'
        ? base
        : { files: await changedFiles(distribution, base), before: base.files.tree },
  };
}
