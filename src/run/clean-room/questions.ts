/** Picks the loads that are worth an experiment: open ones, of modules that nothing makes sure of. */
import { compareText, groupBy, reachable, unique } from '../../model/collections';
import { standsFor } from '../../model/installed';
import { isRequired, type Declaration } from '../../model/manifest';
import { covers } from '../../model/phase';
import { wentWell, type Question, type Load } from '../../model/trace';
import { dependenciesLoading } from '../../judge/needs/loads/loaded-by';
import { runsOf } from '../../judge/needs/loads/link';
import type { Project } from '../../judge/needs/project';
import type { Site } from '../../judge/needs/loads/sites';
import { skipsWithout } from '../../judge/needs/loads/load-strength';

export function findQuestions(project: Project, sites: readonly Site[]): Question[] {
  const byModule = groupBy(sites, (site) => site.module);
  const used = [...byModule.keys()];
  return [...byModule]
    .flatMap(([module, all]) => questionAbout(module, openSites(module, all, project), used, project) ?? [])
    .sort((a, b) => compareText(a.module, b.module));
}

function openSites(module: string, sites: readonly Site[], project: Project): Site[] {
  const certainIn = new Set(
    sites.filter(({ loadStrength }) => loadStrength.strength === 'certain').map(({ scope }) => scope.phase),
  );
  if (certainIn.has('runtime') || project.installed.isInCore(module)) return [];
  return sites.filter((site) => {
    const { loadStrength, link, scope } = site;
    if (!loadStrength.open || link.sightings.length === 0 || certainIn.has(scope.phase)) return false;
    if ((scope.phase !== 'runtime' && scope.phase !== 'test') || isProvided(site, project)) return false;
    // The test's own guard for a module covers the programs that it starts.
    const isCovered = (test: string) =>
      test !== link.file &&
      project.scan(test)?.mentions.every((each) => each.module !== module) &&
      skipsWithout(test, module, project);
    if (link.sightings.flatMap(runsOf).every(({ name }) => isCovered(name))) return false;
    // A name that was computed, and that a dependency picks too, probably came from that dependency.
    return loadStrength.open !== 'guard' || !!link.mention || !isPickedByDependency(module, project);
  });
}

function isProvided({ module, scope }: Site, project: Project): boolean {
  const provides = (each: Declaration) =>
    isRequired(each) && covers(each.phase, scope.phase) && standsFor(each.module, module, project.installed);
  return project.manifests.every(({ declarations }) => declarations.some(provides));
}

/** Of the modules that the distribution loads, those that cannot be installed or loaded without this one. */
function dependentsOf(module: string, used: readonly string[], { recordings, installed }: Project): string[] {
  const loading = (each: string) =>
    (dependenciesLoading(recordings).get(each) ?? []).filter((other) =>
      installed.loadsOf(other).includes(each),
    );
  const above = reachable([module], loading);
  return used.filter(
    (other) =>
      other !== module && !installed.isInCore(other) && (above.has(other) || installed.brings(other, module)),
  );
}

function isPickedByDependency(module: string, { recordings, scan, roles }: Project): boolean {
  const isPicked = ({ module: loaded, asker, computed }: Load) =>
    loaded === module && computed && (asker === 'dependency' || asker === 'framework');
  return (
    recordings.some(({ loads }) => loads.some(isPicked)) &&
    [...roles.roots.keys()].every((file) => !scan(file)?.linesNaming(module, true).length)
  );
}

function questionAbout(
  module: string,
  sites: readonly Site[],
  used: readonly string[],
  project: Project,
): Question | null {
  const sightings = sites.flatMap(({ link }) => link.sightings);
  const method = sightings.some(({ load }) => load.result === 'loaded') ? 'hidden' : 'supplied';
  const runs = sightings
    .flatMap(runsOf)
    .filter((run) => run.kind === 'test' && wentWell(run) === (method === 'hidden'));
  if (runs.length === 0) return null;

  const isNearMain = ({ scope, link }: Site) =>
    scope.phase === 'runtime' &&
    [link, ...link.sightings.flatMap(({ load }) => load.stack)].some(({ file }) => scope.essential.has(file));
  const whileMainLoads = project.roles.mainModule !== null && sites.some(isNearMain);
  // Listing a module as optional settles it for the tests; only the main module can say otherwise.
  const isListed = project.manifests.some(({ declarations }) =>
    declarations.some((each) => !isRequired(each) && standsFor(each.module, module, project.installed)),
  );
  const tests = isListed ? [] : unique(runs.map(({ name }) => name)).sort(compareText);
  if (!whileMainLoads && tests.length === 0) return null;
  const dependents = method === 'hidden' ? dependentsOf(module, used, project) : [];
  const isGuardOf = (test: string) => dependents.some((each) => skipsWithout(test, each, project));
  const hangsOnSkip = sites.every(({ link }) => link.context.guard === 'skip' && !isGuardOf(link.file));
  return { module, method, dependents, hangsOnSkip, whileMainLoads, tests };
}
