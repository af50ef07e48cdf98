/** The records that CPAN installers leave: `.packlist` files, and `install.json` of cpanm and cpm. */
import { join } from 'node:path';
import { moduleOfFile } from '../../../model/module-name';
import { entriesOf, namesIn, readIfThere } from '../../../system/files';
import type { Shipment } from './shipment';

export function readInstallRecords(inc: readonly string[]): Shipment[] {
  return inc.flatMap((folder) =>
    namesIn(join(folder, '.meta')).flatMap((name) => {
      const read = (file: string) => readIfThere(join(folder, '.meta', name, file)) ?? 'null';
      try {
        const install = JSON.parse(read('install.json')) as { provides?: object } | null;
        const meta = JSON.parse(read('MYMETA.json')) as {
          prereqs?: { runtime?: { requires?: object } };
        } | null;
        const modules = Object.keys(install?.provides ?? {});
        return [
          {
            name: withoutVersion(name),
            modules,
            requires: meta && Object.keys(meta.prereqs?.runtime?.requires ?? {}),
          },
        ];
      } catch {
        return [];
      }
    }),
  );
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
