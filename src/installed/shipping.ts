/** Who ships what, offline. */
import { append, memoize, once, reachable } from '../model/collections';
import type { Installed } from '../model/installed';
import { knownDistribution } from './api-table';
import { readInstallRecords, readPacklists } from './records/installers';
import type { Shipment } from './records/shipment';
import { readSnapshot } from './records/snapshot';
import { readSystemPackages } from './records/system-packages';

type Shipping = Pick<Installed, 'shipper' | 'shipTogether' | 'brings'>;

export function readShipping(
  inc: readonly string[],
  snapshot: string | null,
  isInstalled: (module: string) => boolean,
): Shipping {
  const index = once(() => {
    const byName = new Map<string, Shipment[]>();
    for (const shipment of [
      ...readInstallRecords(inc),
      ...readSnapshot(snapshot ?? ''),
      ...readPacklists(inc),
      ...readSystemPackages(),
    ]) {
      append(byName, `package ${shipment.name}`, shipment);
      for (const module of shipment.modules) append(byName, module, shipment);
    }
    return byName;
  });
  const holding = (name: string) => index().get(name) ?? [];
  const closureOf = memoize((module: string) =>
    reachable(holding(module), ({ requires }) =>
      requires.flatMap((name) => [...holding(name), ...holding(`package ${name}`)]),
    ),
  );

  return {
    shipper: (module) => knownDistribution(module)?.name ?? holding(module)[0]?.name ?? null,
    shipTogether(a, b) {
      const [first, second] = [knownDistribution(a), knownDistribution(b)];
      if (first && second) return first === second;
      if (holding(a).some((shipment) => shipment.modules.includes(b))) return true;
      // A record lists all that it ships, so one is enough to tell two modules apart.
      const isListed = (module: string) => holding(module).length > 0 && isInstalled(module);
      return isListed(a) || isListed(b) || (holding(a).length > 0 && holding(b).length > 0) ? false : null;
    },
    brings: (parent, module) => holding(module).some((shipment) => closureOf(parent).has(shipment)),
  };
}
