/** One distribution's entry, from its repositories. */
import type { DistributionHistory, ModuleHistory } from '../../src/model/api-history';
import { compareText, unique, uniqueBy } from '../../src/model/collections';
import { compareVersions, highest } from '../../src/model/version';
import { type Entry, readChangeLog } from './change-log';
import { Dating } from './dating';
import { CHANGE_LOG, isShipped } from './layout';
import { moduleVersion } from './module-version';
import { PerlReleases } from './perl-releases';
import { manualsOf, publicNames, shippedModules } from './public-names';
import { type FoundRelease, releasesIn } from './releases';
import { Repository } from './repository';
import type { Snapshot, Source } from './snapshot';

export interface Checkout {
  directory: string;
  source: string;
}

export interface Request extends Checkout {
  name: string;
  mainModule: string;
  /** Where the distribution lies, or once lay, in a repository that holds more. */
  folders?: string[];
  /** Other repositories of the same distribution, which fill gaps in its history. */
  mirrors?: Checkout[];
  /** Perl's own repository. */
  perl?: Checkout | undefined;
}

type Floors = [name: string, floor: FoundRelease | null][];

export function derive(request: Request): DistributionHistory {
  const { name, mainModule, source, folders = [] } = request;
  const own = releasesIn(new Repository(request.directory), mainModule, folders);
  const newest = highest(own, ({ version }) => version);
  if (!newest) throw new Error(`${request.directory} holds no release of ${mainModule}`);
  const modules = shippedModules(newest.snapshot, mainModule);

  const perl = request.perl && new PerlReleases(new Repository(request.perl.directory));
  const from = (other: Checkout | undefined, found: FoundRelease[]) =>
    other?.source === source
      ? found
      : found.map((one) => ({ ...one, ref: `${other?.source}/tree/${one.ref}` }));
  const mirrored = (request.mirrors ?? []).map((mirror) =>
    from(mirror, releasesIn(new Repository(mirror.directory), mainModule, [])),
  );
  const shipped = from(
    request.perl,
    perl?.copiesOf(
      mainModule,
      modules.map(([module]) => module),
    ) ?? [],
  );
  const releases = [...own, ...mirrored.flat(), ...shipped].sort(byVersion);
  const changeLog = [
    ...changeLogOf(newest, folders),
    ...mirrored.flatMap((found) =>
      changeLogOf(
        highest(found, ({ version }) => version),
        [],
      ),
    ),
  ];
  const dating = new Dating(releases, newest.snapshot, changeLog, (module) => perl?.newest(module) ?? null);

  const manuals = manualsOf(newest);
  const rows = modules.map(([module, file]) => ({
    module,
    exports: [...file.facts.exports.byDefault].sort(compareText),
    functions: functionFloors(dating, newest.snapshot, module, file, manuals.get(module) ?? ''),
    keys: keyFloors(dating, module, file),
  }));

  const floorsOf = ({ functions, keys }: (typeof rows)[number]) =>
    unique([...functions, ...keys].flatMap(([, floor]) => floor ?? [])).sort(byVersion);
  const cited = uniqueBy(rows.flatMap(floorsOf).sort(byVersion), ({ version }) => version);
  const indexOf = (floor: FoundRelease) => cited.findIndex(({ version }) => version === floor.version);
  const indexed = (floors: Floors) =>
    Object.fromEntries(floors.flatMap(([key, floor]) => (floor ? [[key, indexOf(floor)]] : [])));
  const entryOf = (row: (typeof rows)[number]): ModuleHistory => {
    const versions = floorsOf(row).flatMap((floor): [number, string | null][] => {
      const version = moduleVersion(releases, floor, row.module, mainModule);
      return version === floor.version ? [] : [[indexOf(floor), version]];
    });
    return withoutEmpty({
      since: indexed(row.functions),
      undated: row.functions.flatMap(([key, floor]) => (floor ? [] : [key])),
      exports: row.exports,
      versions: Object.fromEntries(versions),
      keys: indexed(row.keys),
    });
  };
  return {
    name,
    mainModule,
    source,
    releases: cited.map(({ version, repository, commit, ref }) => ({
      version,
      date: repository.date(commit),
      ref,
    })),
    modules: Object.fromEntries(rows.map((row) => [row.module, entryOf(row)])),
  };
}

function functionFloors(
  dating: Dating,
  newest: Snapshot,
  module: string,
  file: Source,
  manual: string,
): Floors {
  const floors: Floors = publicNames(newest, module, file, manual).map(
    ({ name, isExported, isDocumented }) => [
      name,
      isExported || isDocumented ? dating.ofFunction(module, name, isExported) : null,
    ],
  );
  // Every exporter has an `import`. Its row says since when that can itself be imported.
  const exportsImport = ({ facts }: Source) => facts.exports.all.has('import');
  if (exportsImport(file)) floors.push(['import', dating.ofFact(module, 'import', exportsImport)]);
  return floors;
}

function keyFloors(dating: Dating, module: string, file: Source): Floors {
  return file.facts.keys
    .toSorted(compareText)
    .map((key) => [key, dating.ofFact(module, key, ({ facts }) => facts.mentions.words.has(key))]);
}

function changeLogOf(release: FoundRelease | undefined, folders: readonly string[]): Entry[] {
  if (!release) return [];
  const { repository, commit } = release;
  const logs = repository
    .files(commit, folders)
    .filter(({ path }) => CHANGE_LOG.test(path) && isShipped(path));
  return [...repository.read(logs.map(({ blob }) => blob)).values()].flatMap(readChangeLog);
}

function byVersion(a: FoundRelease, b: FoundRelease): number {
  return compareVersions(a.version, b.version);
}

function withoutEmpty(entry: Required<ModuleHistory>): ModuleHistory {
  return Object.fromEntries(Object.entries(entry).filter(([, value]) => Object.keys(value).length > 0));
}
