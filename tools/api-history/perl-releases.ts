/** The copies of a distribution that stable perls shipped. They may be trials, or carry patches. */
import { memoize } from '../../src/model/collections';
import { compareVersions } from '../../src/model/version';
import { baseName, isCode, isPerl, stemOf } from './layout';
import type { FoundRelease } from './releases';
import type { Repository, Tag } from './repository';
import { type Snapshot, SnapshotReader } from './snapshot';

const STABLE_PERL = /^(?:perl-|v)(5\.\d*[02468]\.\d+)$/;
const PERL_FOLDERS = ['lib', 'ext', 'dist', 'cpan'];

export class PerlReleases {
  private readonly reader: SnapshotReader;
  private readonly tags: Tag[];
  private readonly codeAt = memoize((commit: string) =>
    this.repository.files(commit, PERL_FOLDERS).filter(({ path }) => isCode(path)),
  );

  constructor(private readonly repository: Repository) {
    this.reader = new SnapshotReader(repository);
    const perlOf = ({ name }: Tag) => STABLE_PERL.exec(name)?.[1] ?? '';
    this.tags = repository.tags().filter(perlOf);
    this.tags.sort((a, b) => compareVersions(perlOf(a), perlOf(b)));
  }

  copiesOf(mainModule: string, modules: readonly string[]): FoundRelease[] {
    if (!this.tags.some(({ commit }) => this.read(commit, [mainModule]).modules.has(mainModule))) return [];
    return this.tags.flatMap(({ name, commit }) => {
      const snapshot = this.read(commit, modules);
      const version = snapshot.versionOf(mainModule);
      return version
        ? [{ version, ref: name, repository: this.repository, commit, snapshot, isInPerl: true }]
        : [];
    });
  }

  /** The newest perl's copy of a module, for a base class from outside the distribution. */
  readonly newest = memoize((module: string): Snapshot | null => {
    const tag = this.tags.at(-1);
    const snapshot = tag && this.read(tag.commit, [module]);
    return snapshot?.modules.has(module) ? snapshot : null;
  });

  /** Perl has moved its modules about, so they are found by file name and package, with the XS near them. */
  private read(commit: string, modules: readonly string[]): Snapshot {
    const code = this.codeAt(commit);
    const stems = new Set(modules.map(baseName));
    const named = this.reader.read(code.filter(({ path }) => stems.has(stemOf(path) ?? '')));
    const own = modules.flatMap((module) => named.modules.get(module) ?? []);
    const homes = own.flatMap(({ path }) => /^(?!lib\/).*?\/(?=lib\/|[^/]*$)/.exec(path) ?? []);
    const xs = code.filter(({ path }) => !isPerl(path) && homes.some((home) => path.startsWith(home)));
    return this.reader.read([...own, ...xs]);
  }
}
