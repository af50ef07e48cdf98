/** A CycloneDX 1.6 bill of materials: one component for each distribution. It has no date, so a commit always gets the same. */
import type { Analysis } from '../../judge/needs/needs';
import { compareText, memoize, reachable, unique } from '../../model/collections';
import type { CpanRelease } from '../../model/installed';
import { isRequired } from '../../model/manifest';
import { versionParts } from '../../model/version';
import { PRODUCT_VERSION } from '../../system/product';
import { jsonReport } from '../report/json';
import type { Listed } from './list';

const SCOPES = ['required', 'optional', 'excluded'] as const;
type Scope = (typeof SCOPES)[number];

interface Component extends CpanRelease {
  /** False where only the module's name is known, which makes no package URL. */
  isDistribution: boolean;
}

export function cycloneDx(
  name: string,
  rows: readonly Listed[],
  analysis: Analysis,
  noCore: boolean,
): string {
  const { installed, manifests, graph } = analysis;
  const byName = new Map<string, Component>();
  const componentOf = memoize((module: string): Component => {
    const found = identify(module, analysis);
    if (!byName.has(found.name)) byName.set(found.name, found);
    return byName.get(found.name) ?? found;
  });
  const counts = (module: string) => module !== 'perl' && !(noCore && installed.isInCore(module));
  const requiredBy = (component: Component) =>
    unique((component.requires ?? []).filter(counts).map(componentOf)).filter((other) => other !== component);
  const scopeOf = ({ module, phase, strength }: Listed): Scope => {
    if (phase !== 'runtime') return 'excluded';
    const declared = manifests.flatMap(({ declarations }) =>
      declarations.filter((each) => each.module === module),
    );
    const isOptional =
      strength === 'guarded' || declared.some((each) => !isRequired(each) && each.phase === phase);
    return isOptional && !declared.some((each) => isRequired(each) && each.phase === phase)
      ? 'optional'
      : 'required';
  };

  const direct = rows.filter(({ module, phase }) => phase !== null && !graph.own.fileOf(module, ''));
  const scopes = new Map<Component, Scope>();
  for (const scope of SCOPES) {
    const starts = direct.filter((row) => scopeOf(row) === scope).map(({ module }) => componentOf(module));
    for (const component of reachable(starts, requiredBy))
      if (!scopes.has(component)) scopes.set(component, scope);
  }
  const components = [...scopes.keys()].sort((a, b) => compareText(a.name, b.name));
  const refsOf = (all: readonly Component[]) => unique(all.map(refOf)).sort(compareText);
  const root = `audited:${name}`;
  return jsonReport({
    bomFormat: 'CycloneDX',
    specVersion: '1.6',
    version: 1,
    metadata: {
      tools: { components: [{ type: 'application', name: 'prereq-audit', version: PRODUCT_VERSION }] },
      component: { type: analysis.roles.isApplication ? 'application' : 'library', 'bom-ref': root, name },
    },
    components: components.map((each) => ({
      type: each.name === 'perl' ? 'platform' : 'library',
      'bom-ref': refOf(each),
      name: each.name,
      ...(each.version && { version: each.version }),
      scope: scopes.get(each),
      ...(each.isDistribution && { purl: refOf(each) }),
    })),
    // To leave a component out here says that its needs are not known.
    dependencies: [
      { ref: root, dependsOn: refsOf(direct.map(({ module }) => componentOf(module))) },
      ...components.flatMap((each) =>
        each.requires ? { ref: refOf(each), dependsOn: refsOf(requiredBy(each)) } : [],
      ),
    ],
  });
}

function identify(module: string, { installed }: Analysis): Component {
  const release = installed.releaseOf(module);
  if (release) return { ...release, isDistribution: true };
  const unknown = { author: null, requires: null };
  if (!installed.isPerls(module))
    return {
      ...unknown,
      name: module,
      version: installed.find(module)?.version ?? null,
      isDistribution: false,
    };
  const [major, minor = 0, patch = 0] = versionParts(installed.perl.version);
  return { ...unknown, name: 'perl', version: `${major}.${minor}.${patch}`, isDistribution: true };
}

function refOf({ name, version, author, isDistribution }: Component): string {
  if (!isDistribution) return `module:${name}`;
  const at = version ? `@${encodeURIComponent(version)}` : '';
  return `pkg:cpan/${encodeURIComponent(name)}${at}${author ? `?author=${author}` : ''}`;
}
