/** Tells whose file a path in the trace is, and gives the distribution's own by their source paths. */
import { isAbsolute, posix, resolve } from 'node:path';
import { LOCAL_LIBRARY } from '../../read/installed/library-path';
import { memoize } from '../../model/collections';
import type { FileTree } from '../../model/file-tree';
import { moduleOfFile } from '../../model/module-name';
import type { Load } from '../../model/trace';
import { isForeignFolder } from '../../system/file-tree';
import { pathWithin } from '../../system/files';
import type { Workspace } from '../workspace';

export interface Location {
  origin: Exclude<Load['origin'], 'faked'>;
  ownFile: string | null;
  /** The path at which it lies outside the scratch folder. */
  path: string;
}

export class Locator {
  private readonly absolute = memoize((path: string) => this.classify(resolve(path)));
  private readonly libraries: string[];

  constructor(
    private readonly workspace: Workspace,
    private readonly tree: FileTree,
  ) {
    const { inc, archname } = workspace.perl;
    this.libraries = [...inc, LOCAL_LIBRARY, `${LOCAL_LIBRARY}/${archname}`].map((folder) =>
      resolve(workspace.original, folder),
    );
  }

  /** `cwd` is where the process started: perl keeps the relative name of a script that changes folder. */
  locate(path: string, cwd: string): Location {
    if (isAbsolute(path)) return this.absolute(path);
    const fromStart = this.absolute(resolve(cwd || this.workspace.root, path));
    return fromStart.ownFile ? fromStart : (this.afterChdir(path) ?? fromStart);
  }

  /** By its path alone, since a module that is still being loaded is in no list yet. */
  installedModuleAt(path: string): string | null {
    const { origin, path: inPlace } = this.locate(path, '');
    const names = this.libraries
      .flatMap((folder) => pathWithin(folder, inPlace) ?? [])
      .sort((a, b) => a.length - b.length);
    return origin === 'installed' ? moduleOfFile(names[0] ?? '') : null;
  }

  private afterChdir(path: string): Location | undefined {
    const tail = posix.normalize(path).replace(/^(?:\.\.\/)+/, '');
    const named = this.tree.named(posix.basename(tail));
    const file = named.find((each) => each === tail) ?? named.find((each) => each.endsWith(`/${tail}`));
    return file ? this.absolute(resolve(this.workspace.root, file)) : undefined;
  }

  private classify(path: string): Location {
    const { root, original } = this.workspace;
    const within = pathWithin(root, path) ?? pathWithin(original, path);
    const inPlace = within === null ? path : resolve(original, within);
    const isInLibrary = (folder: string) => folder !== original && pathWithin(folder, inPlace) !== null;
    if (within === null)
      return { origin: this.libraries.some(isInLibrary) ? 'installed' : 'elsewhere', ownFile: null, path };
    const isLeftUnread =
      !this.tree.has(within) && !/^b?lib\//.test(within) && this.libraries.some(isInLibrary);
    if (isLeftUnread || isForeignFolder(within.split('/')[0] ?? ''))
      return { origin: 'installed', ownFile: null, path: inPlace };
    return {
      origin: 'own',
      ownFile: this.tree.has(within) ? within : this.sourceOfBuilt(within),
      path: inPlace,
    };
  }

  private sourceOfBuilt(built: string): string | null {
    const [, folder, rest] = /^blib\/(lib|arch|script|bin)\/(.*)/.exec(built) ?? [];
    if (!rest) return null;
    if (this.tree.has(`lib/${rest}`)) return `lib/${rest}`;
    const named = this.tree.named(posix.basename(rest)).filter((file) => !/^x?t\//.test(file));
    // MakeMaker puts a top-level Util.pm of List::Util at List/Util.pm.
    const isSource = (file: string) =>
      folder === 'script' || folder === 'bin' || `/${rest}`.endsWith(`/${file}`) || file.endsWith(`/${rest}`);
    return named.find(isSource) ?? null;
  }
}
