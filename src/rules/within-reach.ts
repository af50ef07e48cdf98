/** What a file can count on being loaded, by its own loads and those of the distribution's files that it loads. */
import { memoize, reachable } from '../model/collections';
import { liesUnder } from '../model/module-name';
import type { Facts } from './facts';

/** Packages that perl has from the start, and file handles. */
const BUILT_IN =
  /^(?:CORE|SUPER|UNIVERSAL|main|DB|Internals|PerlIO|utf8|re|mro|next|maybe|version|builtin|constant|warnings|Regexp|DynaLoader|Tie::Hash::NamedCapture|Win32|Cygwin|VMS|OS2|MY|MM)(?:::|$)|^[A-Z_\d]+$/;

export interface Unloaded {
  /** The packages that a file calls and does not load, each with the line of its first call. */
  calls: [string, number][];
  /** The modules from outside that it does load, where there are such calls. */
  foreign: string[];
}

export const unloadedCalls = memoize((facts: Facts) =>
  memoize((file: string): Unloaded => {
    const { graph, installed, scan } = facts;
    const source = scan(file);
    const isDirect = (name: string, from: string) =>
      scan(from)?.packages.includes(name) || graph.linksOf(from).some((link) => link.module === name);
    const called = [...(source?.usage.packages ?? [])].filter(
      ([name]) =>
        (!BUILT_IN.test(name) || /^(?:DBI|CGI|URI|JSON|YAML|POSIX|LWP|PPI)$/.test(name)) &&
        !source?.usage.probed.has(name) &&
        !isDirect(name, file),
    );
    if (called.length === 0) return { calls: [], foreign: [] };

    const closure = [
      ...reachable([file], (from) => graph.linksOf(from).flatMap((link) => link.target ?? [])),
    ];
    const foreign = [
      ...new Set(
        closure.flatMap((from) =>
          graph.linksOf(from).flatMap((link) => (link.isForeign && link.module) || []),
        ),
      ),
    ];
    // A module that is loaded speaks for the rest of its family: File::Spec::Functions for File::Spec.
    const isFamily = (name: string) =>
      foreign.some(
        (module) =>
          liesUnder(name, module) ||
          liesUnder(module, name) ||
          (!installed.core(module) || installed.mainModule(module)
            ? installed.shipTogether(module, name)
            : false),
      );
    return {
      calls: called.filter(([name]) => !closure.some((from) => isDirect(name, from)) && !isFamily(name)),
      foreign,
    };
  }),
);
