/** What a distribution or a script uses. */
import { compareText, groupBy, unique } from '../../model/collections';
import { PHASES, type Phase } from '../../model/phase';
import { isStronger, type Strength } from '../../model/source';
import { highest } from '../../model/version';
import type { Analysis } from '../../judge/needs/needs';
import { reportedNeeds } from '../report/assemble';
import { installedVersion } from '../../judge/coverage/facts';

export interface Listed {
  module: string;
  /** The version that is installed here. */
  version: string | null;
  required: string | null;
  /** Null for a module that only a dependency loads. */
  phase: Phase | null;
  strength: Strength | null;
  core: boolean;
  installed: boolean;
  distribution?: string | null;
  modules?: string[];
  path?: string | null;
}

export interface ListOptions {
  all: boolean;
  noCore: boolean;
  byDist: boolean;
  paths: boolean;
}

/** `only` names the modules to list, in place of the needs. */
export function listModules(
  analysis: Analysis,
  { all, noCore, byDist, paths }: ListOptions,
  only?: string[],
): Listed[] {
  const { installed, recordings } = analysis;
  const loaded = new Map(recordings.flatMap(({ modules }) => Object.entries(modules)));
  const needs = groupBy(
    reportedNeeds(analysis).filter(({ module, phase }) => module !== 'perl' && phase !== 'develop'),
    ({ module }) => module,
  );
  const names = only ?? [...(all && recordings.length > 0 ? loaded : needs).keys()];

  const rows = names.sort(compareText).map((module): Listed => {
    const own = (needs.get(module) ?? []).toSorted(
      (a, b) => PHASES.indexOf(a.phase) - PHASES.indexOf(b.phase),
    );
    const strongest = own.find((need) => need.strength !== 'guarded') ?? own[0];
    const seen = loaded.get(module);
    return {
      module,
      version: seen?.version ?? (seen?.isOwn ? null : installedVersion(module, analysis)),
      required:
        highest(
          own.flatMap(({ required }) => required ?? []),
          (version) => version,
        ) ?? null,
      phase: strongest?.phase ?? null,
      strength: strongest?.strength ?? null,
      core: !seen?.isOwn && installed.isInCore(module),
      installed: seen !== undefined || installed.find(module) !== null,
      ...(paths ? { path: seen?.path ?? installed.find(module)?.path ?? null } : {}),
    };
  });
  const kept = rows.filter(({ core }) => !noCore || !core);
  return byDist ? mergeByDistribution(kept, analysis) : kept;
}

/** Each distribution stands once, under its main module or else its shortest name. */
function mergeByDistribution(rows: readonly Listed[], analysis: Analysis): Listed[] {
  const { installed } = analysis;
  const groups = groupBy(
    rows,
    ({ module, core }) => installed.shipper(module) ?? (core ? 'perl' : ` ${module}`),
  );
  const merged = [...groups].flatMap(([name, members]): Listed[] => {
    const [first] = members.toSorted((a, b) => a.module.length - b.module.length);
    if (!first) return [];
    const module = name === 'perl' ? 'perl' : (installed.mainModule(first.module) ?? first.module);
    const main = members.find((each) => each.module === module);
    const strengths = members.flatMap(({ strength }) => strength ?? []);
    return [
      {
        ...(main ?? { ...first, module, version: installedVersion(module, analysis), required: null }),
        phase: PHASES.find((phase) => members.some((each) => each.phase === phase)) ?? null,
        strength:
          strengths.find((strength) => !strengths.some((other) => isStronger(other, strength))) ?? null,
        distribution: name.startsWith(' ') ? null : name,
        modules: unique(members.map((each) => each.module)),
      },
    ];
  });
  return merged.sort((a, b) => compareText(a.module, b.module));
}
