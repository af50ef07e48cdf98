/** The second job of the two-job pattern: it posts a saved report, and runs nothing. */
import * as core from '@actions/core';
import { AuditError } from '../model/audit-error';
import { plain } from '../write/report/phrases';
import { connect } from './api';
import type { GitHubEvent } from './event';
import type { Inputs } from './inputs';
import { explainApiFault, publish } from './publish';
import { readSavedReport } from './saved-report';

export async function postJob(file: string, event: GitHubEvent, inputs: Inputs): Promise<number> {
  const { report, origin } = readSavedReport(file);
  if (!event.headCommit || !inputs.token) {
    throw new AuditError(
      'post-report needs a token, and an event that names a commit.',
      'Run this job on workflow_run, with the default github-token.',
    );
  }
  let trouble: string | null;
  try {
    const number = event.pullRequest ?? (await findPullRequest(event, inputs));
    if (number === undefined)
      core.notice('No open pull request has this commit as its head, so nothing was posted.');
    trouble =
      number === undefined || inputs.comment === 'never'
        ? null
        : await publish(report, origin, number, event, inputs);
  } catch (error) {
    trouble = `No comment was posted: ${explainApiFault(error)}`;
  }
  if (trouble) core.warning(plain(trouble));
  return 0;
}

/** By the event's commit, never by a number in the report, which would let a fork write on any pull request. */
async function findPullRequest(
  { repository, headCommit, headLabel }: GitHubEvent,
  inputs: Inputs,
): Promise<number | undefined> {
  const query = { state: 'open', ...(headLabel ? { head: headLabel } : {}) };
  const pulls = await connect(inputs.token).list<{ number: number; head: { sha: string } }>(
    `/repos/${repository}/pulls`,
    query,
  );
  return pulls.find(({ head }) => head.sha === headCommit)?.number;
}
