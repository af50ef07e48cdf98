import { reachable } from '../../../model/collections';
import type { Arrival } from '../../../model/installed';
import { INHERITS } from '../../../model/source';
import type { Graph } from '../loads/graph';
import type { Project } from '../project';

/** The dated methods of a class, inherited ones too. One that a nearer class defines is that class's. */
export function datedMethods(name: string, { installed, scan }: Project, graph: Graph) {
  const ownScan = (each: string) => scan(graph.own.fileOf(each, '') ?? '');
  const parentsOf = (each: string) =>
    ownScan(each)?.mentions.flatMap(({ via, module }) => (INHERITS.test(via) ? module : [])) ??
    installed.parentsOf(each);
  const defines = (each: string, method: string) =>
    ownScan(each)?.usage.defined.has(method) ?? installed.offers(each, method);
  const classes = [...reachable([name], parentsOf)];
  const methods = new Map<string, { module: string; arrival: Arrival }>();
  classes.forEach((module, depth) => {
    for (const [method, arrival] of ownScan(module) ? [] : installed.arrivals(module))
      if (!classes.slice(0, depth).some((nearer) => defines(nearer, method)))
        methods.set(method, { module, arrival });
  });
  return methods;
}
