/** The versions that the calls in one file imply. */
import type { Arrival } from '../../../model/installed';
import { mayProbe, type Call, type CallKind, type SourceScan } from '../../../model/source';
import { alwaysRuns, type ModuleMinimum } from './stated';
import type { Link } from '../loads/link';
import type { Project } from '../project';

/** What the whole distribution says about a method's name. */
export interface MethodOwners {
  isOurs(name: string): boolean;
  /** Those of a class and of its ancestors, each with the module that has it. */
  datedMethodsOf(name: string): ReadonlyMap<string, { module: string; arrival: Arrival }>;
  /** Whether any module that the distribution uses, but this one, has such a method. */
  hasRival(name: string, module: string): boolean;
}

export function inferredMinimums(
  scan: SourceScan,
  links: readonly Link[],
  { installed }: Project,
  owners: MethodOwners,
): ModuleMinimum[] {
  const { file, usage } = scan;
  const minimums: ModuleMinimum[] = [];
  const add = (
    module: string,
    symbol: string,
    arrival: Arrival & { isOnObject?: true },
    line: number,
    isSure: boolean,
  ) => minimums.push({ module, ...arrival, symbol, isSure, evidence: { file, line, seen: 'scan' } });
  const addCalls = (
    module: string,
    symbol: string,
    arrival: Arrival,
    kind: CallKind,
    written: string,
    isSure: boolean,
  ) => {
    // Every version has an `import` to call; only importing it is new.
    if (symbol === 'import' || usage.probed.has(symbol) || usage.probed.has(module)) return;
    const calls: Call[] = scan.callsOf(kind, written).filter(({ context }) => !mayProbe(context));
    const call = calls.find(({ context }) => alwaysRuns(context)) ?? calls[0];
    if (call) add(module, symbol, arrival, call.line, isSure && alwaysRuns(call.context));
  };

  const loads = links.filter((link) => link.isForeign && !mayProbe(link.context));
  const uses = loads.flatMap(({ mention }) => (mention?.via === 'use' ? [mention] : []));
  for (const { module, imports, line, context } of uses) {
    const arrivals = installed.arrivals(module);
    if (arrivals.size === 0) continue;
    const named = (imports ?? []).map((name) => name.replace(/^&/, ''));
    for (const name of named) {
      const arrival = arrivals.get(name);
      if (arrival) add(module, name, arrival, line, alwaysRuns(context));
    }
    // `use Test::More tests => 3` still imports the defaults; `use Foo ()` and `use Foo 'bar'` do not.
    const defaults = installed.defaultExports(module);
    const takesDefaults =
      imports === null ||
      (named.length > 0 &&
        !named.some(
          (name) =>
            defaults.includes(name) ||
            (installed.offers(module, name) && !/^(?:plan|import|skip_all)$/.test(name)),
        ));
    const tagged = named.flatMap((name) =>
      name.startsWith(':') ? (installed.interfaceOf(module)?.exports?.tags.get(name.slice(1)) ?? []) : [],
    );
    for (const name of [...(takesDefaults && tagged.length === 0 ? defaults : []), ...tagged]) {
      const arrival = arrivals.get(name);
      if (!arrival || !usage.functions.has(name) || usage.defined.has(name)) continue;
      const hasRival = uses.some(
        (other) =>
          other.module !== module && (other.imports ?? installed.defaultExports(other.module)).includes(name),
      );
      if (!hasRival) addCalls(module, name, arrival, 'function', name, !owners.isOurs(name));
    }
  }

  const guarded = new Set(links.filter((link) => mayProbe(link.context)).map((link) => link.module));
  for (const module of new Set([...loads.map((link) => link.module), ...usage.packages])) {
    if (!module || guarded.has(module) || scan.packages.includes(module)) continue;
    const isLoaded = loads.some((link) => link.module === module);
    if (!isLoaded && !installed.mainModule(module)) continue;
    for (const [name, arrival] of installed.arrivals(module)) {
      if (usage.functions.has(`${module}::${name}`))
        addCalls(module, name, arrival, 'function', `${module}::${name}`, true);
      else if (
        isLoaded &&
        usage.methods.has(name) &&
        !owners.isOurs(name) &&
        !installed.defaultExports(module).includes(name) &&
        !owners.hasRival(name, module)
      ) {
        addCalls(module, name, arrival, 'method', name, false);
      }
    }
  }

  for (const named of usage.packages) {
    if (guarded.has(named) || usage.probed.has(named)) continue;
    for (const [name, { module, arrival }] of owners.datedMethodsOf(named)) {
      if (!usage.methods.has(name) || usage.probed.has(name)) continue;
      if (usage.methods.has(`${named}->${name}`))
        addCalls(module, name, arrival, 'method', `${named}->${name}`, true);
      const calls = usage.methods.has(`${named}->new`) ? scan.objectCallsOf(name) : [];
      const call = calls.find(({ owner, context }) => owner === named && !mayProbe(context));
      if (call) add(module, name, { ...arrival, isOnObject: true }, call.line, alwaysRuns(call.context));
    }
  }
  return minimums;
}
