/** Settles what the source leaves open: hides a module, or stands in for an absent one, and runs again. */
import { LIMITS } from '../model/limits';
import type { Doubt, Proof } from '../model/trace';
import { inParallel } from '../system/parallel';
import type { Attempt, TestResult, TestRunner } from './test-runner';

export interface Lab {
  runner: TestRunner;
  /** The main module as `require` takes it. */
  mainModule: string | null;
  durations: ReadonlyMap<string, number>;
  jobs: number;
  testTimeout: number;
}

const MOST_TESTS = 3;
const LOAD_SECONDS = 20;

export async function runExperiments(doubts: readonly Doubt[], lab: Lab): Promise<Proof[]> {
  const deadline = Date.now() + LIMITS.experimentSeconds * 1000;
  const proofs = new Map<Doubt, Proof | null>();
  await inParallel(
    doubts,
    lab.jobs,
    async (doubt) => void proofs.set(doubt, await settle(doubt, lab, deadline)),
  );
  // A test that is unsafe in parallel would prove anything, so a need must show again when nothing else runs.
  for (const doubt of lab.jobs > 1 && doubts.length > 1 ? doubts : []) {
    if (proofs.get(doubt)?.needed) proofs.set(doubt, await settle(doubt, lab, deadline));
  }
  return doubts.flatMap((doubt) => proofs.get(doubt) ?? []);
}

async function settle(
  doubt: Doubt,
  { runner, mainModule, durations, testTimeout }: Lab,
  deadline: number,
): Promise<Proof | null> {
  const { module, method } = doubt;
  let isSettled = true;
  /** Whether the module alone makes the difference between failing and passing. */
  const decides = async (
    expected: number,
    attempt: (how: Attempt) => Promise<TestResult>,
  ): Promise<boolean> => {
    const seconds = Math.min(
      testTimeout,
      Math.max(LOAD_SECONDS, 3 * expected),
      (deadline - Date.now()) / 1000,
    );
    if (seconds < Math.max(expected, 0.5)) return (isSettled = false);
    const altered = await attempt({ seconds, alteration: { module, method } });
    if (altered.outcome === 'timed-out') return (isSettled = false);
    if (method === 'hidden' ? !altered.fault : altered.fault) return false;
    // Neither way to hide a module is perfect: a child may escape the tracer, and a shadow fails differently the second time.
    if (
      method === 'hidden' &&
      !(await attempt({ seconds, alteration: { module, method, isShadowed: true } })).fault
    )
      return false;
    // A failure that has another cause proves nothing.
    const control = await attempt({ seconds });
    if (method === 'hidden' && control.fault) isSettled = false;
    return method === 'hidden' ? !control.fault : control.outcome === 'failed';
  };

  if (mainModule && doubt.whileMainLoads && (await decides(0, (how) => runner.loadModule(mainModule, how)))) {
    return { module, method, needed: 'runtime', witness: 'the main module' };
  }
  const duration = (test: string) => durations.get(test) ?? 0;
  const tests = [...doubt.tests]
    .sort((a, b) => Math.round(duration(a)) - Math.round(duration(b)))
    .slice(0, MOST_TESTS);
  for (const test of tests) {
    if (await decides(duration(test), (how) => runner.runFile(test, how)))
      return { module, method, needed: 'test', witness: test };
  }
  const [witness] = tests;
  return isSettled && method === 'hidden' && witness ? { module, method, needed: null, witness } : null;
}
