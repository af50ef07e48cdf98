/** Runs the test files in parallel, and finds out whose fault a failure is before it reports one. */
import { compareText } from '../../model/collections';
import type { Progress } from '../../model/progress';
import type { Settings } from '../../model/settings';
import { gap, type Gap } from '../../model/trace';
import { listOf } from '../../model/wording';
import { inParallel } from '../../system/parallel';
import { diedForWantOfModule } from '../failure';
import type { Recorder } from './recorder';
import type { TestResult, TestRunner } from './test-runner';

/** Second tries may take as long as the suite did, and at least this long. */
const LEAST_RETRY_SECONDS = 30;

export type FirstRun = Pick<TestResult, 'seconds' | 'passes'>;

export async function runSuite(
  files: readonly string[],
  runner: TestRunner,
  recorder: Recorder,
  { jobs, testTimeout: seconds, failOnTests }: Settings,
  progress: Progress,
): Promise<Map<string, FirstRun>> {
  const firstRuns = new Map<string, FirstRun>();
  const doubtful = new Map<string, TestResult>();
  const untraced: string[] = [];
  const disturbed: string[] = [];
  const record = (file: string, { outcome, fault, logs, output }: TestResult) => {
    recorder.add({ name: file, kind: 'test', outcome, ...(fault ? { fault, output } : {}) }, logs, output);
    if (!fault && logs.length === 0) untraced.push(file);
  };

  const started = Date.now();
  const ended: [string, TestResult][] = [];
  const recordEnded = async () => ended.splice(0).forEach(([file, result]) => record(file, result));
  await inParallel(files, jobs, async (file) => {
    // The last test's trace is recorded while this one runs.
    const [result] = await Promise.all([runner.runFile(file, { seconds }), recordEnded()]);
    firstRuns.set(file, { seconds: result.seconds, passes: result.passes });
    if (result.fault && (failOnTests || mayBeOurFault(result))) doubtful.set(file, result);
    else ended.push([file, result]);
    progress(firstRuns.size, files.length, file);
  });
  await recordEnded();

  // A failure that will fail the step is always checked, however long that takes.
  const deadline = failOnTests
    ? Infinity
    : Date.now() + Math.max(Date.now() - started, LEAST_RETRY_SECONDS * 1000);
  for (const [file, first] of [...doubtful].sort(([a], [b]) => compareText(a, b))) {
    const retry = (attempt: { untraced?: boolean }) =>
      Date.now() < deadline ? runner.runFile(file, { seconds, ...attempt }) : first;
    const alone = jobs > 1 && files.length > 1 && mayBeOurFault(first) ? await retry({}) : first;
    const plain = alone.fault ? await retry({ untraced: true }) : null;
    if (plain && !plain.fault) disturbed.push(file);
    record(file, plain && (failOnTests || !plain.fault) ? { ...plain, logs: alone.logs } : alone);
  }
  recorder.recording.gaps.push(...describe(untraced.sort(compareText), disturbed));
  return firstRuns;
}

/** Running it beside others, or traced, may be what made it fail. */
function mayBeOurFault({ outcome, output }: TestResult): boolean {
  return outcome === 'failed' && !diedForWantOfModule(output);
}

function describe(untraced: string[], disturbed: string[]): Gap[] {
  const gaps: Gap[] = [];
  if (untraced.length > 0) gaps.push(gap(`${listOf(untraced)} passed without leaving a trace.`, ...untraced));
  if (disturbed.length > 0) {
    gaps.push(
      gap(
        `${listOf(disturbed)} failed when traced and passed when not, so some loads may have been missed. This counts as a pass.`,
        ...disturbed,
      ),
    );
  }
  return gaps;
}
