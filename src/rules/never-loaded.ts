import { append, reachable } from '../model/collections';
import { finding, type Finding } from '../model/finding';
import type { Evidence } from '../model/need';
import { mayProbe } from '../needs/floors';
import { installedVersion, type Facts } from './facts';
import { unloadedCalls } from './within-reach';

export function neverLoaded(facts: Facts): Finding[] {
  const { graph, installed, scan, roles } = facts;
  return facts.scopes.flatMap(({ phase, files }) => {
    if (phase !== 'runtime' && phase !== 'test') return [];
    const calls = new Map<string, (Evidence & { isLuck: boolean })[]>();
    for (const [file, { strength }] of files) {
      // A file that others pull in with `do` or `require "x.pl"` lives on what they loaded.
      if (strength === 'guarded' || (!roles.roots.has(file) && !file.endsWith('.pm'))) continue;
      for (const [name, line] of unloadedCalls(facts)(file)) {
        const ownFile = graph.own.fileOf(name, file);
        const context = (ownFile || installed.find(name)) && scan(file)?.contextAt(line);
        if (!context || mayProbe(context)) continue;
        const loaded = graph.linksOf(file).flatMap((link) => (link.isForeign && link.module) || []);
        const isLuck =
          ownFile !== null ||
          reachable(loaded, (module) => installed.interfaceOf(module)?.loads ?? []).has(name);
        append(calls, name, { file, line, seen: 'scan', isLuck });
      }
    }
    return [...calls].map(([module, places]) => {
      const exposed = places.filter(({ isLuck }) => !isLuck);
      return finding({
        rule: 'never-loaded',
        // It works today where a dependency, or the rest of the distribution, happens to load it.
        severity:
          exposed.length > 0 || (graph.own.fileOf(module, '') && !isLoadedByOwnCode(module, facts))
            ? 'warning'
            : 'note',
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

function isLoadedByOwnCode(module: string, { scopes, graph, roles }: Facts): boolean {
  if (graph.own.fileOf(module, '') === roles.mainModule) return true;
  const runtime = scopes.find(({ phase }) => phase === 'runtime');
  return [...(runtime?.files.keys() ?? [])].some((file) =>
    graph.linksOf(file).some((link) => link.module === module),
  );
}
