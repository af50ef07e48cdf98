/** Floors by trial: which prerequisites are tried, in which phase a failure counts, and whether the base has it too. */
import { declaredIn } from '../../judge/coverage/declared';
import { OldReleases } from './old-releases';
import type { FloorTrial } from '../../model/floor-trial';
import { LIMITS } from '../../model/limits';
import type { Gap } from '../../model/trace';
import { highest } from '../../model/version';
import type { Analysis } from '../../judge/needs/needs';
import type { Recorder } from '../trace/recorder';
import type { TestResult } from '../trace/test-runner';
import { ownPlacesIn } from '../clean-room/blame';
import { alterationFor, Attempts } from './attempt';
import { findCandidates, type Candidate } from './candidates';
import { FloorTrials } from './try-floors';
import { Lab, type Rig } from '../trace/reruns';
import { usersTests } from '../clean-room/room';
import type { Comparison } from '../../judge/verdict/comparison';
import type { Session } from '../../read/distribution';

export interface Floors {
  trials: FloorTrial[];
  /** Those of the trials whose failure the base has too. */
  atBase: FloorTrial[];
  gaps: Gap[];
}

export async function tryFloors(
  session: Session,
  analysis: Analysis,
  rig: Rig,
  compared: Comparison,
): Promise<Floors> {
  const { settings, installed, progress } = session;
  const { workspace, recorder } = session.bench();
  const facts = { ...analysis, gaps: [], settings, floors: [], formerFileOf: () => null };
  const oldestPerl = highest(
    analysis.manifests.map((each) => declaredIn(each, facts).oldestPerl('test')),
    (each) => each,
  );
  const passing = usersTests(analysis, recorder.recording).filter(({ outcome }) => outcome === 'passed');
  const isChanged = ({ module, family }: Candidate) => compared.touches([module, ...family]);
  const candidates = findCandidates(
    analysis,
    recorder.modulesOf(passing.map(({ name }) => name)),
    oldestPerl ?? '0',
  ).map((each) =>
    settings.floors === 'all' || isChanged(each)
      ? each
      : { ...each, obstacle: 'the change does not touch it' },
  );

  const lab = new Lab(rig, LIMITS.floorSeconds);
  const trials = new FloorTrials({
    releases: new OldReleases(settings, installed, workspace),
    attempts: new Attempts(lab, recorder),
    jobs: settings.jobs,
    progress,
    isTimeUp: () => lab.secondsLeft <= 0,
    phaseOf: (candidate, test, result) =>
      isTestsOwnNeed(candidate, test, result, analysis, recorder) ? 'test' : 'runtime',
  });
  const results = await trials.run(candidates);
  progress(1, 1, '', 'Trying floors');

  const atBase: FloorTrial[] = [];
  for (const trial of results) {
    const old = trials.failing.get(trial.module);
    if (!old) continue;
    const failures = [];
    for (const failure of trial.failures)
      if (!isChanged(old.candidate) || (await compared.failsAtBase(failure.test, alterationFor([old]))))
        failures.push(failure);
    atBase.push({ ...trial, failures });
  }
  return { trials: results, atBase, gaps: trials.gaps };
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
