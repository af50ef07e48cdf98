/** Every load of a module from outside, in each phase in which it happens. */
import type { Proof } from '../../model/trace';
import type { Graph } from './graph';
import { runsOf, type Link } from './link';
import type { Project } from '../project';
import { isBinding, type Scope } from '../files/scopes';
import { CERTAIN, skipsWithout, through, type Firmness } from './firmness';

export interface Site {
  module: string;
  link: Link;
  scope: Scope;
  firmness: Firmness;
  essentialTo: string | null;
  proof: Proof | null;
}

export function findSites(project: Project, graph: Graph, scopes: readonly Scope[]): Site[] {
  const sitesIn = (scope: Scope, file: string, outer: Firmness) =>
    graph.linksOf(file).flatMap((link): Site[] => {
      if (!link.isForeign || !link.module || link.mention?.via === 'VERSION') return [];
      const essentialTo = isBinding(link, graph) ? (scope.essential.get(file) ?? null) : null;
      const firmness = essentialTo ? CERTAIN : through(outer, graph.firmnessOf(link));
      return [{ module: link.module, link, scope, firmness, essentialTo, proof: null }];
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
  // A test that died in a library's sub for want of a module cannot do without it, whoever else can.
  const diedOf = sites.flatMap((site): Site[] => {
    const deaths =
      site.scope === runtime && site.firmness.strength === 'certain' && !site.essentialTo
        ? site.link.sightings
        : [];
    const [test] = deaths
      .filter(({ load }) => load.result === 'fatal')
      .flatMap(runsOf)
      .filter(({ kind }) => kind === 'test');
    return test ? [{ ...site, scope: tests, essentialTo: test.name }] : [];
  });
  const proofs = project.recordings.flatMap((recording) => recording.proofs);
  return [...sites, ...throughLibrary, ...diedOf].flatMap((site) => withProof(site, proofs, tests));
}

function withProof(site: Site, proofs: readonly Proof[], tests: Scope): Site[] {
  const { open } = site.firmness;
  const own =
    open && site.link.sightings.length > 0 ? proofs.filter(({ module }) => module === site.module) : [];
  const proof = own.find(({ needed }) => needed === 'runtime') ?? own.find(({ needed }) => needed) ?? own[0];
  const { phase } = site.scope;
  if (!proof || (phase !== 'runtime' && phase !== 'test')) return [site];
  if (!proof.needed) return [{ ...site, proof, firmness: { strength: 'guarded', open: null } }];

  const loadedIt = site.link.sightings.some(({ load, recording }) =>
    load.runs.some((run) => recording.runs[run]?.name === proof.witness),
  );
  const proven = { ...site, proof, firmness: CERTAIN, essentialTo: proof.witness };
  if (proof.needed === 'runtime') return phase === 'runtime' ? [proven] : [site];
  if (!loadedIt) return [site];
  if (phase === 'test') return [proven];
  return open === 'caller' ? [{ ...proven, essentialTo: null }] : [site, { ...proven, scope: tests }];
}
