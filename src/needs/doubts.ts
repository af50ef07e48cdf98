/** Picks the loads that are worth an experiment: open ones, of modules that nothing makes sure of. */
import { compareText, groupBy, unique } from '../model/collections';
import { isRequired } from '../model/manifest';
import { covers } from '../model/phase';
import { wentWell, type Doubt } from '../model/trace';
import { runsOf } from './link';
import type { Project } from './project';
import type { Site } from './sites';

export function findDoubts(project: Project, sites: readonly Site[]): Doubt[] {
  const { manifests, installed, recordings, roles } = project;
  const declarations = manifests.flatMap((manifest) => manifest.declarations);
  // What a dependency cannot do without is there whenever that dependency is, and hiding it would prove nothing.
  const arrivesAnyway = new Set(
    recordings.flatMap(({ loads }) =>
      loads.flatMap(({ asker, by, computed, module }) =>
        asker === 'dependency' &&
        !computed &&
        by &&
        module &&
        sites.some((site) => site.module === module && site.standing.open) &&
        installed.loadsOf(by).includes(module)
          ? [module]
          : [],
      ),
    ),
  );
  const isProvided = ({ module, scope, link }: Site) =>
    manifests.every(
      (manifest) =>
        (manifest.autoPrereqs && link.mention?.autoDetected) ||
        manifest.declarations.some(
          (each) =>
            isRequired(each) &&
            covers(each.phase, scope.phase) &&
            (each.module === module || installed.shipTogether(each.module, module)),
        ),
    );

  const doubts: Doubt[] = [];
  for (const [module, all] of groupBy(sites, (site) => site.module)) {
    const core = installed.core(module);
    const isCertain = (phase: string) =>
      all.some((site) => site.scope.phase === phase && site.standing.strength === 'certain');
    const open = all.filter(
      ({ standing, link, scope }) =>
        standing.open &&
        link.sightings.length > 0 &&
        /^(?:runtime|test)$/.test(scope.phase) &&
        !isCertain(scope.phase),
    );
    if (open.length === 0 || isCertain('runtime') || (core && !core.removedIn)) continue;
    const asked = open.filter(
      (site) =>
        !isProvided(site) &&
        (site.standing.open === 'caller' || site.link.context.guard === 'skip' || !arrivesAnyway.has(module)),
    );

    const sightings = asked.flatMap(({ link }) => link.sightings);
    const method = sightings.some(({ load }) => load.result === 'loaded') ? 'hidden' : 'supplied';
    const runs = sightings
      .flatMap(runsOf)
      .filter((run) => run.kind === 'test' && wentWell(run) === (method === 'hidden'));
    // Listing a module as optional settles it for the tests; only the main module can say otherwise.
    const isListed = declarations.some(
      (each) => !isRequired(each) && (each.module === module || installed.shipTogether(each.module, module)),
    );
    const doubt: Doubt = {
      module,
      method,
      whileMainLoads:
        runs.length > 0 &&
        roles.mainModule !== null &&
        asked.some(
          ({ scope, link }) =>
            scope.phase === 'runtime' &&
            (scope.essential.has(link.file) ||
              link.sightings.some(({ load }) => load.stack.some((frame) => scope.essential.has(frame.file)))),
        ),
      tests: isListed ? [] : unique(runs.map(({ name }) => name)).sort(compareText),
    };
    if (doubt.whileMainLoads || doubt.tests.length > 0) doubts.push(doubt);
  }
  return doubts.sort((a, b) => compareText(a.module, b.module));
}
