import * as core from '@actions/core';
import { failureMarkdown } from '../report/markdown';
import { plain } from '../report/phrases';
import { keepComment } from './comment';
import type { GitHubEvent } from './event';
import type { Inputs } from './inputs';
import { writeSummary } from './job-log';
import { originOf } from './origin';
import { connect, explainApiFault } from './publish';

/** An earlier verdict must not stand as if it were about this commit. */
export async function reportFailure(explanation: string, event: GitHubEvent, inputs: Inputs): Promise<void> {
  const text = failureMarkdown(explanation);
  await writeSummary(text);
  if (event.pullRequest === null || inputs.comment === 'never' || !inputs.token) return;
  const pull = { repository: `/repos/${event.repository}`, number: event.pullRequest };
  await keepComment(connect(inputs), pull, originOf(inputs).key, text, false).catch((error: unknown) =>
    core.warning(plain(`The comment was not updated: ${explainApiFault(error)}`)),
  );
}
