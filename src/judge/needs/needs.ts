/** From evidence to needs: one for each module and phase. */
import { append, compareText, groupBy, once, unique, uniqueBy } from '../../model/collections';
import type { Evidence, Need } from '../../model/need';
import { PERL_PRAGMAS } from '../../model/perl-pragmas';
import { PHASES } from '../../model/phase';
import { comparePlaces, placeText } from '../../model/place';
import type { PerlBranch } from '../../model/source';
import { isTesting, type Recording } from '../../model/trace';
import { perlName } from '../../model/version';
import { whyLeftToUser } from './files/optional-parts';
import { minimumFinder } from './minimums/of-file';
import type { ModuleMinimum } from './minimums/stated';
import { Graph } from './loads/graph';
import { runsOf } from './loads/link';
import { branchesOfFiles, unite } from './loads/perl-branches';
import type { Project } from './project';
import { findScopes, type Scope } from './files/scopes';
import { findSites, type Site } from './loads/sites';
import { bindsAtLoad, rank } from './loads/load-strength';

/** The evidence, joined. */
export interface Analysis extends Project {
  graph: Graph;
  scopes: Scope[];
  sites: Site[];
  needs(): Need[];
  /** The modules that a phase calls and does not load itself. Only their minimum versions matter. */
  calledOnly(): Need[];
}

export function analyse(project: Project): Analysis {
  const graph = new Graph(project);
  return withSites(project, graph, findScopes(project, graph));
}

function withSites(project: Project, graph: Graph, scopes: Scope[]): Analysis {
  const sites = findSites(project, graph, scopes);
  const all = once(() => findNeeds(analysis));
  const isLoaded = ({ module, evidence }: Need) => module === 'perl' || evidence.length > 0;
  const analysis: Analysis = {
    ...project,
    graph,
    scopes,
    sites,
    needs: once(() => all().filter(isLoaded)),
    calledOnly: () => all().filter((need) => !isLoaded(need)),
  };
  return analysis;
}

/** The same evidence with what trials proved, which bears on the sites alone. */
export function withTrials(analysis: Analysis, results: Pick<Recording, 'proofs' | 'room'>): Analysis {
  const recordings = analysis.recordings.map((recording) => ({ ...recording, ...results }));
  return withSites({ ...analysis, recordings }, analysis.graph, analysis.scopes);
}

function findNeeds(analysis: Analysis): Need[] {
  const minimumsOf = minimumFinder(analysis);
  const branchOf = branchesOfFiles(analysis.graph, analysis.scopes);
  const byScope = groupBy(analysis.sites, (site) => site.scope);
  const needs = analysis.scopes.flatMap((scope) => {
    const minimums = new Map<string, ModuleMinimum[]>();
    for (const [file, { strength }] of scope.files) {
      for (const minimum of strength === 'guarded' || branchOf(file) ? [] : minimumsOf(file)) {
        append(minimums, minimum.module, { ...minimum, isSure: minimum.isSure && strength === 'certain' });
      }
    }
    const byModule = groupBy(
      (byScope.get(scope) ?? []).filter((site) => !PERL_PRAGMAS.has(site.module)),
      (site) => site.module,
    );
    for (const [module, found] of minimums)
      if (!byModule.has(module) && (module === 'perl' || found.some(({ basis }) => basis === 'table')))
        byModule.set(module, []);
    return [...byModule].map(([module, sites]) =>
      needOf(module, scope, sites, minimums.get(module) ?? [], analysis, branchOf),
    );
  });
  return needs.sort(
    (a, b) => compareText(a.module, b.module) || PHASES.indexOf(a.phase) - PHASES.indexOf(b.phase),
  );
}

function needOf(
  module: string,
  { phase, buildFile }: Scope,
  all: Site[],
  minimums: ModuleMinimum[],
  project: Project,
  branchOf: (file: string) => PerlBranch | null,
): Need {
  const [best] = [...all].sort((a, b) => rank(b.loadStrength) - rank(a.loadStrength));
  const strength = best?.loadStrength.strength ?? 'certain';
  const sites = all.filter((site) => site.loadStrength.strength === strength);
  const evidence = sites.map(({ link: { file, line, sightings }, proof }): Evidence => ({
    file,
    line,
    seen: sightings.length > 0 || proof ? 'trace' : 'scan',
  }));
  const reasons = strength === 'lazy' ? sites.map(({ link }) => whyLeftToUser(link, project)) : [];
  const sightings = sites.flatMap((site) => site.link.sightings);
  return {
    module,
    phase,
    buildFile,
    strength,
    leftToUser: (reasons.every(Boolean) && reasons[0]) || null,
    isGuess:
      strength === 'lazy' &&
      sites.some(
        ({ link }) =>
          project.roles.roots.get(link.file)?.isGuess && bindsAtLoad(link) && !link.context.conditional,
      ),
    essentialTo: sites.find((site) => site.essentialTo)?.essentialTo ?? null,
    evidence: uniqueBy(
      evidence.sort((a, b) => comparePlaces(a, b) || compareText(b.seen, a.seen)),
      placeText,
    ),
    minimums: minimums.sort((a, b) => comparePlaces(a.evidence, b.evidence)),
    perl: unite(sites.map(({ link }) => link.context.perl ?? branchOf(link.file))),
    onlyOn: onlyOn(sites, project.recordings),
    isEverywhere: sites.some(
      ({ link: { context, file } }) =>
        context.guard !== 'system' && !context.perl && !branchOf(file) && !context.conditional,
    ),
    proof: sites.find((site) => site.proof)?.proof ?? null,
    tests: unique(
      sightings
        .flatMap(runsOf)
        .filter((run) => run.kind === 'test')
        .map((run) => run.name),
    ).sort(compareText),
  };
}

/** Among traces of several systems or perls, those that saw the load, if others did not. */
function onlyOn(sites: readonly Site[], recordings: readonly Recording[]): string[] {
  if (sites.some(({ link }) => link.sightings.length === 0)) return [];
  const seen = unique(sites.flatMap(({ link }) => link.sightings.map((sighting) => sighting.recording)));
  const tested = recordings.filter(({ runs }) => runs.some(isTesting));
  for (const label of [({ os }: Recording) => os, ({ perl }: Recording) => `perl ${perlName(perl)}`]) {
    const labels = unique(seen.map(label));
    if (labels.length > 0 && tested.some((recording) => !labels.includes(label(recording))))
      return labels.sort(compareText);
  }
  return [];
}
