import { gatherEvidence, readDeclared, type Evidence } from './evidence';
import type { Progress } from './model/progress';
import type { Settings } from './model/settings';
import { withDistribution } from './read/distribution';
import { withPrerequisites } from './run/install/install';
import { runnerFor } from './run/runner';
import type { Selection } from './run/trace/trace-distribution';
import { Git } from './system/git';

/** Runs the suite, a shard of it or a command, and adds what it loaded to a trace file. */
export async function record(
  settings: Settings,
  out: string,
  selection: Selection,
  progress: Progress,
): Promise<Evidence> {
  const { addToTrace, openTrace } = await import('./read/traces/stored-traces');
  return withDistribution({ ...settings, static: false, traces: [] }, progress, async (opened) => {
    const trace = openTrace(out, await new Git(settings.root).commitOf('HEAD'), opened.tree);
    const distribution = await withPrerequisites(opened);
    const runner = runnerFor(distribution);
    const declared = await readDeclared(distribution, runner);
    const evidence = await gatherEvidence(distribution, runner, declared, selection);
    for (const recording of evidence.analysis.recordings)
      addToTrace(out, trace, recording, distribution.tree);
    return evidence;
  });
}
