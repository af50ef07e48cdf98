/** A file that is loaded only on some perls may use what only those have. */
import { append, memoize } from '../../../model/collections';
import type { PerlBranch } from '../../../model/source';
import { isBelow } from '../../../model/version';
import type { Graph } from './graph';
import type { Link } from './link';
import { isTestCode } from '../files/own-code';
import type { Scope } from '../files/scopes';

/** The perls that take any of the branches. */
export function unite(branches: (PerlBranch | null)[]): PerlBranch | null {
  if (branches.length === 0 || branches.includes(null)) return null;
  const bound = (side: keyof PerlBranch, prefers: (a: string, b: string) => boolean) =>
    branches
      .map((branch) => branch?.[side] ?? null)
      .reduce((a, b) => (a && b ? (prefers(a, b) ? a : b) : null));
  return { from: bound('from', isBelow), below: bound('below', (a, b) => isBelow(b, a)) };
}

/** For each file, the perls on which the distribution loads it; null for all. */
export function branchesOfFiles(graph: Graph, scopes: readonly Scope[]): (file: string) => PerlBranch | null {
  const incoming = new Map<string, Link[]>();
  for (const file of new Set(scopes.flatMap(({ files }) => [...files.keys()]))) {
    for (const link of graph.linksOf(file)) {
      if (link.target && isTestCode(link.target) === isTestCode(file)) append(incoming, link.target, link);
    }
  }
  const directly = memoize((file: string) =>
    unite((incoming.get(file) ?? []).map(({ context }) => context.perl)),
  );
  return memoize((file) =>
    unite((incoming.get(file) ?? []).map((link) => link.context.perl ?? directly(link.file))),
  );
}
