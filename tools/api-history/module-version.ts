import { compareVersions, isBelow } from '../../src/model/version';
import type { FoundRelease } from './releases';

/**
 * The version to ask of a module for a release: the lowest that it has had from then on, since some
 * went down. Null where it has been without one, because such a copy could never meet a minimum version.
 */
export function moduleVersion(
  releases: readonly FoundRelease[],
  from: FoundRelease,
  module: string,
  mainModule: string,
): string | null {
  if (module === mainModule) return from.version;
  if (!from.snapshot.modules.has(module)) return null;
  const versions: string[] = [];
  for (const { version, snapshot } of releases) {
    if (isBelow(version, from.version) || !snapshot.modules.has(module)) continue;
    const own = snapshot.versionOf(module);
    // Where the main module has none in the repository either, the build gives one to all.
    const known = own ?? (snapshot.versionOf(mainModule) || own === null ? null : version);
    if (known === null) return null;
    versions.push(known);
  }
  return versions.sort(compareVersions)[0] ?? null;
}
