/** Finds releases from the commits that change the main module's `$VERSION`. */
import { unique } from '../../src/model/collections';
import { compareVersions, isBelow } from '../../src/model/version';
import { BlobCache } from './blob-cache';
import { readChangeLog } from './change-log';
import { baseName, CHANGE_LOG, isShipped, stemOf } from './layout';
import type { TreeFile } from './repository';
import type { SnapshotReader } from './snapshot';

/** The commits that carry one version. */
export interface Run {
  version: string;
  /** Null while it lasts. */
  last: string | null;
  steps: { commit: string; log: TreeFile | undefined }[];
}

/**
 * Some authors raise the version to release, and others right after. A run's last commit holds all that
 * was released either way, so it is read unless a dated entry in the change log shows an earlier end.
 */
export function untaggedReleases(
  reader: SnapshotReader,
  runs: readonly Run[],
): { version: string; commit: string }[] {
  const logs = new BlobCache(reader.repository, (text) => readChangeLog(text).slice(0, 5));
  logs.load(runs.flatMap(({ steps }) => steps.flatMap(({ log }) => log ?? [])));
  return runs.flatMap(({ version, last, steps }) => {
    const entries = steps.map(
      ({ log }) => log && logs.get(log).find((entry) => compareVersions(entry.version, version) === 0),
    );
    const final = entries.at(-1);
    const commit = final?.isDated
      ? steps[entries.findIndex((entry) => entry?.text === final.text)]?.commit
      : last;
    return commit ? [{ version, commit }] : [];
  });
}

/**
 * The versions that sort far below their time, as 2.100 does between 2.99 and 3.00. Such a release would
 * lend its code to the old ones among which it sorts. A step back by one only corrects a hasty raise.
 */
export function misnumbered(runs: readonly Run[]): Set<string> {
  const versions = unique(runs.map(({ version }) => version));
  return new Set(
    versions.filter((version, index) => {
      const [earlier, previous, next] = [versions[index - 2], versions[index - 1], versions[index + 1]];
      if (!earlier || !previous || !next) return false;
      return isBelow(version, earlier) && isBelow(earlier, previous) && isBelow(previous, next);
    }),
  );
}

export function versionRuns(
  { repository, cache }: SnapshotReader,
  mainModule: string,
  folders: readonly string[],
): Run[] {
  const stem = baseName(mainModule);
  const isCandidate = ({ path }: TreeFile) => stemOf(path) === stem && isShipped(path);
  const anywhere = [`*${stem}*pm*`, 'Changes*', 'CHANGES*', 'ChangeLog', 'NEWS'];
  const changes = repository.changes(folders.length > 0 ? folders : anywhere);
  cache.load(changes.flatMap(({ files }) => files.filter(isCandidate)));
  const runs: Run[] = [];
  let log: TreeFile | undefined;
  for (const { commit, parent, files } of changes) {
    log = files.find(({ path }) => CHANGE_LOG.test(path) && isShipped(path)) ?? log;
    const version = files
      .filter(isCandidate)
      .map((file) => cache.get(file).versions.get(mainModule))
      .find(Boolean);
    const previous = runs.at(-1);
    if (version && version !== previous?.version) {
      if (previous) previous.last = parent;
      runs.push({ version, last: null, steps: [] });
    }
    runs.at(-1)?.steps.push({ commit, log });
  }
  return runs;
}
