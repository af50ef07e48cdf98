/** What follows the traced run: the clean room, and the experiments on what the source leaves open. */
import { LIMITS } from '../../model/limits';
import type { Recording } from '../../model/trace';
import { withTrials, type Analysis } from '../../judge/needs/needs';
import type { Recorder } from '../trace/recorder';
import { tryCleanRoom } from './clean-room';
import { runExperiments } from './experiment';
import { Reruns, type TestEnvironment } from '../trace/reruns';
import { findQuestions } from './questions';

export async function runTrials(
  analysis: Analysis,
  recording: Recording,
  recorder: Recorder,
  testEnvironment: TestEnvironment,
): Promise<Analysis> {
  const reruns = new Reruns(testEnvironment, LIMITS.trialSeconds);
  const { proofs, room } = await tryCleanRoom(analysis, recording, recorder, reruns);
  // The room's runs have settled most questions already.
  const answers = await runExperiments(findQuestions(analysis, analysis.sites), reruns);
  const isAnswered = new Set(answers.flatMap(({ module, needed }) => (needed ? module : [])));
  const isProved = new Set(proofs.map(({ module }) => module));
  return withTrials(analysis, {
    room: room && { ...room, isEnough: room.isEnough && isAnswered.size === 0 },
    proofs: [
      ...answers.filter(({ module, needed }) => needed || !isProved.has(module)),
      ...proofs.filter(({ module }) => !isAnswered.has(module)),
    ],
  });
}
