/** Finds, fetches and builds old releases, each into a library of its own. Nothing is installed. */
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf } from '../../model/audit-error';
import { memoize } from '../../model/collections';
import type { Installed } from '../../model/installed';
import { LIMITS } from '../../model/limits';
import type { Settings } from '../../model/settings';
import { unpack } from '../../system/archive';
import { isFile, isFolder, writeAtomically } from '../../system/files';
import { run } from '../../system/run';
import { UNATTENDED } from '../build/builder';
import { explainFailure } from '../failure';
import type { Workspace } from '../workspace';
import { cachePath, digestOf, keepFolders } from '../../read/cpan/cache';
import { folderIndex } from '../../read/cpan/folder-index';
import { Http, withoutLogin } from '../../read/cpan/http';
import { metadb } from '../../read/cpan/metadb';
import { Outage, stableReleases, type Index, type Release } from '../../read/cpan/release';

/** Where cpanm looks for a release that is not the newest. */
const CPANMETADB = 'https://cpanmetadb.plackperl.org/v1.0/';
const BACKPAN = 'https://backpan.perl.org/';

export type Built = { library: string } | { unusable: string };

const asFolder = (url: string) => new URL(url.replace(/\/*$/, '/'));

/** Its methods throw `Outage`. */
export class OldReleases {
  private readonly http = new Http();
  private readonly mirror: URL | string;
  private readonly index: Index;
  private readonly byPath = memoize((path: string) => this.obtain(path));

  constructor(
    { mirror, cpanmetadb }: Pick<Settings, 'mirror' | 'cpanmetadb'>,
    installed: Installed,
    private readonly workspace: Workspace,
  ) {
    const place = mirror ?? BACKPAN;
    this.mirror = /^https?:/.test(place)
      ? asFolder(place)
      : place.startsWith('file:')
        ? fileURLToPath(place)
        : place;
    this.index =
      typeof this.mirror === 'string' && !cpanmetadb
        ? folderIndex(this.mirror, installed.shipper)
        : metadb(
            asFolder(cpanmetadb ?? CPANMETADB),
            this.http,
            (module) => installed.find(module)?.version ?? '0',
          );
  }

  async of(module: string): Promise<Release[]> {
    return stableReleases(await this.index(module));
  }

  build({ path }: Release): Promise<Built> {
    return this.byPath(path);
  }

  private async obtain(path: string): Promise<Built> {
    if (!/\.(?:tar\.gz|tgz)$/.test(path)) return { unusable: 'it is no gzipped tar archive' };
    const { mirror, workspace } = this;
    const where =
      typeof mirror === 'string' ? join(mirror, 'authors/id', path) : new URL(`authors/id/${path}`, mirror);
    const name = typeof where === 'string' ? where : withoutLogin(where);
    const kept = typeof where === 'string' ? where : cachePath('archives', name);
    const bytes = isFile(kept)
      ? readFileSync(kept)
      : typeof where === 'string'
        ? null
        : await this.http.get(where, LIMITS.archiveBytes);
    if (!bytes) return { unusable: 'the mirror lacks it' };

    const { perl, scratch } = workspace;
    const library = cachePath('built', [perl.path, perl.version, perl.archname, digestOf(bytes)].join('\n'));
    if (isFolder(library)) return { library };
    const [archive, folder] = [scratch.name('archive'), scratch.folder('release')];
    writeFileSync(archive, bytes);
    const [refused] = await unpack(archive, folder).catch((error: unknown) => {
      if (kept !== where) rmSync(kept, { force: true });
      throw new Outage(`${name} is damaged: ${messageOf(error)}`);
    });
    if (refused) throw new Outage(`${name} has an entry that leaves its folder: ${refused}`);
    // Only now is it known to be whole.
    if (!isFile(kept)) writeAtomically(kept, bytes);

    const fault = await this.make(folder);
    if (fault) return { unusable: `it does not build (${fault})` };
    keepFolders(['lib', 'arch'].map((part) => join(folder, 'blib', part)).filter(isFolder), library);
    return { library };
  }

  private async make(cwd: string): Promise<string | null> {
    const { workspace } = this;
    const { perl, scratch, env } = workspace;
    const builds = {
      'Makefile.PL': [perl.make],
      'Build.PL': [perl.path, 'Build'],
    };
    let fault = 'it has no Makefile.PL or Build.PL';
    for (const [file, build] of Object.entries(builds).filter(([each]) => isFile(join(cwd, each)))) {
      const step = (argv: string[]) =>
        run(scratch, { argv, cwd, env: { ...env, ...UNATTENDED } }, LIMITS.releaseSeconds);
      const configured = await step([perl.path, file]);
      const exit = configured.status === 0 ? await step(build) : configured;
      if (exit.status === 0 && isFolder(join(cwd, 'blib/lib'))) return null;
      fault = explainFailure(workspace, exit, LIMITS.releaseSeconds).replaceAll(`${cwd}/`, '');
    }
    return fault;
  }
}
