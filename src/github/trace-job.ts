import * as core from '@actions/core';
import type { Settings } from '../model/settings';
import { whatWasNotSeen } from '../pipeline/judge';
import { record } from '../pipeline/record';
import { plain } from '../report/phrases';
import type { Inputs } from './inputs';
import { progress } from './job-log';

/** One job of a matrix only records. The job that merges the traces gives the verdict. */
export async function traceJob(settings: Settings, traceFile: string, { shard }: Inputs): Promise<number> {
  const { analysis, gaps } = await record(settings, traceFile, { shard }, progress());
  const unseen = whatWasNotSeen(analysis, gaps);
  if (unseen) core.warning(plain(unseen), { title: 'incomplete-trace' });
  core.info(plain(`The trace is in ${traceFile}.`));
  return 0;
}
