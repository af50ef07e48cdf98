import { append, groupBy, once } from '../../../model/collections';

/** One installed distribution or system package, as some record describes it. */
export interface Shipment {
  name: string;
  modules: string[];
  /** From a CPAN installer's record or a snapshot, whose `name` is the distribution's. */
  release?: { version: string; path: string };
  /** What it needs at run time: modules, or the names of other system packages. Null where the record does not say. */
  requires: string[] | null;
}

export interface Records {
  holding(module: string): Shipment[];
  named(name: string): Shipment[];
}

/** Records that are read whole, when first asked. */
export function recordsOf(read: () => Shipment[]): Records {
  const index = once(() => {
    const shipments = read();
    const byModule = new Map<string, Shipment[]>();
    for (const shipment of shipments)
      for (const module of shipment.modules) append(byModule, module, shipment);
    return { byModule, byName: groupBy(shipments, ({ name }) => name) };
  });
  return {
    holding: (module) => index().byModule.get(module) ?? [],
    named: (name) => index().byName.get(name) ?? [],
  };
}
