/** Finds, fetches and builds old releases, each into a library of its own. */
import { delimiter, join } from 'node:path';
import { memoize } from '../../model/collections';
import { LIMITS } from '../../model/limits';
import { fetchArchive } from '../../read/cpan/archives';
import { cachePath, keepFolders } from '../../read/cpan/cache';
import { folderIndex } from '../../read/cpan/folder-index';
import { Http } from '../../read/cpan/http';
import { metadb } from '../../read/cpan/metadb';
import { asFolder, CPAN, mirrorAt, type Mirror } from '../../read/cpan/mirror';
import { parseArchiveName, stableReleases, type Index, type Release } from '../../read/cpan/release';
import type { Distribution } from '../../read/distribution';
import { readFileTree } from '../../system/file-tree';
import { isFile, isFolder } from '../../system/files';
import { run } from '../../system/run';
import { mustBeBuilt, UNATTENDED } from '../build/builder';
import { imitateBuild } from '../build/imitate-build';
import { diedForWantOfModule, explainFailure } from '../failure';
import { configureRequirements } from '../install/install';
import { fillLibrary } from '../install/library';
import { requirementsOf } from '../install/requirements';
import type { Workspace } from '../workspace';

/** Where cpanm looks for a release that is not the newest. */
const CPANMETADB = 'https://cpanmetadb.plackperl.org/v1.0/';
const BACKPAN = 'https://backpan.perl.org/';

export type Built = { library: string } | { unusable: string };

/** Its methods throw `Outage`. */
export class OldReleases {
  private readonly http = new Http();
  private readonly mirrors: Mirror[];
  private readonly index: Index;
  private readonly byPath = memoize((path: string) => this.obtain(path));

  constructor(
    private readonly distribution: Distribution,
    private readonly workspace: Workspace,
  ) {
    const {
      installed,
      settings: { mirror, cpanmetadb },
    } = distribution;
    this.mirrors = (mirror ? [mirror] : [BACKPAN, CPAN]).map(mirrorAt);
    const [first] = this.mirrors;
    this.index =
      typeof first === 'string' && !cpanmetadb
        ? folderIndex(first, installed.shipper)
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
    const archive = await fetchArchive(path, this.mirrors, this.http);
    if (!archive) return { unusable: 'the mirror lacks it' };
    const { perl, scratch } = this.workspace;
    const library = cachePath('built', [perl.path, perl.version, perl.archname, archive.digest].join('\n'));
    if (isFolder(library)) return { library };
    const folder = scratch.folder('release');
    await archive.unpackInto(folder);

    const first = await this.make(folder);
    const fault = first && diedForWantOfModule(first) ? await this.makeWithoutBuilder(folder, path) : first;
    if (fault) return { unusable: `it does not build (${fault})` };
    await keepFolders(['lib', 'arch'].map((part) => join(folder, 'blib', part)).filter(isFolder), library);
    return { library };
  }

  /** Plain Perl needs only to be copied. For anything else, the builder is installed into the cache. */
  private async makeWithoutBuilder(folder: string, path: string): Promise<string | null> {
    const tree = readFileTree(folder);
    if (!mustBeBuilt(tree) && isFolder(join(folder, 'lib'))) {
      imitateBuild(folder, parseArchiveName(path)?.name ?? '', tree);
      return null;
    }
    const builder = await fillLibrary(this.distribution, requirementsOf(await configureRequirements(tree)));
    const libraries = [join(builder.folder, 'lib/perl5'), this.workspace.env.PERL5LIB];
    return this.make(folder, { PERL5LIB: libraries.filter(Boolean).join(delimiter) });
  }

  private async make(cwd: string, more = {}): Promise<string | null> {
    const { workspace } = this;
    const { perl, scratch, env } = workspace;
    const builds = { 'Makefile.PL': [perl.make], 'Build.PL': [perl.path, 'Build'] };
    let fault = 'it has no Makefile.PL or Build.PL';
    for (const [file, build] of Object.entries(builds).filter(([each]) => isFile(join(cwd, each)))) {
      const step = (argv: string[]) =>
        run(scratch, { argv, cwd, env: { ...env, ...UNATTENDED, ...more } }, LIMITS.releaseSeconds);
      const configured = await step([perl.path, file]);
      const exit = configured.status === 0 ? await step(build) : configured;
      if (exit.status === 0 && isFolder(join(cwd, 'blib/lib'))) return null;
      fault = explainFailure(workspace, exit, LIMITS.releaseSeconds).replaceAll(`${cwd}/`, '');
    }
    return fault;
  }
}
