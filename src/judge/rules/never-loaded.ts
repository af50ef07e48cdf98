import { installedVersion, type Facts } from '../coverage/facts';
import { append, memoize, once, reachable } from '../../model/collections';
import { fault, type Fault } from '../../model/fault';
import { liesUnder, parentOf } from '../../model/module-name';
import type { Evidence } from '../../model/need';
import { isBinding } from '../needs/files/scopes';
import { unloadedCalls, type Unloaded } from '../needs/loads/unloaded-calls';
import { languageIn } from '../../read/scan/languages';

const LOADS_OWN_CLASSES = /^(?:Catalyst|DBIx::Class::Schema|Module::(?:Pluggable|Find)|Mojo::Loader)(?:::|$)/;

export function neverLoaded(facts: Facts): Fault[] {
  const { graph, installed, roles } = facts;
  const forUsers = facts.scopes.find(({ phase }) => phase === 'runtime');
  const scans = once(() => [...(forUsers?.files.keys() ?? [])].flatMap((file) => facts.scan(file) ?? []));
  const links = once(() => scans().flatMap(({ file }) => graph.linksOf(file)));
  const isQuoted = memoize((name: string) =>
    scans().some((scan) => scan.linesNaming(name, false).length > 0),
  );
  /** It works today where the rest of the distribution, a framework or a dependency loads it. */
  const isLoadedAnyway = (name: string, file: string, { foreign }: Unloaded) => {
    const ownFile = graph.own.fileOf(name, file);
    const loaders = links().filter(({ module }) => module === name);
    if (ownFile)
      return (
        ownFile === roles.mainModule ||
        loaders.length > 0 ||
        links().some(({ module }) => LOADS_OWN_CLASSES.test(module ?? '')) ||
        scans().some((scan) => scan.picksUnder(parentOf(name)))
      );
    const above = new Set(links().flatMap((link) => (link.target === file ? link.file : [])));
    const loadedAbove = links().flatMap(
      (link) => (above.has(link.file) && isBinding(link, graph) && link.module) || [],
    );
    return (
      loaders.some((link) => forUsers?.essential.has(link.file) && isBinding(link, graph)) ||
      // One that is absent here may load it.
      foreign.some((module) => !installed.find(module)) ||
      [...reachable([...foreign, ...loadedAbove], installed.loadsOf)].some(
        (module) => module === name || (liesUnder(name, module) && installed.names(module, name)),
      ) ||
      (roles.isApplication && file.endsWith('.pm') && loaders.length > 0)
    );
  };

  /** A part that its parent loads may have had no file of its own in an older release. */
  const nameToUse = (module: string) => {
    const parent = parentOf(module);
    const isPart =
      parent.includes('::') &&
      installed.shipTogether(parent, module) &&
      reachable([parent], installed.loadsOf).has(module);
    return isPart ? parent : module;
  };

  return facts.scopes.flatMap(({ phase, files }) => {
    if (phase !== 'runtime' && phase !== 'test') return [];
    const calls = new Map<string, (Evidence & { isHarmless: boolean })[]>();
    for (const [file, { strength }] of files) {
      // A file that others pull in with `do` or `require "x.pl"` lives on what they loaded.
      if (strength === 'guarded' || (!roles.roots.has(file) && !file.endsWith('.pm'))) continue;
      // So does a template.
      if (languageIn(facts.tree)(file) !== 'perl') continue;
      const unloaded = unloadedCalls(facts)(file);
      for (const { name, line, isCareless } of unloaded.calls) {
        if (!isCareless || graph.own.isGenerated(name, file)) continue;
        // A test shows for itself whether it works.
        const isHarmless = phase === 'test' || isLoadedAnyway(name, file, unloaded) || isQuoted(name);
        append(calls, name, { file, line, seen: 'scan', isHarmless });
      }
    }
    return [...calls].map(([module, places]) => {
      const exposed = places.filter(({ isHarmless }) => !isHarmless);
      return fault({
        rule: 'never-loaded',
        ...(exposed.length > 0
          ? { impact: 'breaks', doubts: ['It works only if something else has loaded it.'] }
          : { impact: 'upkeep', strength: 'lazy' }),
        module,
        phase,
        installed: installedVersion(module, facts),
        message: `${module} is called, but the file does not load it. Add \`use ${nameToUse(module)};\`.`,
        evidence: (exposed.length > 0 ? exposed : places).map(({ file, line, seen }) => ({
          file,
          line,
          seen,
        })),
      });
    });
  });
}
