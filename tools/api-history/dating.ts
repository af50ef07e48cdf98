/** Decides the minimum version of each name. Every doubt moves it earlier, or takes it away. */
import { append, memoize } from '../../src/model/collections';
import { compareVersions, isBelow } from '../../src/model/version';
import { announces, announcesModule, type Entry } from './change-log';
import { type FindOutside, Reach } from './reach';
import type { FoundRelease } from './releases';
import type { Snapshot } from './snapshot';

export class Dating {
  private readonly reachIn = memoize((snapshot: Snapshot) =>
    memoize((module: string) => new Reach(snapshot, module, this.outside)),
  );
  private readonly releasesOf = memoize((module: string) =>
    this.releases.filter(({ snapshot }) => snapshot.packages.has(module)),
  );
  private readonly definersIn = memoize((snapshot: Snapshot) => {
    const definers = new Map<string, string[]>();
    for (const { facts } of snapshot.sources) {
      for (const [owner, names] of facts.packages) {
        for (const name of names) append(definers, name, owner);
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
    const before = this.releasesOf(module).findLast(({ version }) => isBelow(version, floor.version));
    return before && reach(before.snapshot).isOpenEnded ? null : floor;
  }

  /** The release since which the module has always been shipped. A doubt takes the date away. */
  ofModule(module: string): FoundRelease | null {
    // A perl may leave a module out, or have it from another distribution.
    const own = this.releases.filter(({ isInPerl }) => !isInPerl);
    const having = own.filter(({ snapshot }) => snapshot.mayShip(module));
    // In perl's repository a version spans many commits. It has the module if any of them does.
    const lacks = ({ version, repository }: FoundRelease) =>
      !having.some((other) => other.repository === repository && other.version === version);
    const before = own.findLast(lacks);
    if (!before) return null;
    const seen = having.find(({ version }) => !isBelow(version, before.version));
    // Two repositories may disagree about a release, and a mere sign of the module gives no date.
    if (!seen || !isBelow(before.version, seen.version) || !seen.snapshot.modules.has(module)) return null;
    const wasInPerl = this.releases.some(
      ({ version, snapshot }) =>
        isBelow(before.version, version) && isBelow(version, seen.version) && snapshot.mayShip(module),
    );
    if (wasInPerl || this.mayLieBetween(module, before, seen)) return null;

    const former = having.findLast(({ version }) => isBelow(version, before.version));
    const isInAbsence = ({ version }: { version: string }) =>
      isBelow(former?.version ?? '0', version) && isBelow(version, seen.version);
    // A break of one release is likelier a misplaced tag.
    if (former && own.filter(isInAbsence).every(({ version }) => version === before.version)) return null;
    // What the log says up to the package's first release in another file is about the package alone.
    const embedded = own.find((release) => isInAbsence(release) && release.snapshot.packages.has(module));
    const isOfFile = ({ version }: Entry) => !embedded || isBelow(embedded.version, version);
    const wasAnnounced = this.changeLog.some(
      (entry) => !entry.isTrial && isInAbsence(entry) && isOfFile(entry) && announcesModule(entry, module),
    );
    return wasAnnounced || this.isTaggedEarly(before, seen) ? null : seen;
  }

  /** Whether a release's change log names any module that its tag lacks and the next release has. */
  private isTaggedEarly(before: FoundRelease, next: FoundRelease): boolean {
    const entries = this.changeLog.filter(({ version }) => compareVersions(version, before.version) === 0);
    // A name of one word, such as `ok`, turns up in prose.
    const named = entries.flatMap(({ text }) => text.match(/\w+(?:::\w+)+/g) ?? []);
    return named.some((module) => next.snapshot.modules.has(module) && !before.snapshot.mayShip(module));
  }

  /** The first release that has the module and passes the test. Null where that gives no minimum version. */
  first(module: string, name: string, holds: (snapshot: Snapshot) => boolean): FoundRelease | null {
    const seen = this.releasesOf(module).find(({ snapshot }) => holds(snapshot));
    if (!seen) return null;
    const before = this.releases.findLast(({ version }) => isBelow(version, seen.version));
    const inCode = before && this.mayLieBetween(name, before, seen) ? before : seen;
    const floor = this.announced(module, name, inCode) ?? inCode;
    const start = this.startOf(module);
    return start && isBelow(start.version, floor.version) ? floor : null;
  }

  /**
   * A manual that names the very next release disowns a broken first attempt. It is followed unless a
   * perl shipped that attempt. This is the only rule that makes a minimum version later.
   */
  asStated(floor: FoundRelease, stated: string): FoundRelease {
    const next = this.releases.find(({ version }) => isBelow(floor.version, version));
    const wasShipped = this.releases.some(
      ({ version, isInPerl }) => isInPerl && compareVersions(version, floor.version) === 0,
    );
    return next?.version === stated && !wasShipped ? next : floor;
  }

  /** The release at or before which a module's names give no minimum version. */
  private startOf(module: string): FoundRelease | undefined {
    // A module without a version is asked for through its distribution, so its arrival is a minimum version.
    if (this.newest.versionOf(module) === undefined) return this.releases[0];
    // One that joined later may have had releases of its own, of which perl's copies show only a few.
    const isOwn = ({ isInPerl }: FoundRelease) => !isInPerl;
    const arrival = this.releasesOf(module).find(isOwn);
    return arrival === this.releases.find(isOwn) ? this.releasesOf(module)[0] : arrival;
  }

  /** An earlier release for which the change log announces the name. Tags are sometimes misplaced. */
  private announced(module: string, name: string, floor: FoundRelease): FoundRelease | undefined {
    const versions = this.changeLog
      .filter(
        (entry) => !entry.isTrial && isBelow(entry.version, floor.version) && announces(entry, module, name),
      )
      .map(({ version }) => version);
    const [earliest] = versions.sort(compareVersions);
    return earliest ? this.releases.findLast(({ version }) => !isBelow(earliest, version)) : undefined;
  }

  /** Whether it may have come in a release that the change log lists and the repository lacks. */
  private mayLieBetween(name: string, before: FoundRelease, seen: FoundRelease): boolean {
    // Before the change log starts, nothing says what came after a copy that a perl shipped.
    const followsPerl = seen.isInPerl ?? seen === this.releases.find(({ isInPerl }) => !isInPerl);
    if (followsPerl && this.changeLog.every(({ version }) => isBelow(before.version, version))) return true;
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
