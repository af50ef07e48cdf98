/** Floors by trial: which prerequisites are tried, in which phase a failure counts, and whether the base has it too. */
import { declaredIn } from '../../judge/coverage/declared';
import type { FloorTrial } from '../../model/floor-trial';
import { LIMITS } from '../../model/limits';
import type { Gap } from '../../model/trace';
import { highest } from '../../model/version';
import type { Analysis } from '../../judge/needs/needs';
import type { Recorder } from '../trace/recorder';
import { TestRunner, type TestResult } from '../trace/test-runner';
import type { Alteration } from '../trace/alteration';
import type { Runner } from '../runner';
import type { Base } from '../../read/base/read-base';
import type { Facts } from '../../judge/coverage/facts';
import { once } from '../../model/collections';
import { ownPlacesIn } from '../clean-room/blame';
import { alterationFor, Attempts } from './attempt';
import { findCandidates, type Candidate } from './candidates';
import { FloorTrials } from './try-floors';
import { Reruns, type TestEnvironment } from '../trace/reruns';
import { usersTests } from '../clean-room/room';
import type { Comparison } from '../../judge/verdict/comparison';
import type { Distribution } from '../../read/distribution';

export interface Floors {
  trials: FloorTrial[];
  /** Those of the trials whose failure the base has too. */
  atBase: FloorTrial[];
  gaps: Gap[];
}

export async function tryFloors(
  distribution: Distribution,
  runner: Runner | null,
  testEnvironment: TestEnvironment | null,
  facts: Facts,
  { base, touches }: { base: Base | string; touches: Comparison['touches'] },
): Promise<Floors> {
  const { settings, progress } = distribution;
  if (!settings.floors || !runner || !testEnvironment) return { trials: [], atBase: [], gaps: [] };
  // What fetches and unpacks releases takes long to load.
  const { OldReleases } = await import('./old-releases');
  const { workspace, recorder } = runner.workingCopy();
  const oldestPerl = highest(
    facts.manifests.map((each) => declaredIn(each, facts).oldestPerl('test')),
    (each) => each,
  );
  const passing = usersTests(facts, recorder.recording).filter(({ outcome }) => outcome === 'passed');
  const isChanged = ({ module, family }: Candidate) => touches([module, ...family]);
  const candidates = findCandidates(
    facts,
    recorder.modulesOf(passing.map(({ name }) => name)),
    oldestPerl ?? '0',
  ).map((each) =>
    settings.floors === 'all' || isChanged(each)
      ? each
      : { ...each, obstacle: 'the change does not touch it' },
  );

  const reruns = new Reruns(testEnvironment, LIMITS.floorSeconds);
  const trials = new FloorTrials({
    releases: new OldReleases(distribution, workspace),
    attempts: new Attempts(reruns, recorder),
    jobs: settings.jobs,
    progress,
    isTimeUp: () => reruns.secondsLeft <= 0,
    phaseOf: (candidate, test, result) =>
      isTestsOwnNeed(candidate, test, result, facts, recorder) ? 'test' : 'runtime',
  });
  const results = await trials.run(candidates);
  progress(1, 1, '', 'Trying floors');

  const failsAtBase = typeof base === 'string' ? null : triedAtBase(base, runner, settings.testTimeout);
  const atBase: FloorTrial[] = [];
  for (const trial of results) {
    const old = trials.failing.get(trial.module);
    if (!old) continue;
    const failures = [];
    for (const failure of trial.failures)
      if (!isChanged(old.candidate) || (await failsAtBase?.(failure.test, alterationFor([old]))))
        failures.push(failure);
    atBase.push({ ...trial, failures });
  }
  return { trials: results, atBase, gaps: trials.gaps };
}

/** Whether the base's own test passes, and fails in the altered world. */
function triedAtBase({ files, lines, declared }: Base, runner: Runner, seconds: number) {
  const testRunner = once(async () => {
    const { workspace, builder } = runner.inPlace(files).workingCopy();
    return new TestRunner(
      workspace,
      files.tree,
      await builder.build(declared.layout.name ?? files.tree.name),
    );
  });
  return async (test: string, alteration: Alteration) => {
    const file = lines.fileAtBase(test);
    const fails = async (altered?: Alteration) =>
      (await (await testRunner()).runFile(file ?? '', { seconds, alteration: altered })).fault !== null;
    return file !== null && (await fails(alteration)) && !(await fails());
  };
}

/** No code for users that the test loaded uses the module, or the test fails at a use of its own. */
function isTestsOwnNeed(
  { family }: Candidate,
  test: string,
  result: TestResult,
  { sites, scan, tree }: Analysis,
  recorder: Recorder,
): boolean {
  const uses = sites.filter(({ module }) => family.includes(module));
  const loaded = new Set(
    result.logs.flatMap(({ paths, cwd }) => [...paths.values()].map((path) => recorder.ownFileOf(path, cwd))),
  );
  const places = ownPlacesIn(result, recorder);
  const forUsers = uses.filter(({ scope }) => scope.phase === 'runtime').map(({ link }) => link.file);
  if (places.some(({ file }) => forUsers.includes(file))) return false;
  if (!forUsers.some((file) => loaded.has(file) || !file.endsWith('.pm'))) return true;

  const [place] = places;
  const mentions = scan(test)?.mentions.filter(({ module }) => family.includes(module)) ?? [];
  const line = place && tree.read(place.file)?.split('\n')[place.line - 1];
  const words: string[] = line?.match(/\w+(?:::\w+)*/g) ?? [];
  return mentions.some(({ module, imports }) =>
    words.some((word) => `${word}::`.startsWith(`${module}::`) || imports?.includes(word)),
  );
}
