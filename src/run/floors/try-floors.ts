/** Tries each prerequisite at its floor, and where that fails, finds the true one. */
import type { OldReleases } from './old-releases';
import { Outage, type Release } from '../../read/cpan/release';
import { unique } from '../../model/collections';
import type { FloorFailure, FloorTrial } from '../../model/floor-trial';
import { gap, type Gap } from '../../model/trace';
import { compareVersions, isBelow } from '../../model/version';
import { inParallel } from '../../system/parallel';
import type { Progress } from '../../model/progress';
import type { TestResult } from '../trace/test-runner';
import { OutOfTime, type Attempts, type Old, type Verdict } from './attempt';
import type { Candidate } from './candidates';
import { searchUpwards } from './search';

export interface FloorTools {
  releases: OldReleases;
  attempts: Attempts;
  jobs: number;
  progress: Progress;
  isTimeUp(): boolean;
  phaseOf(candidate: Candidate, test: string, result: TestResult): FloorFailure['phase'];
}

/** One prerequisite on its way through the trial. */
interface Subject {
  candidate: Candidate;
  /** The allowed releases below the installed one that are not yet known to be unusable, oldest first. */
  releases: Release[];
  /** The oldest release that could prove the floor: the first that is allowed, if the history reaches that far back. */
  atFloor: string | null;
  trial: FloorTrial;
}

export class FloorTrials {
  readonly gaps: Gap[] = [];
  /** For each module that is too low, the release with which it first failed. */
  readonly failing = new Map<string, Old>();

  constructor(private readonly tools: FloorTools) {}

  async run(candidates: readonly Candidate[]): Promise<FloorTrial[]> {
    const subjects = candidates.map((candidate): Subject => {
      const { module, floor, obstacle: reason } = candidate;
      return {
        candidate,
        releases: [],
        atFloor: null,
        trial: { module, floor, outcome: 'not-tried', tried: null, reason, failures: [] },
      };
    });
    const olds = new Map<Subject, Old>();
    const open = subjects.filter(({ candidate }) => !candidate.obstacle);
    let fetched = 0;
    await inParallel(open, this.tools.jobs, async (subject) => {
      await this.guarded([subject], async () => {
        const old = (await this.list(subject)) ? await this.oldest(subject) : null;
        if (old) olds.set(subject, old);
      });
      this.tools.progress(++fetched, open.length, subject.candidate.module, 'Building old releases');
    });

    const ready = open.flatMap((subject) =>
      [olds.get(subject) ?? []].flat().map((old) => ({ subject, old })),
    );
    for (const batch of apart(ready))
      await this.together(batch, unique(batch.flatMap(({ old }) => old.candidate.tests)));
    return subjects.map(({ trial }) => trial);
  }

  private async guarded(subjects: readonly Subject[], work: () => Promise<void>): Promise<void> {
    await work().catch((error: unknown) => {
      const reason = this.interruption(error);
      for (const { trial } of subjects.filter((each) => each.trial.outcome === 'not-tried'))
        trial.reason = reason;
    });
  }

  /** An outage proves nothing, and neither does running out of time. */
  private interruption(error: unknown): string {
    if (!(error instanceof Outage || error instanceof OutOfTime)) throw error;
    this.gaps.push(gap(`Not every minimum version was tried: ${error.message}.`));
    return error.message;
  }

  /** That a release passes says nothing of an older one that the declaration allows. */
  private passes({ trial, atFloor }: Subject, tried: string): void {
    if (atFloor !== null && !isBelow(atFloor, tried))
      return void Object.assign(trial, { outcome: 'holds', tried });
    const why = trial.reason ?? 'no older release was found, and the history of releases starts in 2012';
    Object.assign(trial, { tried, reason: `${tried} passes, but ${why}` });
  }

  /** False where there is nothing to try. */
  private async list(subject: Subject): Promise<boolean> {
    const { candidate } = subject;
    const isAtFloor = compareVersions(candidate.floor, candidate.installed) === 0;
    const all = isAtFloor ? [] : await this.tools.releases.of(candidate.module);
    subject.releases = all.filter(
      ({ version }) => candidate.allows(version) && isBelow(version, candidate.installed),
    );
    const reachesFloor = all.some(({ version }) => !isBelow(candidate.floor, version));
    const first = reachesFloor ? all.find(({ version }) => candidate.allows(version)) : undefined;
    subject.atFloor = isAtFloor ? candidate.installed : (first?.version ?? null);
    if (subject.releases.length > 0) return true;
    this.passes(subject, candidate.installed);
    return false;
  }

  private async build({ candidate }: Subject, release: Release): Promise<Old | string> {
    if (this.tools.isTimeUp()) throw new OutOfTime('the time for trials ran out');
    const built = await this.tools.releases.build(release);
    return 'library' in built ? { candidate, release, library: built.library } : built.unusable;
  }

  private passOver(subject: Subject, reason: string): void {
    subject.trial.reason ??= `${subject.releases[0]?.version} is unusable: ${reason}`;
    subject.releases.shift();
  }

