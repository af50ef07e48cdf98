/** The stable releases that a repository holds. */
import { uniqueBy } from '../../src/model/collections';
import { compareVersions, isVersion, isZero } from '../../src/model/version';
import type { Repository } from './repository';
import { type Snapshot, SnapshotReader } from './snapshot';
import { misnumbered, untaggedReleases, versionRuns } from './untagged';

export interface FoundRelease {
  version: string;
  ref: string;
  repository: Repository;
  commit: string;
  snapshot: Snapshot;
  /** It is the copy in a stable perl. */
  isInPerl?: true;
}

export function releasesIn(
  repository: Repository,
  mainModule: string,
  folders: readonly string[],
): FoundRelease[] {
  const reader = new SnapshotReader(repository);
  const snapshotAt = (commit: string) => reader.read(repository.files(commit, folders));
  // The tags of a repository that holds more than this distribution give the versions of something else.
  const namedBy = (tag: string) => (folders.length > 0 ? null : versionInTag(tag));
  const runs = versionRuns(reader, mainModule, folders).filter(({ version }) => isStable(version));
  const slips = misnumbered(runs);

  const tags = repository
    .tags()
    .filter(({ name }) => !namedBy(name)?.includes('_') && !/TRIAL|-RC/.test(name));
  // Where a commit has several tags, the shortest that holds a version is the plainest.
  const rank = (tag: string) => (namedBy(tag) ? tag.length : 1000);
  tags.sort((a, b) => rank(a.name) - rank(b.name));
  const tagged = uniqueBy(tags, ({ commit }) => commit).flatMap(({ name, commit }) => {
    const snapshot = snapshotAt(commit);
    // Dist::Zilla may add the version while it builds, so that only the tag has it.
    const version = snapshot.modules.has(mainModule) && (snapshot.versionOf(mainModule) ?? namedBy(name));
    if (!version || !isStable(version) || slips.has(version)) return [];
    return [{ version, ref: name, repository, commit, snapshot }];
  });

  const certain = tagged.filter(({ version, ref }) => compareVersions(version, namedBy(ref) ?? '0') === 0);
  const isOpen = (version: string) =>
    !certain.some((release) => compareVersions(release.version, version) === 0);
  const untagged = untaggedReleases(
    reader,
    runs.filter(({ version }) => isOpen(version) && !slips.has(version)),
  );
  return [
    ...certain,
    ...tagged.filter(({ version }) => isOpen(version)),
    ...untagged.map((found) => ({
      ...found,
      ref: found.commit.slice(0, 12),
      repository,
      snapshot: snapshotAt(found.commit),
    })),
  ];
}

function isStable(version: string): boolean {
  return !version.includes('_') && !isZero(version);
}

/** `v1.2`, `release-1.2` and `R01_2` all give `1.2`. */
function versionInTag(tag: string): string | null {
  const digits = /(\d+(?:[._]\d+)+)(?:\.tar\.gz)?$/.exec(tag)?.[1]?.replace(/^0+(?=\d)/, '') ?? '';
  const version = digits.includes('.') ? digits : digits.replace('_', '.');
  return isVersion(version) ? version : null;
}

export function byVersion(a: FoundRelease, b: FoundRelease): number {
  return compareVersions(a.version, b.version);
}
