/** Who ships what: by the shipped table, the records of what is installed, and CPAN's index. */
import { memoize, once, reachable, unique } from '../../model/collections';
import { shareRelease, type CpanIndex } from '../../model/cpan-index';
import type { Installed } from '../../model/installed';
import { isModuleName } from '../../model/module-name';
import { parseArchiveName } from '../cpan/release';
import { knownDistribution } from './api-table';
import { familyOf } from './families';
import type { Perl } from './perl';
import { readInstallRecords, readPacklists } from './records/installers';
import { recordsOf, type Shipment } from './records/shipment';
import { readSnapshot } from './records/snapshot';
import { systemPackages } from './records/system-packages';

type Shipping = Pick<
  Installed,
  | 'shipper'
  | 'releaseOf'
  | 'installsWith'
  | 'shipTogether'
  | 'requirementsOf'
  | 'brings'
  | 'bringsDirectly'
  | 'withRequirements'
  | 'isRecorded'
>;

const authorOf = (path: string) => /^\w\/\w\w\/([\w-]+)\//.exec(path)?.[1] ?? null;

export function isPerlsFolder(folder: string, perl: Perl): boolean {
  return perl.ownLibraries.includes(folder) || folder.endsWith('/perl-base');
}

/** `folderOf` gives the library folder in which a module is installed. */
export function readShipping(
  inc: readonly string[],
  perl: Perl,
  snapshot: string | null,
  index: CpanIndex | null,
  folderOf: (module: string) => string | undefined,
  find: Installed['find'],
): Shipping {
  const bySystem = (folder: string) => /^\/usr\/(?!local\/)/.test(folder) && !folder.includes('site');
  // Some systems keep their packages' packlists, but their own database says more.
  const installers = recordsOf(() => [
    ...readInstallRecords(inc, find),
    ...readPacklists(inc.filter((folder) => !bySystem(folder))),
  ]);
  const locked = recordsOf(() => readSnapshot(snapshot ?? ''));
  const system = once(systemPackages);
  const holding = memoize((module: string) => {
    const folder = folderOf(module);
    const isPerls = !folder || isPerlsFolder(folder, perl);
    const installed = isPerls ? [] : bySystem(folder) ? system().holding(module) : installers.holding(module);
    return [...locked.holding(module), ...installed];
  });
  const requiredBy = ({ requires }: Shipment) =>
    (requires ?? []).flatMap((name) => (isModuleName(name) ? holding(name) : system().named(name)));
  const closureOf = memoize((module: string) => reachable(holding(module), requiredBy));
  const requirementsOf = memoize(
    (module: string) =>
      new Set([...closureOf(module)].flatMap(({ requires }) => requires ?? []).filter(isModuleName)),
  );

  return {
    shipper: (module) =>
      knownDistribution(module)?.name ??
      holding(module)[0]?.name ??
      index?.find(module)?.distribution ??
      null,
    releaseOf(module) {
      const recorded = holding(module).find(({ release }) => release);
      if (recorded?.release) {
        const { name, release, requires } = recorded;
        return { name, version: release.version || null, author: authorOf(release.path), requires };
      }
      const [known, indexed] = [knownDistribution(module), index?.find(module)];
      const name = known?.name ?? indexed?.distribution;
      if (!name || name === 'perl') return null;
      const isNewest =
        indexed?.distribution === name && !!indexed.version && indexed.version === find(module)?.version;
      if (isNewest)
        return {
          name,
          version: parseArchiveName(indexed.path)?.version ?? null,
          author: authorOf(indexed.path),
          requires: null,
        };
      return {
        name,
        version: find(known?.mainModule ?? name.replaceAll('-', '::'))?.version ?? null,
        author: null,
        requires: null,
      };
    },
    installsWith: (module) =>
      holding(module).some(({ requires }) => requires !== null)
        ? unique([...closureOf(module)].map(({ name }) => name))
        : null,
    shipTogether(a, b) {
      const [first, second] = [knownDistribution(a), knownDistribution(b)];
      if (first && second) return first === second;
      const byIndex = shareRelease(index, a, b);
      if (byIndex === null && familyOf(a) && familyOf(a) === familyOf(b)) return true;
      if (holding(a).some((shipment) => shipment.modules.includes(b))) return true;
      // A record lists all that it ships, so one is enough to tell two modules apart.
      const isListed = (module: string) => holding(module).length > 0 && folderOf(module) !== undefined;
      return isListed(a) || isListed(b) || (holding(a).length > 0 && holding(b).length > 0) ? false : byIndex;
    },
    requirementsOf,
    brings: (parent, module) =>
      requirementsOf(parent).has(module) ||
      holding(module).some((shipment) => closureOf(parent).has(shipment)),
    withRequirements(modules) {
      const shipments = reachable(modules.flatMap(holding), requiredBy);
      const named = new Set([...modules, ...[...shipments].flatMap(({ requires }) => requires ?? [])]);
      return (module) => named.has(module) || holding(module).some((shipment) => shipments.has(shipment));
    },
    isRecorded: (module) => holding(module).some(({ requires }) => requires !== null),
    bringsDirectly: (parent, module) =>
      holding(parent)
        .flatMap(requiredBy)
        .some((shipment) => holding(module).includes(shipment)),
  };
}
