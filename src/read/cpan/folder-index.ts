/** A mirror on disk needs no index: its archives are the history. */
import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { readModuleVersion } from '../installed/module-version';
import { messageOf } from '../../model/audit-error';
import { groupBy, once } from '../../model/collections';
import { lastName, moduleFile } from '../../model/module-name';
import { highest } from '../../model/version';
import { readEntries } from '../../system/archive';
import { readIfThere, statOf, writeAtomically } from '../../system/files';
import { cachePath } from './cache';
import { Outage, parseArchiveName, type Index, type Release } from './release';

/** In a larger mirror, a distribution is found by its name alone. */
const MOST_SEARCHED = 200;

interface Archive {
  path: string;
  name: string;
  version: string;
}

export function folderIndex(mirror: string, shipper: (module: string) => string | null): Index {
  const top = join(mirror, 'authors/id');
  const distributions = once(() => {
    try {
      const paths = readdirSync(top, { recursive: true, encoding: 'utf8' }).map((path) =>
        path.replaceAll('\\', '/'),
      );
      const archives = paths.flatMap((path) =>
        [parseArchiveName(path)].flatMap((each) => (each ? { path, ...each } : [])),
      );
      if (archives.length === 0) throw new Error('it holds no release under authors/id');
      return groupBy(archives, ({ name }) => name);
    } catch (error) {
      throw new Outage(`the mirror ${mirror} cannot be read: ${messageOf(error)}`);
    }
  });

  const releaseIn = async ({ path, version }: Archive, module: string): Promise<Release[]> => {
    const source = await sourceIn(join(top, path), module);
    // One that cannot be read stays in the list, so that its damage is told if the search gets to it.
    return source === null ? [] : [{ path, version: readModuleVersion(module, source).version ?? version }];
  };

  const search = async (module: string) => {
    const names = [module.replaceAll('::', '-'), shipper(module) ?? ''];
    const archives = [...new Set(names)].flatMap((name) => distributions().get(name) ?? []);
    for (const others of archives.length > 0 || distributions().size > MOST_SEARCHED
      ? []
      : distributions().values()) {
      const newest = highest(others, ({ version }) => version);
      if (newest && (await sourceIn(join(top, newest.path), module))) archives.push(...others);
    }
    return (await Promise.all(archives.map((archive) => releaseIn(archive, module)))).flat();
  };

  const state = once(() => {
    const archives = distributions().size > MOST_SEARCHED ? null : [...distributions().values()].flat();
    return archives
      ?.map(({ path }) => [path, statOf(join(top, path))?.size, statOf(join(top, path))?.mtimeMs])
      .join('\n');
  });
  return async (module) => {
    const entry = state() && cachePath('history', `${top}\n${module}\n${state()}`);
    const kept = entry && readIfThere(entry);
    if (kept) return JSON.parse(kept) as Release[];
    const releases = await search(module);
    if (entry) writeAtomically(entry, JSON.stringify(releases));
    return releases;
  };
}

/** Null where the archive lacks the module, and empty where it is damaged. */
async function sourceIn(archive: string, module: string): Promise<string | null> {
  const isCandidate = (path: string) =>
    path.endsWith(`/${lastName(module)}.pm`) && !/^[^/]+\/(?:x?t|inc|examples?)\//.test(path);
  const entries = await readFile(archive)
    .then((bytes) => readEntries(bytes, isCandidate))
    .catch(() => null);
  if (!entries) return '';
  const isIt = ([path, text]: [string, string]) =>
    path.endsWith(`/lib/${moduleFile(module)}`) ||
    new RegExp(`^\\s*package\\s+${module}[\\s;]`, 'm').test(text);
  return [...entries].find(isIt)?.[1] ?? null;
}