  private async oldest(subject: Subject): Promise<Old | null> {
    for (let [release] = subject.releases; release; [release] = subject.releases) {
      const old = await this.build(subject, release);
      if (typeof old !== 'string') return old;
      this.passOver(subject, old);
    }
    return null;
  }

  /** Most floors hold, so they are tried at once, and halved only for the tests that fail. */
  private async together(
    batch: readonly { subject: Subject; old: Old }[],
    allTests: readonly string[],
  ): Promise<void> {
    const tests = allTests.filter((test) => batch.some(({ old }) => old.candidate.tests.includes(test)));
    const [only] = batch;
    if (only && batch.length === 1)
      return this.guarded([only.subject], () => this.alone(only.subject, only.old, tests));
    await this.guarded(
      batch.map(({ subject }) => subject),
      async () => {
        this.tools.progress(0, tests.length, `${batch.length} modules at once`, 'Trying floors');
        const unsettled = [
          ...(
            await this.tools.attempts.unsettled(
              batch.map(({ old }) => old),
              tests,
            )
          ).keys(),
        ];
        if (unsettled.length === 0)
          return batch.forEach(({ subject, old }) => this.passes(subject, old.release.version));
        const half = batch.length >> 1;
        for (const part of [batch.slice(0, half), batch.slice(half)]) await this.together(part, unsettled);
      },
    );
  }

  private async judge(old: Old, tests: readonly string[]): Promise<Verdict> {
    this.tools.progress(0, tests.length, `${old.candidate.module} ${old.release.version}`, 'Trying floors');
    return this.tools.attempts.judge(old, tests);
  }

  private async alone(subject: Subject, first: Old, unsettled: readonly string[]): Promise<void> {
    const { candidate, trial } = subject;
    for (let old: Old | null = first; old; old = await this.oldest(subject)) {
      // What made one release unusable most likely shows again in the same few tests.
      const quick = await this.judge(old, old === first ? unsettled : unsettled.slice(0, 1));
      const verdict =
        quick.kind === 'passes' && old !== first ? await this.judge(old, candidate.tests) : quick;
      if (verdict.kind === 'unusable') {
        this.passOver(subject, verdict.reason);
        continue;
      }
      if (verdict.kind !== 'fails') return this.passes(subject, old.release.version);
      const failures = await this.trueFloors(subject, old, verdict.failures);
      Object.assign(trial, { outcome: 'too-low', tried: old.release.version, failures });
      this.failing.set(candidate.module, old);
      return;
    }
  }

  /** What only a test's own code needs is not forced on those who install. */
  private async trueFloors(
    subject: Subject,
    old: Old,
    failures: ReadonlyMap<string, TestResult>,
  ): Promise<FloorFailure[]> {
    const { candidate } = subject;
    const ofTests = [...failures]
      .filter(([test, result]) => this.tools.phaseOf(candidate, test, result) === 'test')
      .map(([test]) => test);
    const ofRuntime = [...failures.keys()].filter((test) => !ofTests.includes(test));
    const found: FloorFailure[] = [];
    for (const [phase, [test]] of [
      ['runtime', ofRuntime],
      ['test', ofTests],
    ] as const) {
      if (!test) continue;
      const tests = candidate.tests.filter((each) => phase === 'test' || !ofTests.includes(each));
      const failure = await this.search(
        subject,
        { phase, test, release: old.release.version, required: '' },
        tests,
      );
      if (found.every(({ required }) => isBelow(required, failure.required))) found.push(failure);
    }
    return found;
  }

  /** By the failing test alone, and then by all on the release that it passes. */
  private async search(
    subject: Subject,
    known: FloorFailure,
    tests: readonly string[],
  ): Promise<FloorFailure> {
    const above = subject.releases.filter(({ version }) => isBelow(known.release, version));
    const attempt = async (release: Release | undefined, chosen: readonly string[]): Promise<Verdict> => {
      try {
        const old = release ? await this.build(subject, release) : '';
        return typeof old === 'string' ? { kind: 'unusable', reason: old } : await this.judge(old, chosen);
      } catch (error) {
        // The failure that was seen stands, and the search goes on with the releases that can be had.
        return { kind: 'unusable', reason: this.interruption(error) };
      }
    };
    const { fails, passes } = await searchUpwards(
      above.length,
      async (at) => (await attempt(above[at], [known.test])).kind,
    );
    const best = above[passes];
    const failure = {
      ...known,
      release: above[fails]?.version ?? known.release,
      required: best?.version ?? subject.candidate.installed,
    };
    const verdict = best && (await attempt(best, tests));
    if (!best || verdict?.kind !== 'fails') return failure;
    const [test = known.test] = verdict.failures.keys();
    return this.search(subject, { ...known, test, release: best.version }, tests);
  }
}

/** Two releases of one distribution cannot be tried at once. */
function apart<T extends { old: Old }>(all: readonly T[]): T[][] {
  const batches: T[][] = [];
  const clash = ({ old: a }: T, { old: b }: T) =>
    a.library !== b.library && a.candidate.family.some((each) => b.candidate.family.includes(each));
  for (const each of all) {
    const batch = batches.find((others) => !others.some((other) => clash(each, other)));
    if (batch) batch.push(each);
    else batches.push([each]);
  }
  return batches;
}
