/** One distribution's entry, from its repositories. */
import type { DistributionHistory } from '../../src/model/api-history';
import { highest } from '../../src/model/version';
import { type Entry, readChangeLog } from './change-log';
import { Dating } from './dating';
import { tabulate } from './entry';
import { minimumsOf } from './floors';
import { CHANGE_LOG, isShipped } from './layout';
import { manualsOf } from './manual';
import { PerlReleases } from './perl-releases';
import { shippedModules } from './public-names';
import { byVersion, type FoundRelease, releasesIn } from './releases';
import { Repository } from './repository';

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

export function derive(request: Request): DistributionHistory {
  const { name, mainModule, source, folders = [], mirrors = [] } = request;
  const own = releasesIn(new Repository(request.directory), mainModule, folders);
  const newest = newestOf(own);
  if (!newest) throw new Error(`${request.directory} holds no release of ${mainModule}`);
  const modules = shippedModules(newest.snapshot, mainModule);

  // A ref from another repository is written as an address.
  const from = (other: Checkout | undefined, found: FoundRelease[]) =>
    other?.source === source
      ? found
      : found.map((one) => ({ ...one, ref: `${other?.source}/tree/${one.ref}` }));
  const mirrored = mirrors.map((mirror) =>
    from(mirror, releasesIn(new Repository(mirror.directory), mainModule, [])),
  );
  const perl = request.perl && new PerlReleases(new Repository(request.perl.directory));
  const copies = perl?.copiesOf(mainModule, [...modules.keys()]) ?? [];
  const releases = [...own, ...mirrored.flat(), ...from(request.perl, copies)].sort(byVersion);

  const changeLog = [...changeLogOf(own, folders), ...mirrored.flatMap((found) => changeLogOf(found, []))];
  const dating = new Dating(releases, newest.snapshot, changeLog, (module) => perl?.newest(module) ?? null);
  const manualOf = manualsOf(newest);
  const rows = [...modules].map(([module, file]) =>
    minimumsOf(dating, newest.snapshot, module, file, manualOf(file)),
  );
  return { name, mainModule, source, ...tabulate(rows, releases, mainModule) };
}

function newestOf(releases: readonly FoundRelease[]): FoundRelease | undefined {
  return highest(releases, ({ version }) => version);
}

function changeLogOf(releases: readonly FoundRelease[], folders: readonly string[]): Entry[] {
  const newest = newestOf(releases);
  if (!newest) return [];
  const { repository, commit } = newest;
  const logs = repository
    .files(commit, folders)
    .filter(({ path }) => CHANGE_LOG.test(path) && isShipped(path));
  return [...repository.read(logs.map(({ blob }) => blob)).values()].flatMap(readChangeLog);
}
