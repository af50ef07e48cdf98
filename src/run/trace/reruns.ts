/** Reruns a test in a changed world. Every kind of trial runs through here, within one allowance of time. */
import { append } from '../../model/collections';
import { MAIN_MODULE } from '../../model/trace';
import type { Alteration } from './alteration';
import type { FirstRun } from './suite';
import type { TestResult, TestRunner } from './test-runner';

export interface TestEnvironment {
  runner: TestRunner;
  /** The main module as `require` takes it. */
  mainModule: string | null;
  firstRuns: ReadonlyMap<string, FirstRun>;
  jobs: number;
  testTimeout: number;
}

const LEAST_SECONDS = 20;

/** A witness is a test file, or the loading of the main module. */
export class Reruns {
  private readonly deadline: number;
  /** Each witness to the sets of modules without which it has passed. */
  private readonly spared = new Map<string, (readonly string[])[]>();

  constructor(
    readonly testEnvironment: TestEnvironment,
    seconds: number,
  ) {
    this.deadline = Date.now() + seconds * 1000;
  }

  get secondsLeft(): number {
    return (this.deadline - Date.now()) / 1000;
  }

  /** In whole seconds, so that the noise of a clock seldom changes which tests are picked. */
  costOf(witness: string): number {
    return Math.round(this.testEnvironment.firstRuns.get(witness)?.seconds ?? 0);
  }

  hasPassedWithout(witness: string, module: string): boolean {
    return this.spared.get(witness)?.some((hidden) => hidden.includes(module)) ?? false;
  }

  hasTimeFor(witness: string): boolean {
    return this.secondsLeft >= Math.max(this.testEnvironment.firstRuns.get(witness)?.seconds ?? 0, 0.5);
  }

  load(file: string, alteration: Alteration): Promise<TestResult> {
    return this.testEnvironment.runner.loadModule(file, { seconds: LEAST_SECONDS, alteration });
  }

  /** Null where it did not end in the time that is left. */
  async run(witness: string, alteration?: Alteration): Promise<TestResult | null> {
    const { runner, mainModule, testTimeout, firstRuns } = this.testEnvironment;
    const { seconds: expected = 0, passes = 0 } = firstRuns.get(witness) ?? {};
    const seconds = Math.min(testTimeout, Math.max(LEAST_SECONDS, 3 * expected), this.secondsLeft);
    if (!this.hasTimeFor(witness)) return null;
    const attempt = { seconds, alteration };
    const result = await (witness === MAIN_MODULE
      ? runner.loadModule(mainModule ?? '', attempt)
      : runner.runFile(witness, attempt));
    // A run that skipped for want of one module says nothing of the others.
    if (result.outcome === 'passed' && result.passes >= passes && alteration?.hidden)
      append(this.spared, witness, alteration.hidden);
    return result.outcome === 'timed-out' ? null : result;
  }

  /**
   * Whether a failure without the `hidden` modules is real: it shows under every way of hiding, and is gone in a
   * run without only the `control` ones. Null where that stays open.
   */
  async confirms(
    witness: string,
    hidden: readonly string[],
    control: readonly string[],
  ): Promise<boolean | null> {
    for (const alsoBy of ['shadow', 'removal'] as const) {
      const result = await this.run(witness, { hidden, alsoBy });
      if (!result?.fault) return result && false;
    }
    const result = await this.run(witness, control.length > 0 ? { hidden: control } : undefined);
    return result && !result.fault ? true : null;
  }
}
