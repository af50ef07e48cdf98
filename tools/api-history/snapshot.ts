/** A distribution's code at one commit. */
import { append } from '../../src/model/collections';
import { moduleFile } from '../../src/model/module-name';
import { isVersion } from '../../src/model/version';
import { BlobCache } from './blob-cache';
import { baseName, isCode, isPerl, moduleAt, stemOf } from './layout';
import { readPerl } from './perl-source';
import type { Repository, TreeFile } from './repository';
import type { SourceFacts } from './source-facts';
import { readXs } from './xs-source';

export interface Source extends TreeFile {
  facts: SourceFacts;
}

export class Snapshot {
  /** Each module's own file. */
  readonly modules = new Map<string, Source>();
  /** Every file that adds to a package. */
  readonly packages = new Map<string, Source[]>();

  constructor(readonly sources: readonly Source[]) {
    for (const source of sources) {
      for (const name of source.facts.packages.keys()) append(this.packages, name, source);
      const module = moduleAt(source.path, source.facts);
      if (module && (!this.modules.has(module) || source.path.startsWith('lib/')))
        this.modules.set(module, source);
    }
  }

  /** Whether `use` could have found the module. A package inside another module's file is not enough. */
  mayShip(module: string): boolean {
    const file = moduleFile(module);
    if (this.sources.some(({ path }) => path.endsWith(file))) return true;
    // The build may move or write the file, and code that sets `%INC` stands in for one.
    return (this.packages.get(module) ?? []).some(
      ({ path, facts }) => stemOf(path) === baseName(module) || path.endsWith('.PL') || facts.setsInc,
    );
  }

  /** Undefined where the module sets none, null where it cannot be read. */
  versionOf(module: string): string | null | undefined {
    const written = (name: string) => this.modules.get(name)?.facts.versions.get(name);
    const own = written(module);
    if (!own?.startsWith('$')) return own;
    const copied = written(own.slice(1, -'::VERSION'.length));
    return copied && isVersion(copied) ? copied : null;
  }
}

export class SnapshotReader {
  readonly cache: BlobCache<SourceFacts>;

  constructor(readonly repository: Repository) {
    this.cache = new BlobCache(repository, (text, path) => (isPerl(path) ? readPerl(text) : readXs(text)));
  }

  read(files: readonly TreeFile[]): Snapshot {
    const code = files.filter(({ path }) => isCode(path));
    this.cache.load(code);
    return new Snapshot(code.map((file) => ({ ...file, facts: this.cache.get(file) })));
  }
}
