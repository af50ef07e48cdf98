import { join, resolve } from 'node:path';
import { memoize, once } from '../../model/collections';
import type { CpanIndex } from '../../model/cpan-index';
import type { Arrival, CoreHistory, Installed, InstalledModule } from '../../model/installed';
import { moduleFile, moduleOfFile } from '../../model/module-name';
import { isBelow } from '../../model/version';
import { isFile, namesIn, pathWithin, readIfThere } from '../../system/files';
import {
  arrivalOf,
  isKnownName,
  knownArrivals,
  knownDistribution,
  knownExports,
  makeMakerKeys,
} from './api-table';
import { binaryFault, strandedFinder } from './binary';
import { readCoreList } from './core-list';
import { librariesIn } from './library-path';
import { readManual } from './manual';
import { readInterface } from './module-interface';
import { readModuleVersion } from './module-version';
import { outlineOf } from './outline';
import type { Perl } from './perl';
import { readPins } from './records/snapshot';
import { isPerlsFolder, readShipping } from './shipping';

/** What is installed for this perl, as seen from the distribution's folder. Nothing is run to find out. */
export function lookAtInstalled(perl: Perl, root: string, index: CpanIndex | null = null): Installed {
  const added = perl.inc.map((folder) => resolve(root, folder));
  const installedHere = perl.library ? librariesIn(perl.library, perl) : [];
  // As in the tests' runs, it comes next unless the environment gives it a place.
  const local = librariesIn(join(root, 'local'), perl).filter((folder) => !added.includes(folder));
  const inc = [...new Set([...installedHere, ...local, ...added])].filter((folder) => {
    const within = pathWithin(root, folder);
    return within === null || !/^(?:$|(?:lib|blib|t|inc)(?:\/|$))/.test(within);
  });
  const coreList = once(() => readCoreList(perl.coreRows));
  const listingOf = memoize(namesIn);
  const spellingsIn = memoize(
    (folder: string) => new Map(listingOf(folder).map((name) => [name.toLowerCase(), name])),
  );

  /** The file as it is spelt on disk. A lookup by `stat` would ignore letter case on macOS and Windows. */
  const spelling = (folder: string, file: string): string | null => {
    const found: string[] = [];
    for (const part of file.split('/')) {
      const here = [folder, ...found].join('/');
      const name = spellingsIn(here).get(part.toLowerCase());
      if (!name) return null;
      found.push(name === part || listingOf(here).includes(part) ? part : name);
    }
    return found.join('/');
  };
  const folderOf = memoize((module: string) => {
    const file = moduleFile(module);
    return inc.find((folder) => spelling(folder, file) === file && isFile(join(folder, file)));
  });
  const sourceOf = memoize((module: string) => {
    const folder = folderOf(module);
    return folder ? readIfThere(join(folder, moduleFile(module))) : null;
  });
  const outline = memoize((module: string) => outlineOf(sourceOf(module) ?? ''));

  const findStranded = strandedFinder(inc, perl, listingOf);
  const find = memoize((module: string): InstalledModule | null => {
    const folder = folderOf(module);
    const stranded = folder ? null : findStranded(moduleFile(module));
    const path = folder ? join(folder, moduleFile(module)) : stranded?.path;
    if (!path) return null;
    const stated = once(() => readModuleVersion(module, sourceOf(module) ?? readIfThere(path) ?? ''));
    const fault = once(() => (folder ? binaryFault(module, folder, perl) : (stranded?.fault ?? null)));
    return {
      path,
      get version() {
        return stated().version;
      },
      get versionLine() {
        return stated().line;
      },
      get binaryFault() {
        return fault();
      },
    };
  });

  const interfaceOf = memoize((module: string) => {
    const source = sourceOf(module);
    return source === null ? null : readInterface(module, source);
  });

  const arrivals = memoize((module: string): ReadonlyMap<string, Arrival> => {
    if (knownDistribution(module)) return knownArrivals(module);
    const found = find(module);
    const manual = found && (readIfThere(found.path.replace(/\.pm$/, '.pod')) ?? sourceOf(module));
    if (
      !manual ||
      !/\b(?:since|(?:added|new|introduced|appeared|available) (?:in|with|at|from|as of))\b[^\n]{0,60}\n?[^\n]{0,20}\d[._]\d/i.test(
        manual,
      )
    )
      return new Map();
    // A number above the module's own is perl's or a library's.
    const rows = [...readManual(manual)].filter(
      ([, version]) => found.version && !isBelow(found.version, version),
    );
    return new Map(
      rows.map(([name, version]) => [name, { version, basis: 'manual', mainVersion: null, date: null }]),
    );
  });

  /** Without Module::CoreList, all that is known is what this perl's own library holds. */
  const ownCopy = (module: string): CoreHistory | null =>
    perl.ownLibraries.some((folder) => isFile(join(folder, moduleFile(module))))
      ? {
          copies: [{ perl: perl.version, version: find(module)?.version ?? '0' }],
          removedIn: null,
          deprecatedIn: null,
        }
      : null;
  const core = (module: string) => (perl.coreRows.length > 1 ? coreList()(module) : ownCopy(module));

  const snapshot = readIfThere(join(root, 'cpanfile.snapshot'));

  return {
    perl: { version: perl.version, os: perl.os },
    library: perl.library,
    index,
    find,
    otherSpelling: (module) =>
      folderOf(module)
        ? null
        : (inc.map((folder) => moduleOfFile(spelling(folder, moduleFile(module)) ?? '')).find(Boolean) ??
          null),
    core,
    isInCore: (module) => core(module)?.removedIn === null,
    isPerls: (module) => isPerlsFolder(folderOf(module) ?? '', perl),
    ...readShipping(inc, perl, snapshot, index, folderOf, find),
    mainModule: (module) => knownDistribution(module)?.mainModule ?? null,
    names: (module, other) => outline(module).holds(other),
    defines: (module, packageName) => outline(module).packages().has(packageName),
    loadsOf: (module) => outline(module).loads(),
    parentsOf: (module) => outline(module).parents(),
    demands: (module, other) => outline(module).demands().get(other) ?? null,
    minimumPerl: (module) => outline(module).perl(),
    isUnversioned: (module) => sourceOf(module) !== null && !outline(module).mayHaveVersion(),
    pins: once(() => (snapshot === null ? null : readPins(snapshot))),
    interfaceOf,
    arrivals,
    arrivalOf,
    makeMakerKeys,
    defaultExports: (module) =>
      knownDistribution(module)
        ? (knownExports(module) ?? [])
        : (interfaceOf(module)?.exports?.byDefault ?? []),
    holdsSub: (module, name) => outline(module).defined().has(name),
    offers: (module, name) => isKnownName(module, name) || outline(module).defined().has(name),
  };
}
