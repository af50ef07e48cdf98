/** Decides the floor of each name. Every doubt moves it earlier, or takes it away. */
import { memoize } from '../../src/model/collections';
import { compareVersions, isBelow } from '../../src/model/version';
import type { Entry } from './change-log';
import { type FindOutside, Reach } from './reach';
import type { FoundRelease } from './releases';
import type { Snapshot, Source } from './snapshot';

export class Dating {
  private readonly reachIn = memoize((snapshot: Snapshot) =>
    memoize((module: string) => new Reach(snapshot, module, this.outside)),
  );
  private readonly definersIn = memoize((snapshot: Snapshot) => {
    const definers = new Map<string, string[]>();
    for (const { facts } of snapshot.sources) {
      for (const [owner, names] of facts.packages) {
        for (const name of names) definers.set(name, [...(definers.get(name) ?? []), owner]);
      }
    }
    return definers;
  });

  /** The releases are in rising order. */
  constructor(
    private readonly releases: readonly FoundRelease[],
    private readonly newest: Snapshot,
    private readonly changeLog: readonly Entry[],
    private readonly outside: FindOutside,
  ) {}

  ofFunction(module: string, name: string, isExported: boolean): FoundRelease | null {
    const reach = (snapshot: Snapshot) => this.reachIn(snapshot)(module);
    const floor = this.first(
      module,
      name,
      (snapshot) => reach(snapshot).mayHave(name) || (!isExported && this.hasMoved(snapshot, module, name)),
    );
    if (!floor || isExported) return floor;
    const earlier = this.releasesOf(module).filter(({ version }) => isBelow(version, floor.version));
    return earlier.some(({ snapshot }) => reach(snapshot).isOpenEnded) ? null : floor;
  }

  /** The first release in which the module's own file passes the test. */
  ofFact(module: string, name: string, holds: (source: Source) => boolean): FoundRelease | null {
    return this.first(module, name, ({ packages }) => packages.get(module)?.some(holds) ?? false);
  }

  private readonly releasesOf = memoize((module: string) =>
    this.releases.filter(({ snapshot }) => snapshot.packages.has(module)),
  );

  private first(module: string, name: string, holds: (snapshot: Snapshot) => boolean): FoundRelease | null {
    const releases = this.releasesOf(module);
    const seen = releases.find(({ snapshot }) => holds(snapshot));
    if (!seen) return null;
    const before = this.releases.findLast(({ version }) => isBelow(version, seen.version));
    const floor = before && this.mayLieBetween(name, before, seen) ? before : seen;
    // A module that has a version may have had an earlier life elsewhere, and any copy has its first names.
    // One without is asked for through its distribution, so its arrival is a floor.
    const isVersioned = this.newest.versionOf(module) !== undefined;
    const start = (isVersioned ? releases : this.releases)[0];
    return start && isBelow(start.version, floor.version) ? floor : null;
  }

  /** Whether it may have come in a release that the change log lists and the repository lacks. */
  private mayLieBetween(name: string, before: FoundRelease, seen: FoundRelease): boolean {
    const since = this.changeLog.filter(({ version }) => isBelow(before.version, version));
    const missing = since.filter(({ version, isTrial }) => !isTrial && isBelow(version, seen.version));
    if (missing.length === 0) return false;
    const word = new RegExp(`\\b${name}\\b`);
    const telling = since.filter(
      ({ version, text }) => compareVersions(version, seen.version) <= 0 && word.test(text),
    );
    const isLater = (entry: Entry) => missing.every(({ version }) => isBelow(version, entry.version));
    return telling.length === 0 || !telling.every(isLater);
  }

  /** A call on an object does not say its class, so a subclass or a former owner of the method counts. */
  private hasMoved(snapshot: Snapshot, module: string, name: string): boolean {
    const owners = this.definersIn(this.newest).get(name) ?? [];
    return (this.definersIn(snapshot).get(name) ?? []).some(
      (owner) => !owners.includes(owner) || this.reachIn(this.newest)(owner).lineage.has(module),
    );
  }
}
