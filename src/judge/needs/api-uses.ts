/** The imports and calls that the text of the installed module does not account for. */
import type { ApiUse } from '../../model/api-use';
import { memoize, once, reachable, unique } from '../../model/collections';
import { lastName, parentOf } from '../../model/module-name';
import { mayProbe, type SourceScan } from '../../model/source';
import type { Link } from './loads/link';
import type { Analysis } from './needs';

const FUNCTION = /^&?[A-Za-z_]\w*$/;
/** Every class answers to these. */
const UNIVERSAL = /^(?:import|unimport|can|isa|DOES|VERSION|DESTROY|require|use)$|:/;
/** A pragma takes words that are no functions, and Errno has what the system has. */
const NOT_ASKED = /^[a-z]|^Errno$/;

export function unexplainedUses(analysis: Analysis): ApiUse[] {
  const { installed, graph, scopes, sites, roles } = analysis;
  const loaded = new Set(sites.filter(({ link }) => !mayProbe(link.context)).map(({ module }) => module));
  const scans = once(() =>
    unique(scopes.flatMap(({ files }) => [...files.keys()])).flatMap((file) => analysis.scan(file) ?? []),
  );
  const isAskable = memoize(
    (module: string) => !NOT_ASKED.test(module) && loaded.has(module) && !!installed.find(module),
  );
  const isOffered = (module: string, name: string) =>
    [...reachable([module], installed.parentsOf)].some((each) => installed.holdsSub(each, name));
  /** The distribution, or a module that it loads, may put it there, or has asked whether it is there. */
  const mayBeAdded = (module: string, name: string) =>
    scans().some(
      ({ usage, packages }) =>
        usage.probed.has(name) || usage.defined.has(`${module}::${name}`) || packages.includes(module),
    ) ||
    [...loaded].some(
      (other) =>
        other !== module &&
        (installed.names(other, `${module}::${name}`) ||
          (installed.defines(other, module) && installed.names(other, name))),
    );

  const imports = ({ module, mention, sightings, line }: Link) => {
    if (!module || mention?.via !== 'use' || mention.hasComputedImports || !isAskable(module)) return [];
    const list = mention.imports ?? [];
    // A `use` that failed would have ended the test.
    if (
      sightings.some(({ load, recording }) =>
        load.runs.some((run) => recording.runs[run]?.outcome === 'passed'),
      )
    )
      return [];
    const names = list.filter((name) => FUNCTION.test(name)).map((name) => name.replace(/^&/, ''));
    return names
      .filter(
        (name) => !(installed.interfaceOf(module)?.importable?.has(name) ?? installed.holdsSub(module, name)),
      )
      .map((name) => ({ module, kind: 'import' as const, name, line, list }));
  };

  const calls = (scan: SourceScan, links: readonly Link[]) => {
    const written = [
      ...[...scan.usage.methods]
        .filter((text) => text.includes('->'))
        .map((text) => ({ text, kind: 'method' as const })),
      ...[...scan.usage.functions]
        .filter((text) => /::[a-z_]\w*$/.test(text))
        .map((text) => ({ text, kind: 'function' as const })),
    ];
    return written.flatMap(({ text, kind }) => {
      const [module = '', name = ''] =
        kind === 'method' ? text.split('->') : [parentOf(text), lastName(text)];
      if (
        !scan.usage.packages.has(module) ||
        !isAskable(module) ||
        UNIVERSAL.test(name) ||
        isOffered(module, name)
      )
        return [];
      const isAsked =
        scan.usage.probed.has(module) ||
        links.some((link) => link.module === module && mayProbe(link.context));
      // A mock names the method in a string, and `Some::name->new` is a class.
      const isNoCall =
        scan.linesNaming(name, false).length > 0 || scan.usage.packages.has(text) || installed.find(text);
      const call =
        !isAsked &&
        !isNoCall &&
        scan.callsOf(kind, text).find(({ context }) => !context.guard && !context.perl);
      return call && !mayBeAdded(module, name) ? { module, kind, name, line: call.line, list: [] } : [];
    });
  };

  return scopes.flatMap(({ phase, files }) =>
    [...files].flatMap(([file, { strength }]) => {
      const scan = phase === 'develop' || strength === 'guarded' ? null : analysis.scan(file);
      const links = graph.linksOf(file).filter(({ isForeign }) => isForeign);
      const unguarded = links.filter(({ context }) => !mayProbe(context) && context.guard !== 'system');
      const found = scan ? [...unguarded.flatMap(imports), ...calls(scan, links)] : [];
      return found.map(({ line, ...use }) => ({
        ...use,
        place: { file, line },
        phase,
        beside: unique(unguarded.flatMap(({ module }) => (module && isAskable(module) ? module : []))),
        isGuess: !!roles.roots.get(file)?.isGuess,
      }));
    }),
  );
}
