/** Every minimum version of a file, of whatever kind. */
import { groupBy, memoize, once, unique } from '../../../model/collections';
import { STAND_INS } from '../../../model/perl-pragmas';
import { statedMinimums, type ModuleMinimum } from './stated';
import type { Graph } from '../loads/graph';
import { datedMethods } from './ancestry';
import { builderMinimums } from './builder-keys';
import { inferredMinimums, type MethodOwners } from './inferred';
import { perlMinimums } from './perl';
import type { Project } from '../project';
import type { Scope } from '../files/scopes';
import type { Site } from '../loads/sites';

export function minimumFinder(
  analysis: Project & { graph: Graph; scopes: Scope[]; sites: Site[] },
): (file: string) => ModuleMinimum[] {
  const { graph, installed, recordings, scopes } = analysis;
  const used = unique(analysis.sites.map((site) => site.module));
  const ownFiles = once(() => unique(scopes.flatMap(({ files }) => [...files.keys()])));
  const suppliers = memoize((name: string) => used.filter((module) => installed.offers(module, name)));
  const owners: MethodOwners = {
    isOurs: memoize((name) => ownFiles().some((file) => analysis.scan(file)?.usage.defined.has(name))),
    datedMethodsOf: memoize((name) => datedMethods(name, analysis, graph)),
    hasRival: (name, module) => suppliers(name).some((other) => other !== module) || isCommonMethod(name),
  };
  const hasStandIn = memoize((pragma: string) => used.some((module) => STAND_INS.get(pragma)?.test(module)));
  const checks = groupBy(
    recordings.flatMap((recording) => recording.versionChecks),
    (check) => check.place.file,
  );
  return memoize((file) => {
    const scan = analysis.scan(file);
    if (!scan) return [];
    const links = graph.linksOf(file);
    const traced = (checks.get(file) ?? []).map(({ module, version, place }) => ({
      module,
      version,
      line: place.line,
    }));
    return [
      ...statedMinimums(file, links, analysis, traced),
      ...inferredMinimums(scan, links, analysis, owners),
      ...builderMinimums(scan, analysis),
      ...perlMinimums(scan, hasStandIn),
    ];
  });
}

/** An object may come from a module that no file names, and any class may have a short everyday word. */
function isCommonMethod(name: string): boolean {
  return !name.includes('_') && name.length < 8;
}
