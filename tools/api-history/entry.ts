/** Puts minimum versions into the table's form, where rows point at releases by index. */
import type { DistributionHistory, ModuleHistory } from '../../src/model/api-history';
import { unique, uniqueBy } from '../../src/model/collections';
import type { Floors, ModuleFloors } from './floors';
import { moduleVersion } from './module-version';
import { byVersion, type FoundRelease } from './releases';

export function tabulate(
  rows: readonly ModuleFloors[],
  releases: readonly FoundRelease[],
  mainModule: string,
): Pick<DistributionHistory, 'releases' | 'modules'> {
  const cited = uniqueBy(rows.flatMap(citedBy).sort(byVersion), ({ version }) => version);
  const indexOf = (floor: FoundRelease) => cited.findIndex(({ version }) => version === floor.version);
  const indexed = (floors: Floors) =>
    Object.fromEntries(floors.flatMap(([key, floor]) => (floor ? [[key, indexOf(floor)]] : [])));
  const entryOf = (row: ModuleFloors): ModuleHistory => {
    const versions = citedBy(row).flatMap((floor): [number, string | null][] => {
      const version = moduleVersion(releases, floor, row.module, mainModule);
      return version === floor.version ? [] : [[indexOf(floor), version]];
    });
    const lists = withoutEmpty({
      since: indexed(row.functions),
      undated: row.functions.flatMap(([key, floor]) => (floor ? [] : [key])),
      exports: row.exports,
      versions: Object.fromEntries(versions),
      keys: indexed(row.keys),
    });
    return row.added ? { added: indexOf(row.added), ...lists } : lists;
  };
  return {
    releases: cited.map(({ version, repository, commit, ref }) => ({
      version,
      date: repository.date(commit),
      ref,
    })),
    modules: Object.fromEntries(rows.map((row) => [row.module, entryOf(row)])),
  };
}

function citedBy({ added, functions, keys }: ModuleFloors): FoundRelease[] {
  return unique([...[...functions, ...keys].flatMap(([, floor]) => floor ?? []), ...(added ? [added] : [])]);
}

function withoutEmpty(entry: Required<Omit<ModuleHistory, 'added'>>): ModuleHistory {
  return Object.fromEntries(Object.entries(entry).filter(([, value]) => Object.keys(value).length > 0));
}
