import { AuditError } from '../model/audit-error';
import { count } from '../model/wording';
import { factsOf } from '../judge/coverage/facts';
import { whatWasNotSeen } from '../judge/judge';
import { record } from '../record';
import { failuresOf } from '../judge/verdict/test-failures';
import { failureLine } from '../write/report/phrases';
import { parseShard } from '../settings/options';
import { resolveSettings } from '../settings/resolve';
import type { Invocation } from './command';
import { progressLine, showFailures, tell } from './terminal';

export async function trace({
  positionals: [folder = '.'],
  rest,
  options,
  flags,
}: Invocation): Promise<number> {
  const shard = flags.shard === undefined ? undefined : parseShard(flags.shard, '--shard');
  if (rest.length > 0 && options.testCommand)
    throw new AuditError('Both --test-command and a command after -- were given.', 'Give one of them.');
  const settings = await resolveSettings(folder, options, flags.config);
  const out = flags.out ?? 'prereq-audit.trace.json';
  const evidence = await record(
    settings,
    out,
    { shard, command: rest.length > 0 ? rest : undefined },
    progressLine(),
  );

  const { analysis, gaps } = evidence;
  const failures = failuresOf(factsOf(evidence, settings));
  showFailures(failures);
  failures.map(failureLine).forEach(tell);
  const loaded = analysis.recordings.flatMap(({ modules }) => Object.keys(modules));
  const unseen = whatWasNotSeen(analysis, gaps);
  if (unseen) tell(`The trace is incomplete. ${unseen}`);
  tell(`Recorded ${count(loaded.length, 'module')} in ${out}.`);
  return failures.length > 0 ? 1 : 0;
}
