/** The whole pipeline: settings in, a report out. */
import { gatherEvidence, readDeclared, selectionFor } from './evidence';
import { factsOf } from './judge/coverage/facts';
import { faultsOf } from './judge/judge';
import { compareWithBase } from './judge/verdict/comparison';
import { findingsOf } from './judge/verdict/findings';
import { failuresOf } from './judge/verdict/test-failures';
import type { Progress } from './model/progress';
import type { Settings } from './model/settings';
import type { BaseSource } from './read/base/find-base';
import { readBase } from './read/base/read-base';
import { withDistribution } from './read/distribution';
import { auditable } from './read/refusals';
import { askModules } from './run/api/ask-modules';
import { tryFloors } from './run/floors/floors';
import { withPrerequisites } from './run/install/install';
import { runnerFor } from './run/runner';
import { proposeFixes } from './write/fix/propose';
import { assembleReport } from './write/report/assemble';
import { withSource } from './write/report/source-line';

interface Circumstances {
  mayStartEmpty?: boolean;
  /** Where the base comes from, if not from the checkout's own git. */
  baseSource?: BaseSource;
  notices?: string[];
}

export function audit(settings: Settings, progress: Progress, given: Circumstances = {}) {
  return withDistribution(settings, progress, async (opened) => {
    const distribution = await withPrerequisites(opened);
    const runner = runnerFor(distribution);
    const declared = auditable(await readDeclared(distribution, runner), distribution, given.mayStartEmpty);
    const base = await readBase(distribution, given.baseSource, (files) => runner?.inPlace(files).readers);
    const selection = await selectionFor(distribution, base);
    const evidence = await gatherEvidence(distribution, runner, declared, selection);
    const apiAnswers = await askModules(runner, evidence.analysis, settings.jobs, selection);
    const head = { ...factsOf(evidence, settings), apiAnswers };
    const compared = compareWithBase(head, base);
    const known = { ...head, ...compared.history };
    const floors = await tryFloors(distribution, runner, evidence.testEnvironment, known, {
      ...compared,
      base,
    });
    const facts = { ...known, floors: floors.trials, gaps: [...known.gaps, ...floors.gaps] };
    const found = findingsOf(faultsOf(facts), settings, compared.novelty(floors.atBase));
    const fixes = await proposeFixes(
      found.map((each) => withSource(each, compared, distribution)),
      facts,
      settings,
    );
    const failures = failuresOf(known);
    const notices = [...(given.notices ?? []), ...evidence.notices, ...compared.notices];
    const report = assembleReport(facts, {
      name: evidence.name,
      base: compared.base,
      notices,
      ...fixes,
      failures,
    });
    return { report, failures, distribution };
  });
}
