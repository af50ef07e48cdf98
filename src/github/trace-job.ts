import * as core from '@actions/core';
import { factsOf } from '../judge/coverage/facts';
import { whatWasNotSeen } from '../judge/judge';
import { record } from '../record';
import { failuresOf } from '../judge/verdict/test-failures';
import { failureLine, plain } from '../write/report/phrases';
import type { GitHubEvent } from './event';
import type { Inputs } from './inputs';
import { logFailures, progress } from './job-log';
import { findSubject } from './subject';

/** One job of a matrix only records. The job that merges the traces gives the verdict. */
export async function traceJob(traceFile: string, event: GitHubEvent, inputs: Inputs): Promise<number> {
  const { settings } = await findSubject(event, { ...inputs, options: { ...inputs.options, static: false } });
  const evidence = await record(settings, traceFile, { shard: inputs.shard }, progress());
  const failures = failuresOf(factsOf(evidence, settings));
  logFailures(failures);
  for (const failure of failures) core.error(plain(failureLine(failure)));
  const unseen = whatWasNotSeen(evidence.analysis, evidence.gaps);
  if (unseen) core.warning(plain(unseen), { title: 'incomplete-trace' });
  core.setOutput('install-folder', evidence.analysis.installed.library ?? '');
  core.info(plain(`The trace is in ${traceFile}.`));
  return failures.length > 0 ? 1 : 0;
}
