import { append, once, reachable } from '../model/collections';
import { finding, type Finding } from '../model/finding';
import { liesUnder } from '../model/module-name';
import type { Evidence } from '../model/need';
import { isTestCode } from '../needs/files/own-code';
import { installedVersion, type Facts } from '../coverage/facts';
import { unloadedCalls, type Unloaded } from '../needs/loads/unloaded-calls';

export function neverLoaded(facts: Facts): Finding[] {
  const { graph, installed, roles } = facts;
  const loadedByOwnCode = once(
    () =>
      new Set(
        [...roles.roots.keys()]
          .filter((file) => !isTestCode(file))
          .flatMap((file) => graph.linksOf(file).map((link) => link.target)),
      ),
  );
  /** It works today where a dependency, or the rest of the distribution, happens to load it. */
  const isLoadedByLuck = (name: string, ownFile: string | null, { foreign }: Unloaded) =>
    ownFile
      ? ownFile === roles.mainModule || loadedByOwnCode().has(ownFile)
      : [...reachable(foreign, installed.loadsOf)].some(
          (module) => module === name || (liesUnder(name, module) && installed.names(module, name)),
        );

  return facts.scopes.flatMap(({ phase, files }) => {
    if (phase !== 'runtime' && phase !== 'test') return [];
    const calls = new Map<string, (Evidence & { isHarmless: boolean })[]>();
    for (const [file, { strength }] of files) {
      // A file that others pull in with `do` or `require "x.pl"` lives on what they loaded.
      if (strength === 'guarded' || (!roles.roots.has(file) && !file.endsWith('.pm'))) continue;
      const unloaded = unloadedCalls(facts)(file);
      for (const { name, line, isCareless } of unloaded.calls) {
        if (!isCareless || graph.own.isGenerated(name, file)) continue;
        const ownFile = graph.own.fileOf(name, file);
        // A test shows for itself whether it works.
        append(calls, name, {
          file,
          line,
          seen: 'scan',
          isHarmless: phase === 'test' || isLoadedByLuck(name, ownFile, unloaded),
        });
      }
    }
    return [...calls].map(([module, places]) => {
      const exposed = places.filter(({ isHarmless }) => !isHarmless);
      return finding({
        rule: 'never-loaded',
        severity: exposed.length > 0 ? 'warning' : 'note',
        module,
        phase,
        installed: installedVersion(module, facts),
        message: `${module} is called, but the file does not load it, and works only if something else has. Add \`use ${module};\`.`,
        evidence: (exposed.length > 0 ? exposed : places).map(({ file, line, seen }) => ({
          file,
          line,
          seen,
        })),
      });
    });
  });
}
