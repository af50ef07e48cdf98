/** The records that CPAN installers leave: `.packlist` files, and `install.json` of cpanm and cpm. */
import { join } from 'node:path';
import { groupBy } from '../../../model/collections';
import type { Installed } from '../../../model/installed';
import { moduleOfFile } from '../../../model/module-name';
import { compareVersions, highest, isVersion } from '../../../model/version';
import { entriesOf, namesIn, readIfThere } from '../../../system/files';
import type { Shipment } from './shipment';

/** Those with the shortest names, among which is the main module. */
const MOST_COMPARED = 3;

interface InstallRecord {
  pathname?: string;
  provides?: Record<string, { version?: string | number } | null>;
}

/** Installers never remove the record of an earlier release, so one counts only if its modules are here in its versions. */
export function readInstallRecords(inc: readonly string[], find: Installed['find']): Shipment[] {
  return inc.flatMap((folder) => {
    const records = namesIn(join(folder, '.meta')).flatMap(
      (name) => readRecord(join(folder, '.meta'), name) ?? [],
    );
    return [...groupBy(records, ({ name }) => name).values()].flatMap((releases) => {
      const current = releases.filter(({ versions }) => fitsInstalled(versions, find));
      return highest(current, ({ release }) => release.version) ?? [];
    });
  });
}

function readRecord(folder: string, entry: string) {
  const read = (file: string) => readIfThere(join(folder, entry, file)) ?? 'null';
  try {
    const { provides = {}, pathname = '' } = (JSON.parse(read('install.json')) as InstallRecord | null) ?? {};
    const meta = JSON.parse(read('MYMETA.json')) as { prereqs?: { runtime?: { requires?: object } } } | null;
    const name = withoutVersion(entry);
    return {
      name,
      release: { version: entry.slice(name.length + 1), path: String(pathname) },
      modules: Object.keys(provides),
      versions: Object.entries(provides).map(
        ([module, row]) => [module, String(row?.version ?? '')] as const,
      ),
      requires: meta && Object.keys(meta.prereqs?.runtime?.requires ?? {}),
    };
  } catch {
    return null;
  }
}

/** An upgrade leaves behind the files that the new release dropped, so one changed version is enough to tell. */
function fitsInstalled(versions: readonly (readonly [string, string])[], find: Installed['find']): boolean {
  return versions
    .filter(([, version]) => isVersion(version))
    .sort(([a], [b]) => a.length - b.length)
    .slice(0, MOST_COMPARED)
    .every(([module, version]) => {
      const here = find(module)?.version;
      return !here || !isVersion(here) || compareVersions(here, version) === 0;
    });
}

export function withoutVersion(release: string): string {
  return release.replace(/-v?\d[\w.]*(?:-TRIAL\d*)?$/, '');
}

export function readPacklists(inc: readonly string[]): Shipment[] {
  const roots = inc
    .map((folder) => `${folder.replaceAll('\\', '/').replace(/\/$/, '')}/`)
    .sort((a, b) => b.length - a.length);
  // A `local/` that was restored from a cache lists the paths where it was first installed.
  const moduleAt = (path: string) => {
    const root = roots.find((folder) => path.startsWith(folder));
    return moduleOfFile(
      root ? path.slice(root.length) : path.replace(/^.*\/lib\/perl5\/(?:\w+-[\w-]+\/)?/, ''),
    );
  };
  const walk = (folder: string, name: string[]): Shipment[] =>
    entriesOf(folder).flatMap((entry) => {
      if (entry.isDirectory())
        return entry.name === 'share' && name.length === 0
          ? []
          : walk(join(folder, entry.name), [...name, entry.name]);
      if (entry.name !== '.packlist' || name.length === 0) return [];
      const paths = (readIfThere(join(folder, entry.name)) ?? '').replaceAll('\\', '/').split(/\r?\n/);
      return [
        {
          name: name.join('-'),
          modules: paths.flatMap((path) => moduleAt(path.replace(/ \w+=.*/, '')) ?? []),
          requires: null,
        },
      ];
    });
  return inc.flatMap((folder) => walk(join(folder, 'auto'), []));
}
