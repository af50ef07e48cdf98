/** Runs tests with old releases in front of the installed ones, and tells what each result is evidence of. */
import { join } from 'node:path';
import type { Release } from '../../read/cpan/release';
import { moduleFile } from '../../model/module-name';
import { isFile, pathWithin } from '../../system/files';
import { inParallel } from '../../system/parallel';
import type { Alteration } from '../trace/alteration';
import type { Recorder } from '../trace/recorder';
import type { TestResult } from '../trace/test-runner';
import type { Reruns } from '../trace/reruns';
import type { Candidate } from './candidates';

/** A release that has been built. */
export interface Old {
  candidate: Candidate;
  release: Release;
  library: string;
}

export type Verdict =
  | { kind: 'passes' }
  | { kind: 'fails'; failures: Map<string, TestResult> }
  | { kind: 'unusable'; reason: string };

export class OutOfTime extends Error {}

/** What perl says when one module cannot work with another, or with this perl. */
const INCOMPATIBLE =
  /(?:version \S+ required--this is only version \S+|Can't continue after import errors|Can't locate (?:object method .*|\S+ in @INC.*)|Undefined subroutine \S+ called|Compilation failed in require|BEGIN failed--compilation aborted|does not define \S+--version check failed) at (\S+) line \d/;

/** A module that came later than the old release would otherwise be found in the installed one. */
export function alterationFor(olds: readonly Old[]): Alteration {
  const libraries = olds.map(({ library }) => library);
  const isLacking = (module: string) =>
    !libraries.some((library) => isFile(join(library, moduleFile(module))));
  return { libraries, hidden: olds.flatMap(({ candidate }) => candidate.family.filter(isLacking)) };
}

export class Attempts {
  constructor(
    private readonly reruns: Reruns,
    private readonly recorder: Recorder,
  ) {}

  /** The tests that did not pass with all of these, or in which some of them did not load. */
  async unsettled(olds: readonly Old[], tests: readonly string[]): Promise<Map<string, TestResult | null>> {
    const results = new Map<string, TestResult | null>();
    await inParallel(tests, this.reruns.testEnvironment.jobs, async (test) => {
      const result = await this.run(test, olds);
      const wanted = olds.filter(({ candidate }) => candidate.tests.includes(test));
      const isSettled =
        result?.outcome === 'skipped' ||
        (result?.fault === null && wanted.every((old) => hasLoaded(result, old)));
      if (!isSettled) results.set(test, result);
    });
    return new Map(tests.flatMap((test) => (results.has(test) ? [[test, results.get(test) ?? null]] : [])));
  }

  async judge(old: Old, tests: readonly string[]): Promise<Verdict> {
    const unsettled = await this.unsettled([old], tests);
    if (unsettled.size === 0) return { kind: 'passes' };
    const loading = await this.reruns.load(moduleFile(old.candidate.module), alterationFor([old]));
    if (loading.fault)
      return {
        kind: 'unusable',
        reason: `it does not load on this perl (${loading.fault.replaceAll(`${old.library}/`, '')})`,
      };

    const failures = new Map<string, TestResult>();
    let reason: string | undefined;
    for (const [test, result] of unsettled) {
      const obstacle = this.obstacleIn(result, old);
      if (obstacle) reason ??= obstacle;
      else if (result) failures.set(test, result);
    }
    // A failure counts if it shows again with nothing else running, and is gone with the installed release.
    for (const test of failures.keys()) {
      const isRepeated = (await this.run(test, [old]))?.fault;
      if (isRepeated && (await this.run(test, []))?.fault === null) return { kind: 'fails', failures };
      if (isRepeated) reason ??= `${test} fails with the installed release too`;
      failures.delete(test);
    }
    return reason ? { kind: 'unusable', reason } : { kind: 'passes' };
  }

  /** Why a run says nothing of what the distribution needs. */
  private obstacleIn(result: TestResult | null, old: Old): string | null {
    if (!result) return 'a test did not end';
    if (!result.fault) return 'the tests found the installed release first';
    const [said, file] = INCOMPATIBLE.exec(result.output) ?? [];
    if (!said || !file || this.recorder.ownFileOf(file, result.logs[0]?.cwd ?? '')) return null;
    if (pathWithin(old.library, file) !== null)
      return /^Can't locate object|^Undefined|^Can't continue/.test(said)
        ? null
        : 'a part of it does not load here';
    const other = this.recorder.installedModuleAt(file);
    return other && `${other} cannot work with it`;
  }

  private async run(test: string, olds: readonly Old[]): Promise<TestResult | null> {
    const result = await this.reruns.run(test, alterationFor(olds));
    if (!result && !this.reruns.hasTimeFor(test)) throw new OutOfTime('the time for trials ran out');
    return result;
  }
}

function hasLoaded({ logs }: TestResult, { library, candidate }: Old): boolean {
  const paths = logs.flatMap((log) =>
    candidate.family.flatMap((module) => log.paths.get(moduleFile(module)) ?? []),
  );
  return paths.every((path) => pathWithin(library, path) !== null);
}
