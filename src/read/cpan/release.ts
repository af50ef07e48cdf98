import { compareText, uniqueBy } from '../../model/collections';
import { compareVersions, isVersion } from '../../model/version';

/** The index or the mirror is at fault, and not the release. The message names it. */
export class Outage extends Error {}

export interface Release {
  /** The module's own version, which need not be the release's. */
  version: string;
  /** Below `authors/id/`. */
  path: string;
}

/** A module's releases, in no order. */
export type Index = (module: string) => Promise<Release[]>;

export function isReleasePath(path: string): boolean {
  return /^[\w+.-]+(?:\/[\w+.-]+)+$/.test(path) && !path.split('/').includes('..');
}

/** `A/AC/ACME/Acme-Kit-1.0.tar.gz` gives `Acme-Kit` and `1.0`. */
export function parseArchiveName(path: string): { name: string; version: string } | null {
  const [, name, version] =
    /([^/]+?)-(v?\d[^/-]*?(?:-TRIAL\d*)?)\.(?:tar\.gz|tgz|tar\.bz2|zip)$/.exec(path) ?? [];
  return name && version ? { name, version } : null;
}

/** Oldest first, without trials and without perl itself. A version that several releases share stands for the first. */
export function stableReleases(releases: readonly Release[]): Release[] {
  const stable = releases.flatMap((release) => {
    const archive = parseArchiveName(release.path);
    const isStable = archive && archive.name !== 'perl' && !/_|TRIAL/.test(archive.version + release.version);
    return isStable && isVersion(release.version) ? { release, number: archive.version } : [];
  });
  stable.sort(
    (a, b) =>
      compareVersions(a.release.version, b.release.version) ||
      compareVersions(a.number, b.number) ||
      compareText(a.release.path, b.release.path),
  );
  return uniqueBy(
    stable.map(({ release }) => release),
    ({ version }) => version,
  );
}
