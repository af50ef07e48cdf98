/** Every load of a module from outside, in each phase in which it happens. */
import { groupBy, memoize, once, reachable } from '../../../model/collections';
import type { Proof } from '../../../model/trace';
import { configuredLinks } from './configured';
import type { Graph } from './graph';
import { plainLink, runsOf, type Link } from './link';
import type { Project } from '../project';
import { isBinding, type Scope } from '../files/scopes';
import { CERTAIN, diedOf, skipsWithout, through, type LoadStrength } from './load-strength';

export interface Site {
  module: string;
  link: Link;
  scope: Scope;
  loadStrength: LoadStrength;
  essentialTo: string | null;
  proof: Proof | null;
}

export function findSites(project: Project, graph: Graph, scopes: readonly Scope[]): Site[] {
  const sitesIn = (scope: Scope, file: string, outer: LoadStrength) =>
    graph.linksOf(file).flatMap((link): Site[] => {
      if (!link.isForeign || !link.module || link.mention?.via === 'VERSION') return [];
      const essentialTo = isBinding(link, graph) ? (scope.essential.get(file) ?? null) : null;
      const loadStrength = essentialTo ? CERTAIN : through(outer, graph.loadStrengthOf(link));
      return [{ module: link.module, link, scope, loadStrength, essentialTo, proof: null }];
    });
  const sites = scopes.flatMap((scope) =>
    [...scope.files].flatMap(([file, outer]) => sitesIn(scope, file, outer)),
  );

  const runtime = scopes.find(({ phase }) => phase === 'runtime');
  const tests = scopes.find(({ phase }) => phase === 'test');
  if (!runtime || !tests) return sites;
  // A user may do without a library file that a test cannot.
  const throughLibrary = [...tests.essential.keys()]
    .filter((file) => runtime.files.has(file) && !runtime.essential.has(file))
    .flatMap((file) =>
      sitesIn(tests, file, CERTAIN).filter(
        ({ essentialTo, module }) => essentialTo && !skipsWithout(essentialTo, module, project),
      ),
    );
  // A test that died for want of a module cannot do without it, whoever else can.
  const fatal = sites.flatMap((site): Site[] => {
    const { link, scope, essentialTo } = site;
    if (essentialTo || (scope !== runtime && scope !== tests) || !diedOf(link, project)) return [];
    const [test] = link.sightings
      .filter(({ load }) => load.result === 'fatal')
      .flatMap(runsOf)
      .filter(({ kind }) => kind === 'test');
    const isSure = graph.loadStrengthOf(link).strength === 'certain';
    return test && isSure ? [{ ...site, scope: tests, loadStrength: CERTAIN, essentialTo: test.name }] : [];
  });
  const proofs = project.recordings.flatMap((recording) => recording.proofs);
  return [
    ...[...withGuardsOfTests(sites, tests, project, graph), ...throughLibrary, ...fatal].flatMap((site) =>
      withProof(
        site,
        proofs.filter(({ cause }) => !cause),
        tests,
      ),
    ),
    ...scopes.flatMap((scope) => bundledInstaller(scope, project, graph)),
    ...configured(sites, runtime, project, graph),
    ...proofs.flatMap((proof) => provedInRoom(proof, runtime, tests)),
  ];
}

/** Module::Install loads every plug-in in inc/ as it starts. What one loads later, it can do without. */
function bundledInstaller(scope: Scope, { tree }: Project, graph: Graph): Site[] {
  const { buildFile } = scope;
  if (!buildFile || !graph.linksOf(buildFile).some(({ module }) => module === 'inc::Module::Install'))
    return [];
  return tree.files
    .filter((file) => /^inc\/Module\/Install(?:\/.*)?\.pm$/.test(file))
    .flatMap(graph.linksOf)
    .flatMap((link) =>
      link.isForeign && link.module && isBinding(link, graph)
        ? { module: link.module, link, scope, loadStrength: CERTAIN, essentialTo: buildFile, proof: null }
        : [],
    );
}

function configured(sites: readonly Site[], scope: Scope, project: Project, graph: Graph): Site[] {
  if (!sites.some((site) => site.module === 'Dancer2' && site.scope === scope)) return [];
  return configuredLinks(project).flatMap((link) =>
    link.module && !graph.own.fileOf(link.module, link.file)
      ? { module: link.module, link, scope, loadStrength: CERTAIN, essentialTo: null, proof: null }
      : [],
  );
}

/** The need has the phase of the line that caused it, unless that lies in a part which a user can do without. */
function provedInRoom(proof: Proof, runtime: Scope, tests: Scope): Site[] {
  const { module, cause, needed, witness } = proof;
  if (!cause) return [];
  const link = plainLink(cause.place, module);
  const siteIn = (scope: Scope, essentialTo: string | null) => ({
    module,
    link,
    scope,
    loadStrength: CERTAIN,
    essentialTo,
    proof,
  });
  if (needed === 'runtime') return [siteIn(runtime, witness)];
  // Where the distribution loads it itself, its own guards say what users need.
  const isForUsers = cause.by !== null && runtime.files.get(link.file)?.strength === 'certain';
  return [siteIn(tests, witness), ...(isForUsers ? [siteIn(runtime, null)] : [])];
}

/** A helper's sub runs only for the tests that call it, so it has the guards that all of them have. */
function withGuardsOfTests(sites: Site[], tests: Scope, project: Project, graph: Graph): Site[] {
  const { roots } = project.roles;
  const loaders = once(() => groupBy([...tests.files.keys()].flatMap(graph.linksOf), ({ target }) => target));
  const testsLoading = memoize((helper: string) =>
    [
      ...reachable(
        [helper],
        (file) =>
          loaders()
            .get(file)
            ?.map((link) => link.file) ?? [],
      ),
    ].filter((file) => roots.has(file)),
  );
  return sites.map((site) => {
    const { scope, loadStrength, link, module } = site;
    if (scope !== tests || loadStrength.strength !== 'lazy' || roots.has(link.file)) return site;
    const callers = testsLoading(link.file);
    const isGuarded = callers.length > 0 && callers.every((test) => skipsWithout(test, module, project));
    return isGuarded ? { ...site, loadStrength: { strength: 'guarded', open: null } } : site;
  });
}

function withProof(site: Site, proofs: readonly Proof[], tests: Scope): Site[] {
  const { open } = site.loadStrength;
  const own =
    open && site.link.sightings.length > 0 ? proofs.filter(({ module }) => module === site.module) : [];
  const proof = own.find(({ needed }) => needed === 'runtime') ?? own.find(({ needed }) => needed) ?? own[0];
  const { phase } = site.scope;
  if (!proof || (phase !== 'runtime' && phase !== 'test')) return [site];
  if (!proof.needed) return [{ ...site, proof, loadStrength: { strength: 'guarded', open: null } }];

  const loadedIt = site.link.sightings.some(({ load, recording }) =>
    load.runs.some((run) => recording.runs[run]?.name === proof.witness),
  );
  const proven = { ...site, proof, loadStrength: CERTAIN, essentialTo: proof.witness };
  if (proof.needed === 'runtime') return phase === 'runtime' ? [proven] : [site];
  if (!loadedIt) return [site];
  if (phase === 'test') return [proven];
  return open === 'caller' ? [{ ...proven, essentialTo: null }] : [site, { ...proven, scope: tests }];
}
