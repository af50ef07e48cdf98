/** Traces any command: a test harness of the user's choice, or a server that runs until it is interrupted. */
import { dirname, isAbsolute } from 'node:path';
import { groupBy } from '../../model/collections';
import { gap } from '../../model/trace';
import { listOf } from '../../model/wording';
import { prependToPath } from '../../system/environment';
import { run, runAttached } from '../../system/run';
import type { ProcessLog } from './events';
import { explainFailure } from '../failure';
import type { Recorder } from './recorder';
import type { Workspace } from '../workspace';

export interface TracedCommand {
  /** A function gets the switches that a perl in taint mode needs. */
  argv: string[] | string | ((switches: string[]) => string[]);
  /** Null gives it our input and no time limit. */
  seconds: number | null;
  cwd?: string;
  /** A failure counts only if it shows without the tracer too. */
  confirmsFailure?: boolean;
}

const NAME = 'the command';

/** The command's text is not recorded: it may hold a secret. */
export async function traceCommand(
  workspace: Workspace,
  recorder: Recorder,
  { argv, seconds, cwd, confirmsFailure }: TracedCommand,
): Promise<void> {
  const untracedEnv = { ...workspace.env };
  const perlFolder = dirname(workspace.perl.path);
  if (isAbsolute(perlFolder) && workspace.perl.isChosen) prependToPath(untracedEnv, perlFolder);
  const tracing = workspace.tracing(untracedEnv);
  const env = { ...tracing.env };
  // A Makefile may clear PERL5OPT; Test::Harness still passes these on.
  if (!tracing.switches.some((word) => /\s/.test(word))) {
    env.HARNESS_PERL_SWITCHES = [...tracing.switches, env.HARNESS_PERL_SWITCHES ?? ''].join(' ').trim();
  }

  const reported = new Set<string>();
  const notePass = (line: string) => {
    const name = /^(?:\[[\d:]+\] )?(\S+\.t) \.+ (?:ok|skipped)/.exec(line)?.[1];
    if (name) reported.add(name);
  };
  const command = {
    argv: typeof argv === 'function' ? argv(tracing.switches) : argv,
    cwd: cwd ?? workspace.root,
    env,
  };
  const exit = await (seconds === null
    ? runAttached(workspace.scratch, command)
    : run(workspace.scratch, command, seconds, notePass));
  const last =
    exit.status !== 0 && confirmsFailure && seconds !== null
      ? await run(workspace.scratch, { ...command, env: untracedEnv, isShown: true }, seconds, notePass)
      : exit;
  const hasPassed = last.status === 0 || last.stopped === 'interrupt';

  const logs = byTest(tracing.collect(), recorder);
  for (const [name, ofOneTest] of logs) {
    const outcome = hasPassed || reported.has(name) ? 'passed' : exit.stopped ? 'timed-out' : 'failed';
    recorder.add({ name, kind: name === NAME ? 'command' : 'test', outcome }, ofOneTest, exit.output);
  }
  const { gaps } = recorder.recording;
  const untraced = [...reported].filter((name) => !logs.has(name));
  if (!hasPassed) {
    const detail = explainFailure(workspace, last, seconds ?? 0);
    gaps.push({ ...gap('The command failed, so some loads may have been missed.'), detail });
    recorder.add(
      { name: NAME, kind: 'command', outcome: 'failed', fault: detail, output: last.output },
      [],
      '',
    );
  } else if (last !== exit)
    gaps.push(gap('The command failed when traced and passed when not, so some loads may have been missed.'));
  else if (logs.size === 0)
    gaps.push(gap("The command left no trace: it ran none of the distribution's code, or cleared PERL5OPT."));
  else if (untraced.length > 0) gaps.push(gap(`${listOf(untraced)} passed without leaving a trace.`));
}

/** Groups processes under the test file that started them, and leaves out the harness's own. */
function byTest(logs: readonly ProcessLog[], recorder: Recorder): Map<string, ProcessLog[]> {
  const byPid = new Map(logs.map((log) => [log.pid, log]));
  const ownFilesOf = ({ program, asks, paths, cwd }: ProcessLog) =>
    [program, ...asks.flatMap(({ frames }) => frames.at(-1)?.file ?? []), ...paths.values()].flatMap(
      (path) => recorder.ownFileOf(path, cwd) ?? [],
    );
  const ownFiles = new Map(logs.map((log) => [log, ownFilesOf(log)]));
  const nameOf = (log: ProcessLog) => {
    let name: string | null = null;
    for (
      let at: ProcessLog | undefined = log, depth = 0;
      at && depth < 50;
      at = byPid.get(at.parent), depth++
    ) {
      const own = ownFiles.get(at) ?? [];
      name = own.find((file) => /\.t$|^test\.pl$/.test(file)) ?? name ?? (own.length > 0 ? NAME : null);
    }
    return name;
  };
  const groups = groupBy(logs, (log) => nameOf(log) ?? '');
  groups.delete('');
  return groups;
}
