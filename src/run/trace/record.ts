import type { Settings } from '../../model/settings';
import { Git } from '../../system/git';
import type { Progress } from './suite';
import { gatherEvidence, readDeclared, type Evidence, type Selection } from './run-tests';
import { withSession } from '../../read/distribution';

/** Runs the suite, a shard of it or a command, and adds what it loaded to a trace file. */
export async function record(
  settings: Settings,
  out: string,
  selection: Selection,
  progress: Progress,
): Promise<Evidence> {
  const { addToTrace, openTrace } = await import('../../read/traces/stored-traces');
  return withSession({ ...settings, static: false, traces: [] }, progress, async (session) => {
    const trace = openTrace(out, await new Git(settings.root).commitOf('HEAD'), session.tree);
    const evidence = await gatherEvidence(session, await readDeclared(session), selection);
    for (const recording of evidence.analysis.recordings) addToTrace(out, trace, recording, session.tree);
    return evidence;
  });
}
